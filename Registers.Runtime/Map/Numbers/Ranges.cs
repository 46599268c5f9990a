namespace Registers;

/// <summary>Refuses a number that does not fit its bits, and an index outside its array.</summary>
internal static class Ranges
{
    public static ulong Unsigned(ulong value, int width, string name) =>
        value <= BitMask.Of(0, width) ? value : throw DoesNotFit((long)value, width, signed: false, name);

    /// <summary>The bits of a two's complement number.</summary>
    public static ulong Signed(long value, int width, string name) =>
        BitMask.SignExtend((ulong)value, width) == value
            ? (ulong)value & BitMask.Of(0, width)
            : throw DoesNotFit(value, width, signed: true, name);

    public static int Index(int index, int count, string name) =>
        index >= 0 && index < count
            ? index
            : throw new ArgumentOutOfRangeException(nameof(index), index, $"{name} has elements 0 to {count - 1}.");

    public static ArgumentOutOfRangeException DoesNotFit(long value, int width, bool signed, string name)
    {
        (decimal min, decimal max) = BitMask.Range(width, signed);
        return new(nameof(value), value, $"{name} holds {min} to {max}.");
    }
}
