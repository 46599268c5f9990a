using System.Runtime.InteropServices;

namespace Registers;

/// <summary>An adapter that makes any I2C transfer. Unlike dotnet/iot's bus, this one can chain messages.</summary>
internal sealed unsafe class I2cDevBus(I2cDevFile file, int busId) : DevBus(file, busId), IChainingBus
{
    // From linux/i2c-dev.h and linux/i2c.h.
    private const nuint ReadWrite = 0x0707;
    private const ushort IsRead = 1;
    private const int MostMessages = 42;

    public void Write(ReadOnlySpan<(int Address, int Length)> messages, ReadOnlySpan<byte> bytes)
    {
        Message* batch = stackalloc Message[MostMessages];
        fixed (byte* start = bytes)
        {
            byte* next = start;
            for (int done = 0, count; done < messages.Length; done += count)
            {
                for (count = 0; count < MostMessages && done + count < messages.Length; next += batch[count++].Length)
                {
                    batch[count] = new Message(messages[done + count].Address, 0, messages[done + count].Length, next);
                }

                Transfer(batch, count);
            }
        }
    }

    protected override void Transfer(int address, ReadOnlySpan<byte> written, Span<byte> read)
    {
        fixed (
            byte* writing = written,
                reading = read
        )
        {
            Message* messages = stackalloc Message[]
            {
                new(address, 0, written.Length, writing),
                new(address, IsRead, read.Length, reading),
            };

            int first = written.IsEmpty && !read.IsEmpty ? 1 : 0,
                end = read.IsEmpty ? 1 : 2;
            Transfer(messages + first, end - first);
        }
    }

    private void Transfer(Message* messages, int count)
    {
        var call = new Call(messages, (uint)count);
        int sent = File.Control(ReadWrite, (nuint)(&call));
        if (sent != count)
        {
            throw Failure(sent < 0 ? -sent : Errno.InputOutput);
        }
    }

    /// <summary><c>struct i2c_msg</c>. Natural alignment puts the pointer at offset 8 on 32 and on 64 bits.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal readonly struct Message(int address, ushort flags, int length, byte* buffer)
    {
        public readonly ushort Address = (ushort)address;
        public readonly ushort Flags = flags;
        public readonly ushort Length = checked((ushort)length);
        public readonly byte* Buffer = buffer;
    }

    /// <summary><c>struct i2c_rdwr_ioctl_data</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal readonly struct Call(Message* messages, uint count)
    {
        public readonly Message* Messages = messages;
        public readonly uint Count = count;
    }
}
