using System.Device.I2c;

namespace Registers.Tests.Harness;

/// <summary>An adapter that does not lock, and counts the transfers that began while another was under way.</summary>
internal class WatchedBus(I2cBus inner) : I2cBus
{
    private int _busy;
    private int _collisions;

    public int Collisions => _collisions;

    public override I2cDevice CreateDevice(int deviceAddress) => new Device(this, inner.CreateDevice(deviceAddress));

    public override void RemoveDevice(int deviceAddress) => inner.RemoveDevice(deviceAddress);

    /// <summary>Gives another thread the chance to collide.</summary>
    protected virtual void Linger() => Thread.Yield();

    protected virtual void Transfer(I2cDevice device, ReadOnlySpan<byte> written, Span<byte> read)
    {
        if (read.IsEmpty)
        {
            device.Write(written);
        }
        else
        {
            device.WriteRead(written, read);
        }
    }

    private sealed class Device(WatchedBus bus, I2cDevice inner) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => inner.ConnectionSettings;

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            Interlocked.Add(ref bus._collisions, Interlocked.Increment(ref bus._busy) > 1 ? 1 : 0);
            bus.Linger();
            try
            {
                bus.Transfer(inner, writeBuffer, readBuffer);
            }
            finally
            {
                Interlocked.Decrement(ref bus._busy);
            }
        }

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
