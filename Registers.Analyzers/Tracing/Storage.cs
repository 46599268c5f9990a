namespace Registers.Analyzers.Tracing;

/// <summary>One array or stack allocation. A <see cref="State"/> has its elements, unless they never change.</summary>
internal sealed class Storage(bool isShared = false)
{
    /// <summary>Whether code that is out of sight may change it, or it may be the same as another that is shared.</summary>
    public bool IsShared { get; private set; } = isShared;

    public Elements? Constant { get; set; }

    public void Share() => IsShared = true;
}

/// <summary>What is known of an array's elements. It never changes, so that states can share it.</summary>
/// <param name="Set">The first elements, with null for one that has not been set. All of them exist.</param>
/// <param name="ZeroBelow">An element below this index that has not been set is 0.</param>
internal sealed record Elements(Value?[] Set, int ZeroBelow)
{
    /// <summary>More than are followed one by one.</summary>
    public const int Most = 1024;

    public static readonly Elements None = new([], 0);
    public static readonly Elements Zeros = new([], int.MaxValue);

    private static readonly Integer Zero = new(0);

    public bool IsAnyKnown => ZeroBelow > 0 || Array.Exists(Set, value => value is not (null or Unknown { IsDerived: false }));

    public Value this[int index] => (index < Set.Length ? Set[index] : null) ?? (index < ZeroBelow ? Zero : Value.Unknown);

    public Elements With(int index, IReadOnlyList<Value> values)
    {
        if (index > Most - values.Count)
        {
            return Below(index);
        }

        var set = new Value?[Math.Max(Set.Length, values.Count == 0 ? 0 : index + values.Count)];
        Set.CopyTo(set, 0);
        for (int i = 0; i < values.Count; i++)
        {
            set[index + i] = values[i];
        }

        return this with
        {
            Set = set,
        };
    }

    /// <summary>Forgets those from an index on.</summary>
    public Elements Below(int index) =>
        index >= Set.Length && index >= ZeroBelow
            ? this
            : new([.. Set.Select((value, i) => i < index ? value : null)], Math.Min(ZeroBelow, index));

    /// <summary>Returns this very object if the other adds no doubt.</summary>
    public Elements Join(Elements later)
    {
        if (ReferenceEquals(this, later))
        {
            return this;
        }

        // An element that only one of them has set may not exist.
        int length = Math.Min(Set.Length, later.Set.Length),
            zeroBelow = Math.Min(Math.Min(ZeroBelow, later.ZeroBelow), Set.Length == later.Set.Length ? int.MaxValue : length);
        Value?[] set = [.. Enumerable.Range(0, length).Select(i => Value.Join(this[i], later[i]))];
        return zeroBelow == ZeroBelow && length == Set.Length && Enumerable.Range(0, length).All(i => set[i] == this[i])
            ? this
            : new(set, zeroBelow);
    }
}

/// <summary>The elements that a buffer certainly starts with, and whether there are certainly no more.</summary>
internal sealed record Contents(List<Value> Items, bool IsWhole)
{
    /// <summary>Longer than any I2C message, and short enough to hold.</summary>
    public const int Longest = 16_384;
}
