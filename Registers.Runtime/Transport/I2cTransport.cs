using System.Device.I2c;

namespace Registers;

/// <summary>Moves bytes over an <see cref="I2cDevice"/>.</summary>
internal sealed class I2cTransport(RegisterMap map, I2cDevice device, int address) : Transport(map, address)
{
    private readonly bool _takesRepeatedStart = map.Bus.TakesRepeatedStart;

    public I2cDevice Device => device;

    public override SmbusLimits? Smbus { get; } = (device as ISmbusDevice)?.Smbus;

    protected override string Place => PlaceOf(Address);

    public static string PlaceOf(int address) => $"at I2C address 0x{address:X2}";

    public override string ToString() => $"{Map} at 0x{Address:X2}";

    public override bool JoinsRequestAndReply(TransferOptions options) => options.RepeatedStart && _takesRepeatedStart;

    protected override void Send(ReadOnlySpan<byte> bytes) => device.Write(bytes);

    protected override void Ask(ReadOnlySpan<byte> request, Span<byte> reply, TransferOptions options)
    {
        if (!request.IsEmpty && JoinsRequestAndReply(options))
        {
            device.WriteRead(request, reply);
            return;
        }

        if (!request.IsEmpty)
        {
            device.Write(request);
            Delay.Wait(Map.Bus.ReadDelay);
        }

        device.Read(reply);
    }

    protected override void DisposeDevice() => device.Dispose();
}
