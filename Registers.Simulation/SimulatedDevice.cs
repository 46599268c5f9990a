using System.Device.I2c;

namespace Registers.Simulation;

/// <summary>One address on a <see cref="SimulatedBus"/>. As on Linux, a write of no bytes sends the address alone.</summary>
internal sealed class SimulatedDevice(SimulatedBus bus, I2cConnectionSettings settings) : I2cDevice
{
    private bool _disposed;

    public override I2cConnectionSettings ConnectionSettings => settings;

    public override void Read(Span<byte> buffer) => WriteRead([], buffer);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        bus.Run(settings.DeviceAddress, buffer, []);
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (readBuffer.IsEmpty)
        {
            throw new ArgumentException("A read needs room for at least one byte.", nameof(readBuffer));
        }

        if (!bus.RepeatedStart && !writeBuffer.IsEmpty)
        {
            Write(writeBuffer);
            writeBuffer = [];
        }

        bus.Run(settings.DeviceAddress, writeBuffer, readBuffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (!_disposed)
        {
            _disposed = true;
            bus.Release(settings.DeviceAddress);
        }

        base.Dispose(disposing);
    }
}
