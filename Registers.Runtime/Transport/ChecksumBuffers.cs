namespace Registers;

/// <summary>Room for one message in each direction, with its checksums.</summary>
internal sealed class ChecksumBuffers
{
    private byte[] _outgoing = [];
    private byte[] _incoming = [];

    public ReadOnlySpan<byte> Seal(Checksum checksum, ReadOnlySpan<byte> message, int head)
    {
        Span<byte> wire = Grown(ref _outgoing, head + checksum.WireLength(message.Length - head));
        message[..head].CopyTo(wire);
        checksum.Add(message[head..], wire[head..]);
        return wire;
    }

    public Span<byte> RoomFor(Checksum checksum, int data) => Grown(ref _incoming, checksum.WireLength(data));

    private static Span<byte> Grown(ref byte[] buffer, int length) =>
        (buffer = buffer.Length < length ? new byte[length] : buffer).AsSpan(0, length);
}
