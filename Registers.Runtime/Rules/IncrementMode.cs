namespace Registers;

/// <summary>One way for the pointer to move. Without a range, it stays.</summary>
internal sealed record IncrementMode(string Name, int Value, int First = -1, int Last = -1)
{
    /// <summary>How the pointer moves while its enable bit is off.</summary>
    public static IncrementMode Still { get; } = new("", 0);

    /// <summary>Stands in for a mode whose value is reserved.</summary>
    public static IncrementMode Reserved { get; } = new("reserved", 0);

    public bool Counts => Last >= 0;
}
