namespace Registers;

/// <summary>A wrap as the planner tries it for one set of changes.</summary>
internal sealed class WrapChoice(Wrap wrap)
{
    public Wrap Wrap => wrap;

    /// <summary>The index of the first change after the jump.</summary>
    public int Head { get; set; }

    /// <summary>The index of the last change before the jump.</summary>
    public int Tail { get; set; }

    /// <summary>The bytes that may follow the jump.</summary>
    public int HeadRoom { get; set; }

    /// <summary>The bytes that may precede the jump.</summary>
    public int TailRoom { get; set; }

    /// <summary>In the solution, the position where the burst starts.</summary>
    public int TailStart { get; set; }
}
