namespace Registers;

/// <summary>One way for the pointer to move. Without a range, it stays.</summary>
internal sealed record IncrementMode(string Name, int Value, int First = -1, int Last = -1)
{
    public bool Counts => Last >= 0;
}
