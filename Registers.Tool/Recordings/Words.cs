namespace Registers.Tool.Recordings;

/// <summary>Words of SPI that are wider than a byte. Their high byte goes first.</summary>
internal static class Words
{
    private const int Longest = 4;

    /// <summary>The fewest bytes that hold a number, as unsigned or else as two's complement.</summary>
    public static int LengthOf(long value) => Math.Max((int)(64 - long.LeadingZeroCount(value < 0 ? (~value << 1) | 1 : value) + 7) / 8, 1);

    /// <summary>The length of a file's words, given those of its numbers. A stray long one is a damaged line, and does not count.</summary>
    public static int LengthFor(int[] lengths) =>
        lengths.Count(length => length > 1) is var wide && wide * 10 > lengths.Length && (wide > 1 || lengths.Length <= 2)
            ? lengths.Where(length => length <= Longest).DefaultIfEmpty(1).Max()
            : 1;

    public static byte[] BytesOf(long value, int length)
    {
        byte[] bytes = new byte[length];
        WireBytes.Put((ulong)value, bytes, littleEndian: false);
        return bytes;
    }

    public static Remark Guessed(int length) => new($"the words of SPI are taken to have {8 * length} bits; --word-bits sets another size");
}
