using System.Runtime.InteropServices;

namespace Registers;

/// <summary>An adapter that knows only SMBus. Each transfer becomes the call that puts the same bytes on the wire.</summary>
internal sealed unsafe class SmbusDevBus(I2cDevFile file, int busId, SmbusLimits limits) : DevBus(file, busId)
{
    // From linux/i2c-dev.h.
    private const nuint Smbus = 0x0720;

    /// <summary>The size of <c>union i2c_smbus_data</c>.</summary>
    private const int DataLength = SmbusLimits.LongestBlock + 2;

    protected override SmbusLimits Limits => limits;

    protected override void Transfer(int address, ReadOnlySpan<byte> written, Span<byte> read)
    {
        SmbusCall kind = limits.CallFor(written.Length, read.Length) ?? throw limits.Refusal(written.Length, read.Length);
        ReadOnlySpan<byte> sent = written.IsEmpty ? [] : written[1..];

        // A block starts with its length, which does not go on the wire.
        byte* union = stackalloc byte[DataLength];
        union[0] = (byte)(sent.Length + read.Length);
        Span<byte> data = new(kind == SmbusCall.I2cBlock ? union + 1 : union, sent.Length + read.Length);
        sent.CopyTo(data);
        SwapWord(kind, data);

        var call = new Call(isRead: !read.IsEmpty, written.IsEmpty ? (byte)0 : written[0], kind, union);
        int result = Selected == address ? 0 : Select(address);
        result = result < 0 ? result : File.Control(Smbus, (nuint)(&call));
        if (result < 0 || (kind == SmbusCall.I2cBlock && union[0] < read.Length))
        {
            throw Failure(result < 0 ? -result : Errno.InputOutput);
        }

        SwapWord(kind, data);
        data[..read.Length].CopyTo(read);
    }

    /// <summary>A word is a number of the processor's, whose low byte is first on the wire.</summary>
    private static void SwapWord(SmbusCall kind, Span<byte> data)
    {
        if (kind == SmbusCall.WordData && !BitConverter.IsLittleEndian)
        {
            data.Reverse();
        }
    }

    /// <summary><c>struct i2c_smbus_ioctl_data</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly struct Call(bool isRead, byte command, SmbusCall kind, byte* data)
    {
        public readonly byte ReadWrite = isRead ? (byte)1 : (byte)0;
        public readonly byte Command = command;
        public readonly uint Size = (uint)kind;
        public readonly byte* Data = data;
    }
}
