namespace Registers;

/// <summary>The places of a number's bits in a word. They need not be next to each other.</summary>
internal readonly struct ScatteredBits
{
    private readonly ulong _mask;

    public ScatteredBits(ulong mask)
    {
        int[] places = [.. Enumerable.Range(0, 64).Where(bit => (mask >> bit & 1) != 0)];
        (_mask, Width) = (mask, places.Length);
        Shift =
            Width == 0 ? 0
            : places[Width - 1] - places[0] < Width ? places[0]
            : -1;
    }

    public int Width { get; }

    /// <summary>The lowest place if there are no gaps, and otherwise -1.</summary>
    public int Shift { get; }

    /// <summary>Puts a number in its places. Bits for which there is no place are dropped.</summary>
    public ulong Put(int value) => Shift >= 0 ? ((ulong)(uint)value << Shift) & _mask : Scatter((uint)value);

    public long Take(ulong word)
    {
        if (Shift >= 0)
        {
            return (long)((word & _mask) >> Shift);
        }

        (long value, int bit) = (0, 0);
        for (ulong left = _mask; left != 0; left &= left - 1, bit++)
        {
            value |= (word & left & ~(left - 1)) != 0 ? 1L << bit : 0;
        }

        return value;
    }

    private ulong Scatter(uint value)
    {
        ulong word = 0;
        for (ulong left = _mask; left != 0; left &= left - 1, value >>= 1)
        {
            word |= (value & 1) != 0 ? left & ~(left - 1) : 0;
        }

        return word;
    }
}
