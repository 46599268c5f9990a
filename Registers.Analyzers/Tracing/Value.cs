using Microsoft.CodeAnalysis;
using Registers.Analyzers.Chips;

namespace Registers.Analyzers.Tracing;

/// <summary>What is certain about the result of an expression, on every path that gets there.</summary>
internal abstract record Value
{
    private static readonly Integer[] Bytes = [.. Enumerable.Range(0, 256).Select(number => new Integer(number))];

    public static readonly Unknown Unknown = new(isDerived: false);
    public static readonly Unknown Derived = new(isDerived: true);

    /// <summary>Not known in full, but worked out from something that is. A test of it may be a guard against that very constant.</summary>
    public bool IsDerived { get; init; }

    /// <summary>The expressions of the analyzed member that it comes from.</summary>
    public Origin[] Origins { get; init; } = [];

    public int? AsInt =>
        this is Integer integer && integer.Bits == (int)integer.Bits && (integer.Bits >= 0 || !integer.IsUnsigned64)
            ? (int)integer.Bits
            : null;

    /// <summary>The least that an int can be.</summary>
    public int? Least => AsInt ?? (this as Unknown)?.Bound;

    public bool? AsTruth => this is Integer integer ? integer.Bits != 0 : null;

    /// <summary>What it is once a known value has picked it from several.</summary>
    public Value Chosen => this is Unknown { IsDerived: false } ? this with { IsDerived = true } : this;

    public static Integer Of(bool truth) => Of(truth ? 1 : 0);

    public static Integer Of(long number) => number is >= 0 and <= byte.MaxValue ? Bytes[number] : new(number);

    /// <summary>What is certain about something that is one or the other. A lower bound that sinks is dropped, so that a loop settles.</summary>
    public static Value Join(Value earlier, Value later)
    {
        if (ReferenceEquals(earlier, later))
        {
            return earlier;
        }

        if (earlier with { Origins = later.Origins } == later)
        {
            return earlier.Origins.SequenceEqual(later.Origins) ? earlier : earlier with { Origins = [] };
        }

        (earlier as View)?.Storage.Share();
        (later as View)?.Storage.Share();
        int? least =
            earlier is Unknown && later.Least < earlier.Least ? null
            : earlier.Least > later.Least ? later.Least
            : later.Least is null ? null
            : earlier.Least;
        var joined = new Unknown(isDerived: true, least);
        return earlier is Unknown && earlier with { Origins = joined.Origins } == joined ? earlier : joined;
    }
}

internal sealed record Unknown : Value
{
    public Unknown(bool isDerived, int? bound = null) => (IsDerived, Bound) = (isDerived, bound);

    /// <summary>The least that it can be, if it is an int.</summary>
    public int? Bound { get; init; }
}

/// <summary>An integer, a member of an enum, or a bool.</summary>
internal sealed record Integer(long Bits, bool IsUnsigned64 = false) : Value
{
    public decimal Amount => IsUnsigned64 ? (ulong)Bits : Bits;
}

internal sealed record Real(double Amount) : Value;

internal sealed record Null : Value
{
    public static readonly Null Instance = new();
}

/// <summary>An array, or a span over a part of one.</summary>
/// <param name="Storage">The array.</param>
/// <param name="Start">The index of its first element there, or unless <see cref="HasExactStart"/> the least that this can be.</param>
/// <param name="Length">An int, or a bound for it.</param>
internal sealed record View(Storage Storage, int Start, Value Length) : Value
{
    public bool HasExactStart { get; init; } = true;

    /// <summary>Whether it goes on to the end of its storage.</summary>
    public bool ReachesEnd { get; init; } = true;

    /// <summary>An array that comes from out of sight.</summary>
    public static View Foreign(int? length = null) =>
        new(new Storage(isShared: true), 0, length is { } known ? new Integer(known) : new Unknown(isDerived: false, 0));
}

/// <summary>A device whose chip is known, or a chip object. Its identity tells it from another of its kind.</summary>
internal sealed record Device(BusFacts Bus, object Identity) : Value;

/// <summary>An object of one of the project's own types.</summary>
internal sealed record Instance(Construction Construction, object Identity) : Value;

/// <summary>An expression, its number, and which bits of a value are copies of that number's.</summary>
/// <param name="Source">The expression.</param>
/// <param name="Number">What it gave.</param>
/// <param name="Shift">How far the bits have moved to the left.</param>
/// <param name="Mask">The copies, where they now are.</param>
internal readonly record struct Origin(IOperation Source, ulong Number = 0, int Shift = 0, ulong Mask = 0)
{
    /// <summary>The number that the expression must give for some bits of the value to flip, if there is one.</summary>
    public ulong? Flipping(ulong bits) => (bits & ~Mask) != 0 ? null : Number ^ (Shift < 0 ? bits << -Shift : bits >> Shift);
}
