using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>Refuses a number that does not fit its bits, and an index outside its array.</summary>
internal static class Ranges
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Unsigned(ulong value, int width, string name)
    {
        if (value > BitMask.Of(0, width))
        {
            ThrowDoesNotFit((long)value, width, signed: false, name);
        }

        return value;
    }

    /// <summary>The bits of a two's complement number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Signed(long value, int width, string name)
    {
        if (BitMask.SignExtend((ulong)value, width) != value)
        {
            ThrowDoesNotFit(value, width, signed: true, name);
        }

        return (ulong)value & BitMask.Of(0, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(int index, int count, string name)
    {
        if ((uint)index >= (uint)count)
        {
            ThrowBadIndex(index, count, name);
        }

        return index;
    }

    [DoesNotReturn]
    public static void ThrowDoesNotFit(long value, int width, bool signed, string name)
    {
        (decimal min, decimal max) = BitMask.Range(width, signed);
        throw new ArgumentOutOfRangeException(nameof(value), value, $"{name} holds {min} to {max}.");
    }

    [DoesNotReturn]
    private static void ThrowBadIndex(int index, int count, string name) =>
        throw new ArgumentOutOfRangeException(nameof(index), index, $"{name} has elements 0 to {count - 1}.");
}
