namespace Registers;

/// <summary>A CRC-8, high bit first, after each group of data bytes. The last group may be shorter.</summary>
/// <param name="Polynomial">Its low eight bits.</param>
/// <param name="Initial">The value that each group starts from.</param>
/// <param name="Every">The length of a group. With 0, all the data of a message are one.</param>
internal sealed record Checksum(byte Polynomial, byte Initial, int Every)
{
    private int Group => Every > 0 ? Every : ushort.MaxValue;

    /// <summary>The length of so many data bytes on the wire.</summary>
    public int WireLength(int data) => data + ((data + Group - 1) / Group);

    /// <summary>The most data bytes that fit so many bytes on the wire.</summary>
    public int DataLength(int wire) => wire - ((wire + Group) / (Group + 1));

    /// <summary>How many data bytes a read of so many bytes gets. A master may stop at any byte, and so before a checksum.</summary>
    /// <param name="wire">The length of the read.</param>
    /// <param name="offered">The length of the first register, or of the reply.</param>
    /// <param name="isCut">Whether more may have followed.</param>
    public int DataInRead(int wire, int offered, bool isCut) =>
        WireLength(offered) == wire ? offered
        : Every > 0 ? wire - (wire / (Every + 1))
        : isCut || wire <= Math.Max(offered, 1) ? wire
        : wire - 1;

    /// <summary>How many data bytes a chip takes from a write of so many bytes. Of one that was cut short, the whole groups count.</summary>
    public int DataInWrite(int wire, bool isCut) =>
        !isCut ? DataLength(wire)
        : Every > 0 ? WholeGroups(DataLength(wire))
        : 0;

    /// <summary>Where the first checksum of so many data bytes lies.</summary>
    public int FirstAt(int data) => Math.Min(data, Group);

    /// <summary>The most data bytes, up to so many, after which a stream can be cut.</summary>
    public int WholeGroups(int data) => Every > 0 ? data / Every * Every : data;

    public byte Of(ReadOnlySpan<byte> group)
    {
        int crc = Initial;
        foreach (byte value in group)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 0x80) != 0 ? (crc << 1) ^ Polynomial : crc << 1;
            }
        }

        return (byte)crc;
    }

    public void Add(ReadOnlySpan<byte> data, Span<byte> wire)
    {
        for (int length; (length = Math.Min(data.Length, Group)) > 0; data = data[length..])
        {
            data[..length].CopyTo(wire);
            wire[length] = Of(data[..length]);
            wire = wire[(length + 1)..];
        }
    }

    /// <summary>Fills in the data, up to the first checksum that is wrong. Returns what is wrong with that, or null. The last may be missing.</summary>
    public string? Remove(ReadOnlySpan<byte> wire, Span<byte> data)
    {
        for (int length; (length = Math.Min(data.Length, Group)) > 0; data = data[length..])
        {
            ReadOnlySpan<byte> group = wire[..length];
            if (wire.Length > length && wire[length] != Of(group))
            {
                return $"the checksum of 0x{Convert.ToHexString(group)} is 0x{Of(group):X2}, and it came with 0x{wire[length]:X2}";
            }

            group.CopyTo(data);
            wire = wire[Math.Min(length + 1, wire.Length)..];
        }

        return null;
    }
}
