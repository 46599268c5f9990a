using System.Device.Spi;

namespace Registers;

/// <summary>Moves bytes over an <see cref="SpiDevice"/>. Chip select ends with each call, so a read is one call for pointer and reply.</summary>
internal sealed class SpiTransport : Transport
{
    private readonly SpiDevice _device;
    private byte[] _sent = [];
    private byte[] _received = [];

    /// <exception cref="ArgumentException">The chip has no SPI or no such pins, or cannot work with the device's settings.</exception>
    public SpiTransport(RegisterMap map, SpiDevice device, int pins)
        : base(MapOf(map), pins)
    {
        ArgumentNullException.ThrowIfNull(device);
        Map.CheckPins(pins);
        SpiConnectionSettings settings = device.ConnectionSettings;
        (_device, BusId) = (device, settings.BusId);
        Place = $"on SPI {settings.BusId}.{settings.ChipSelectLine}{(pins > 0 ? $" with pins {pins}" : "")}";
        if (Refuse(Map, settings) is { } reason)
        {
            throw new ArgumentException($"{reason}. Create it from the chip's SpiSettings.", nameof(device));
        }
    }

    public int BusId { get; }

    protected override string Place { get; }

    public static RegisterMap MapOf(RegisterMap map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return map.OnSpi ?? throw new ArgumentException($"The {map} has no SPI.", nameof(map));
    }

    /// <summary>Why a chip would misread a device with these settings, or null if it would not. SPI has no acknowledge to tell.</summary>
    public static string? Refuse(RegisterMap map, SpiConnectionSettings settings)
    {
        (int[] modes, int frequency) = map.Bus.Spi!;
        return !modes.Contains((int)settings.Mode)
                ? $"The {map} needs SPI mode {string.Join(" or ", modes)}, and the device has mode {(int)settings.Mode}"
            : frequency > 0 && settings.ClockFrequency > frequency
                ? $"The {map} takes up to {frequency} Hz, and the device runs at {settings.ClockFrequency} Hz"
            : settings.DataBitLength != 8 ? $"The {map} takes words of 8 bits, and the device sends {settings.DataBitLength}"
            : null;
    }

    protected override void Send(ReadOnlySpan<byte> bytes) => _device.Write(bytes);

    protected override void Ask(ReadOnlySpan<byte> request, Span<byte> reply, TransferOptions options)
    {
        int length = request.Length + reply.Length;
        if (_sent.Length < length)
        {
            (_sent, _received) = (new byte[length], new byte[length]);
        }

        request.CopyTo(_sent);
        _sent.AsSpan(request.Length, reply.Length).Clear();
        _device.TransferFullDuplex(_sent.AsSpan(0, length), _received.AsSpan(0, length));
        _received.AsSpan(request.Length, reply.Length).CopyTo(reply);
    }

    protected override void DisposeDevice() => _device.Dispose();
}
