namespace Registers;

/// <summary>Arithmetic on runs of bits.</summary>
internal static class BitMask
{
    public static ulong Of(int shift, int width) => ulong.MaxValue >> (64 - width) << shift;

    public static long SignExtend(ulong bits, int width) => (long)(bits << (64 - width)) >> (64 - width);

    /// <summary>The bits of <paramref name="inside"/> under the mask, and those of <paramref name="outside"/> elsewhere.</summary>
    public static ulong Blend(ulong mask, ulong inside, ulong outside) => (inside & mask) | (outside & ~mask);

    /// <summary>Where in a register's value the byte sent at <paramref name="index"/> lies.</summary>
    public static int ShiftOfByte(int index, int length, bool littleEndian) => 8 * (littleEndian ? index : length - 1 - index);

    /// <summary>The least and the greatest number that a run of bits holds.</summary>
    public static (decimal Min, decimal Max) Range(int width, bool signed) =>
        signed ? (-(decimal)(1UL << (width - 1)), (1UL << (width - 1)) - 1) : (0, Of(0, width));

    /// <summary>The 64 bits of a number, in two's complement. A decimal holds both every long and every ulong.</summary>
    public static ulong FromNumber(decimal value) => value < 0 ? (ulong)(long)value : (ulong)value;

    /// <summary>Names bits as a datasheet does: "bit 4" or "bits 7:5, 0".</summary>
    public static string Describe(ulong mask)
    {
        var runs = new List<string>();
        for (int bit = 63; bit >= 0; bit--)
        {
            if ((mask >> bit & 1) != 0)
            {
                int high = bit;
                while (bit > 0 && (mask >> (bit - 1) & 1) != 0)
                {
                    bit--;
                }

                runs.Add(high == bit ? $"{high}" : $"{high}:{bit}");
            }
        }

        return ((mask & (mask - 1)) == 0 ? "bit " : "bits ") + string.Join(", ", runs);
    }
}
