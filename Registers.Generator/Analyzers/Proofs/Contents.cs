using Microsoft.CodeAnalysis;

namespace Registers.Generator.Analyzers.Proofs;

/// <summary>One element of a buffer: the expression that gives it, the zero of a new array, or neither if it is not known.</summary>
internal readonly record struct Item(IOperation? Source, bool IsZero = false)
{
    public int? Value(Body body) => IsZero ? 0 : body.Integer(Source);
}

/// <summary>The elements that a buffer certainly starts with.</summary>
/// <param name="Items">The elements.</param>
/// <param name="IsWhole">Whether there are certainly no more.</param>
internal sealed record Contents(List<Item> Items, bool IsWhole)
{
    /// <summary>Longer than any I2C message, and short enough to hold.</summary>
    public const int Longest = 16_384;

    public static Contents Unknown => new([], IsWhole: false);

    public static Contents Repeat(Item item, int? length) =>
        length is >= 0 and var count ? new([.. Enumerable.Repeat(item, Math.Min(count, Longest))], count <= Longest) : Unknown;

    /// <summary>A slice. With no length, it goes to the end.</summary>
    public Contents Slice(int start, int? length)
    {
        if (start < 0 || length is < 0 or > Longest || (IsWhole && start + (length ?? 0) > Items.Count))
        {
            return Unknown;
        }

        List<Item> rest = [.. Items.Skip(start)];
        return length is { } count
            ? new([.. rest.Concat(Enumerable.Repeat(default(Item), count)).Take(count)], IsWhole: true)
            : this with
            {
                Items = rest,
            };
    }
}
