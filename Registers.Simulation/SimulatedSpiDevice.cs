using System.Device.Spi;

namespace Registers.Simulation;

/// <summary>One chip select of a <see cref="SimulatedSpiBus"/>. Each call is a frame, and it refuses the buffers that Linux's device does.</summary>
internal sealed class SimulatedSpiDevice(SimulatedSpiBus bus, SpiConnectionSettings settings) : SpiDevice
{
    private bool _disposed;

    public override SpiConnectionSettings ConnectionSettings => settings;

    public override void Read(Span<byte> buffer) =>
        TransferFullDuplex(
            buffer.IsEmpty
                ? throw new ArgumentException("A read needs room for at least one byte.", nameof(buffer))
                : new byte[buffer.Length],
            buffer
        );

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (writeBuffer.Length != readBuffer.Length)
        {
            throw new ArgumentException(
                $"The buffers of a full-duplex transfer have one length, and not {writeBuffer.Length} and {readBuffer.Length}.",
                nameof(readBuffer)
            );
        }

        bus.Run(settings, writeBuffer.ToArray(), readBuffer); // A copy, because the two may be one buffer.
    }

    protected override void Dispose(bool disposing)
    {
        _disposed = true;
        base.Dispose(disposing);
    }
}
