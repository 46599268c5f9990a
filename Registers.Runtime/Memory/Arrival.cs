namespace Registers;

/// <summary>How sure it is that a chip took a write.</summary>
internal enum Arrival
{
    /// <summary>It may have. What it cannot show is still believed to be as before.</summary>
    Possible,

    /// <summary>It was meant to. The value is remembered, and not trusted.</summary>
    Likely,

    Certain,
}
