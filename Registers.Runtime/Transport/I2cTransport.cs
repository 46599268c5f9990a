using System.Device.I2c;

namespace Registers;

/// <summary>Moves bytes over an <see cref="I2cDevice"/>.</summary>
internal sealed class I2cTransport(RegisterMap map, I2cDevice device, int address) : Transport(map, address)
{
    protected override void Send(ReadOnlySpan<byte> bytes) => device.Write(bytes);

    protected override void Ask(ReadOnlySpan<byte> request, Span<byte> reply, TransferOptions options)
    {
        if (options.RepeatedStart)
        {
            device.WriteRead(request, reply);
        }
        else
        {
            device.Write(request);
            device.Read(reply);
        }
    }

    protected override void DisposeDevice() => device.Dispose();
}
