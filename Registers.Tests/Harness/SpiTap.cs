using System.Device.Spi;

namespace Registers.Tests.Harness;

/// <summary>An SPI device that knows no schema: it notes each frame, and answers 1, 2, 3 and so on from the frame's first byte.</summary>
internal sealed class SpiTap(SpiConnectionSettings settings) : SpiDevice
{
    public List<string>? Frames { get; init; } = [];

    public override SpiConnectionSettings ConnectionSettings => settings;

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => Frames?.Add(Wiretap.Hex(buffer));

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        for (int i = 0; i < writeBuffer.Length; i++)
        {
            readBuffer[i] = (byte)(i + 1);
        }
    }
}
