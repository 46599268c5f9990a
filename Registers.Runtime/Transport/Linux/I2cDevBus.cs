using System.Device.I2c;
using System.Runtime.InteropServices;

namespace Registers;

/// <summary>An I2C bus straight on Linux's i2c-dev, which unlike dotnet/iot's can chain messages. Its caller locks.</summary>
internal sealed unsafe class I2cDevBus(I2cDevFile file, int busId) : I2cBus, IChainingBus
{
    // From linux/i2c-dev.h and linux/i2c.h.
    private const nuint SetAddress = 0x0703;
    private const nuint ReadWrite = 0x0707;
    private const ushort IsRead = 1;
    private const int MostMessages = 42;

    /// <summary>Opens a bus. An adapter that knows only SMBus opens too, and then refuses each transfer with an error that says so.</summary>
    public static I2cBus Open(int busId)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(busId);
        return OperatingSystem.IsLinux() ? new I2cDevBus(I2cDevFile.Open(busId), busId) : Create(busId);
    }

    /// <summary>A transfer would get past a kernel driver that holds the address, so it is asked for here.</summary>
    /// <exception cref="IOException">A kernel driver holds it.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)deviceAddress, (uint)AddressRules.Highest, nameof(deviceAddress));
        return file.Control(SetAddress, (nuint)deviceAddress) == -Errno.Busy
            ? throw new AddressHeldException(
                $"A kernel driver holds address 0x{deviceAddress:X2} of I2C bus {busId}, which i2cdetect shows as UU. Unbind it, or use the chip through it."
            )
            : new Device(this, new I2cConnectionSettings(busId, deviceAddress));
    }

    public override void RemoveDevice(int deviceAddress)
    {
        // Linux keeps no list of the addresses that a program uses.
    }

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

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            file.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Transfer(int address, ReadOnlySpan<byte> written, Span<byte> read)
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

            // A write of no bytes is still a message, which asks whether anything is at the address.
            int first = written.IsEmpty && !read.IsEmpty ? 1 : 0,
                end = read.IsEmpty ? 1 : 2;
            Transfer(messages + first, end - first);
        }
    }

    private void Transfer(Message* messages, int count)
    {
        var call = new Call(messages, (uint)count);
        int sent = file.Control(ReadWrite, (nuint)(&call));
        if (sent != count)
        {
            throw Errno.OfTransfer(sent < 0 ? -sent : Errno.InputOutput, $"I2C bus {busId}");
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

    private sealed class Device(I2cDevBus bus, I2cConnectionSettings settings) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => settings;

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => bus.Transfer(settings.DeviceAddress, buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Transfer(
                settings.DeviceAddress,
                writeBuffer,
                readBuffer.IsEmpty
                    ? throw new ArgumentException("A read needs room for at least one byte.", nameof(readBuffer))
                    : readBuffer
            );
    }
}

/// <summary>An address cannot be opened, because a kernel driver holds it.</summary>
internal sealed class AddressHeldException(string message) : IOException(message);
