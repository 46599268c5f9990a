using System.Device.I2c;

namespace Registers;

/// <summary>A bus straight on Linux's i2c-dev. A subclass makes the transfers that its kind of adapter takes. Its caller locks.</summary>
internal abstract unsafe class DevBus(I2cDevFile file, int busId) : I2cBus
{
    // From linux/i2c-dev.h and linux/i2c.h.
    private const nuint SetAddress = 0x0703;
    private const nuint GetFunctions = 0x0705;
    private const nuint HasPlainI2c = 1;

    protected I2cDevFile File => file;

    /// <summary>The address that the file was last given, or null if that failed.</summary>
    protected int? Selected { get; private set; }

    protected virtual SmbusLimits? Limits => null;

    public static I2cBus Open(int busId)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(busId);
        return OperatingSystem.IsLinux() ? Over(I2cDevFile.Open(busId), busId) : Create(busId);
    }

    /// <summary>Asks the adapter what it can do. One that does not say is tried as plain I2C.</summary>
    public static DevBus Over(I2cDevFile file, int busId)
    {
        nuint functions = 0;
        return file.Control(GetFunctions, (nuint)(&functions)) >= 0 && (functions & HasPlainI2c) == 0
            ? new SmbusDevBus(file, busId, new(busId, functions))
            : new I2cDevBus(file, busId);
    }

    /// <summary>A transfer would get past a kernel driver that holds the address, so it is asked for here.</summary>
    /// <exception cref="IOException">A kernel driver holds it.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)deviceAddress, (uint)AddressRules.Highest, nameof(deviceAddress));
        _ = Select(deviceAddress);
        return new Device(this, new I2cConnectionSettings(busId, deviceAddress));
    }

    public override void RemoveDevice(int deviceAddress)
    {
        // Linux keeps no list of the addresses that a program uses.
    }

    /// <summary>Gives the file an address, and returns what Linux does.</summary>
    /// <exception cref="IOException">A kernel driver holds it.</exception>
    protected int Select(int address)
    {
        int result = file.Control(SetAddress, (nuint)address);
        Selected = result < 0 ? null : address;
        return result == -Errno.Busy
            ? throw new AddressHeldException(
                $"A kernel driver holds address 0x{address:X2} of I2C bus {busId}, which i2cdetect shows as UU. Unbind it, or use the chip through it."
            )
            : result;
    }

    protected IOException Failure(int errno) => Errno.OfTransfer(errno, $"I2C bus {busId}");

    /// <summary>Writes and then reads, with a repeated START between. A write of no bytes asks whether anything is at the address.</summary>
    protected abstract void Transfer(int address, ReadOnlySpan<byte> written, Span<byte> read);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            file.Dispose();
        }

        base.Dispose(disposing);
    }

    private sealed class Device(DevBus bus, I2cConnectionSettings settings) : I2cDevice, ISmbusDevice
    {
        public override I2cConnectionSettings ConnectionSettings => settings;

        public SmbusLimits? Smbus => bus.Limits;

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
