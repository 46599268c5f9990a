using System.Device.I2c;

namespace Registers.Tests.Harness;

/// <summary>A bus that takes everything, answers zeroes and allocates nothing.</summary>
internal sealed class SilentBus : I2cBus
{
    public override I2cDevice CreateDevice(int deviceAddress) => new Device(deviceAddress);

    public override void RemoveDevice(int deviceAddress) { }

    private sealed class Device(int address) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => new(0, address);

        public override void Read(Span<byte> buffer) => buffer.Clear();

        public override void Write(ReadOnlySpan<byte> buffer) { }

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => readBuffer.Clear();
    }
}
