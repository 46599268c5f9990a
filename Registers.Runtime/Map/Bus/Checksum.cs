namespace Registers;

/// <summary>A CRC-8, high bit first, after each group of data bytes. The last group may be shorter. The default is no checksum.</summary>
/// <param name="Kind">What it covers.</param>
/// <param name="Polynomial">Its low eight bits.</param>
/// <param name="Initial">The value that each group starts from.</param>
/// <param name="Every">The length of a group. With 0, all the data of a message are one.</param>
internal readonly record struct Checksum(ChecksumKind Kind, byte Polynomial, byte Initial, int Every)
{
    public static Checksum Pec => new(ChecksumKind.Pec, Polynomial: 0x07, Initial: 0, Every: 0);

    public bool Exists => Kind != ChecksumKind.None;

    public bool IsPec => Kind == ChecksumKind.Pec;

    private int Group => Every > 0 ? Every : int.MaxValue;

    /// <summary>The checksum of data that follow an I2C address and some more bytes in their transaction. Only a PEC covers those.</summary>
    public Checksum After(int address, bool reading, ReadOnlySpan<byte> bytes = default) =>
        IsPec ? this with { Initial = (this with { Initial = Of([(byte)((address << 1) | (reading ? 1 : 0))]) }).Of(bytes) } : this;

    /// <summary>The checksum of the data that a request asks for in the same transfer. The request may be empty.</summary>
    public Checksum OfReply(int address, ReadOnlySpan<byte> request) =>
        (request.IsEmpty ? this : After(address, reading: false, request)).After(address, reading: true);

    /// <summary>The length of so many data bytes on the wire.</summary>
    public int WireLength(int data) => data + GroupsIn(data);

    /// <summary>The most data bytes that fit so many bytes on the wire.</summary>
    public int DataLength(int wire) => !Exists ? wire : wire - (int)((wire + (long)Group) / (Group + 1L));

    /// <summary>How many data bytes a read of so many bytes gets. A master may stop at any byte, and so before a checksum.</summary>
    /// <param name="wire">The length of the read.</param>
    /// <param name="offered">The length of the first register, or of the reply.</param>
    /// <param name="isCut">Whether more may have followed.</param>
    public int DataInRead(int wire, int offered, bool isCut) =>
        !Exists ? wire
        : offered > 0 && WireLength(offered) == wire ? offered
        : Every > 0 ? wire - (wire / (Every + 1))
        : isCut || wire <= Math.Max(offered, 1) ? wire
        : wire - 1;

    /// <summary>How many data bytes a chip takes from a write of so many bytes. Of one that was cut short, the whole groups count.</summary>
    public int DataInWrite(int wire, bool isCut) => isCut && Exists ? DataLength(wire) / Group * Group : DataLength(wire);

    /// <summary>Where the first checksum of so many data bytes lies.</summary>
    public int FirstAt(int data) => Math.Min(data, Group);

    public void Add(ReadOnlySpan<byte> data, Span<byte> wire)
    {
        for (int left = GroupsIn(data.Length); left > 0; left--)
        {
            ReadOnlySpan<byte> group = data[..FirstAt(data.Length)];
            group.CopyTo(wire);
            wire[group.Length] = Of(group);
            wire = wire[(group.Length + 1)..];
            data = data[group.Length..];
        }

        data.CopyTo(wire); // Any are left only if there is no checksum.
    }

    /// <summary>Fills in the data, up to the first checksum that is wrong. Returns what is wrong with that, or null. The last may be missing.</summary>
    public string? Remove(ReadOnlySpan<byte> wire, Span<byte> data)
    {
        for (int left = GroupsIn(data.Length); left > 0; left--)
        {
            ReadOnlySpan<byte> group = wire[..FirstAt(data.Length)];
            if (wire.Length > group.Length && wire[group.Length] != Of(group))
            {
                string subject = IsPec ? "the PEC of this transaction" : $"the checksum of 0x{Convert.ToHexString(group)}";
                return $"{subject} is 0x{Of(group):X2}, and it came with 0x{wire[group.Length]:X2}";
            }

            group.CopyTo(data);
            wire = wire[Math.Min(group.Length + 1, wire.Length)..];
            data = data[group.Length..];
        }

        wire[..data.Length].CopyTo(data);
        return null;
    }

    /// <summary>A PEC ends even a message with no data.</summary>
    private int GroupsIn(int data) =>
        IsPec ? 1
        : Exists && data > 0 ? ((data - 1) / Group) + 1
        : 0;

    private byte Of(ReadOnlySpan<byte> bytes)
    {
        int crc = Initial;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 0x80) != 0 ? (crc << 1) ^ Polynomial : crc << 1;
            }
        }

        return (byte)crc;
    }
}
