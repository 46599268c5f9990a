namespace Registers;

/// <summary>What a schema says about when a register, or each element of an array, may be written.</summary>
internal sealed class WriteOrder
{
    /// <summary>The registers that go first, if they are sent at all.</summary>
    public List<RegisterShape> Earlier { get; } = [];

    /// <summary>The registers that wait for this one.</summary>
    public List<RegisterShape> Later { get; } = [];

    /// <summary>The chip takes a write only while all of these hold. The volatile ones are last, to be met just before it.</summary>
    public WriteCondition[] Conditions { get; private set; } = [];

    /// <summary>Whether one write may use a condition up, so that it must be met again before the next.</summary>
    public bool HasVolatileCondition => Conditions is [.., { IsVolatile: true }];

    /// <summary>The registers that have a field of this one as a condition.</summary>
    public List<RegisterShape> Guarded { get; } = [];

    /// <summary>The register from whose next write a write of this one counts.</summary>
    public RegisterInfo? Latch { get; set; }

    /// <summary>Whether writing this register latches another, or decides whether or where another is written.</summary>
    public bool GovernsAnother { get; set; }

    /// <summary>Whether a write means more than its value. Merely waiting for another register does not make it so.</summary>
    public bool HasRule => Later.Count > 0 || Conditions.Length > 0 || GovernsAnother;

    public void Add(WriteCondition condition) => Conditions = [.. Conditions.Append(condition).OrderBy(each => each.IsVolatile)];

    public bool SharesConditionsWith(WriteOrder other) => Conditions.AsSpan().SequenceEqual(other.Conditions);

    /// <summary>The indexes of the shapes that go first, directly or by way of others.</summary>
    public HashSet<int> AllEarlier()
    {
        var found = new HashSet<int>();
        for (var open = new Stack<RegisterShape>(Earlier); open.TryPop(out RegisterShape? shape);)
        {
            if (found.Add(shape.Index))
            {
                shape.Order.Earlier.ForEach(open.Push);
            }
        }

        return found;
    }
}

/// <summary>A field and the value that it must have.</summary>
internal sealed record WriteCondition(RegisterInfo Register, BitField Field, ulong Value)
{
    public bool IsVolatile => (Register.Shape.Roles.Volatile & Field.Mask) != 0;

    public bool HoldsIn(ulong raw) => Field.Get(raw) == Value;

    public override string ToString() => $"{Register.Symbol}.{Field.Key} is {Value}";
}
