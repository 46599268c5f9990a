namespace Registers;

/// <summary>The kinds of SMBus call that put plain bytes on the wire, with their numbers in linux/i2c.h.</summary>
internal enum SmbusCall
{
    Quick = 0,
    Byte = 1,
    ByteData = 2,
    WordData = 3,
    I2cBlock = 8,
}

/// <summary>A device that may be on an adapter which knows only SMBus.</summary>
internal interface ISmbusDevice
{
    /// <summary>Null if the adapter makes any I2C transfer.</summary>
    SmbusLimits? Smbus { get; }
}

/// <summary>Which transfers an adapter can make if it knows only SMBus.</summary>
/// <param name="busId">The N of <c>/dev/i2c-N</c>.</param>
/// <param name="functions">What <c>I2C_FUNCS</c> says of it.</param>
internal sealed class SmbusLimits(int busId, ulong functions)
{
    public const int LongestBlock = 32;

    // From linux/i2c.h. The bit for writing is the one above that for reading.
    private const ulong HasQuick = 0x0001_0000;
    private const ulong ReadsByte = 0x0002_0000;
    private const ulong ReadsByteData = 0x0008_0000;
    private const ulong ReadsWordData = 0x0020_0000;
    private const ulong ReadsI2cBlock = 0x0400_0000;

    /// <summary>The most bytes in a write, its pointer included.</summary>
    public int LongestWrite => Enumerable.Range(1, 1 + LongestBlock).LastOrDefault(length => CallFor(length, read: 0) is not null);

    /// <summary>The most bytes that can be read after so many were written in the same transfer.</summary>
    public int LongestReadAfter(int written) =>
        Enumerable.Range(1, LongestBlock).LastOrDefault(length => CallFor(written, length) is not null);

    /// <summary>The call that writes and then reads so many bytes, or null if the adapter has none.</summary>
    public SmbusCall? CallFor(int written, int read)
    {
        bool Has(ulong reading) => (functions & (read > 0 ? reading : reading << 1)) != 0;

        bool hasPointer = read > 0 ? written == 1 : written > 1;
        int data = written + read - 1;
        return data switch
        {
            -1 when (functions & HasQuick) != 0 => SmbusCall.Quick,
            0 when Has(ReadsByte) => SmbusCall.Byte,
            1 when hasPointer && Has(ReadsByteData) => SmbusCall.ByteData,
            2 when hasPointer && Has(ReadsWordData) => SmbusCall.WordData,
            <= LongestBlock when hasPointer && Has(ReadsI2cBlock) => SmbusCall.I2cBlock,
            _ => null,
        };
    }

    /// <summary>Says why there is no call that writes and then reads so many bytes.</summary>
    public IOException Refusal(int written, int read)
    {
        static string Bytes(int count) => count == 1 ? "1 byte" : $"{count} bytes";

        string limit = (written, read) switch
        {
            (_, 0) when written > LongestWrite => $"writes up to {Bytes(LongestWrite)} at once, and not {written}",
            (_, 0) => $"has no write of {Bytes(written)}",
            ( > 1, _) => $"sends one byte ahead of a read, and not {written}",
            _ when read > LongestReadAfter(written) =>
                $"reads up to {Bytes(LongestReadAfter(written))} {(written == 0 ? "without" : "after")} a pointer, and not {read}",
            _ => $"has no read of {Bytes(read)}",
        };
        return new($"The adapter of I2C bus {busId} knows only SMBus. It {limit}.", Errno.NotSupported);
    }
}
