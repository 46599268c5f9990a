using System.Device.I2c;

namespace Registers.Tests.Drawn;

/// <summary>The wires to some <see cref="ModelChip"/>s. It logs each message, and gives a NACK where it is told to.</summary>
internal sealed class ModelBus(ModelChip[] chips, List<string> log) : I2cBus, IChainingBus
{
    private const int NoAcknowledge = 121;

    private Nack? _nack;
    private Action? _onNack;

    /// <summary>Whether the last NACK that was asked for has come.</summary>
    public bool HasFailed { get; private set; }

    public void Expect(Nack? nack, Action? onNack = null)
    {
        (_nack, _onNack) = (nack, onNack);
        HasFailed = false;
    }

    public override I2cDevice CreateDevice(int deviceAddress) => new Device(this, deviceAddress);

    public override void RemoveDevice(int deviceAddress) { }

    public void Write(ReadOnlySpan<(int Address, int Length)> messages, ReadOnlySpan<byte> bytes)
    {
        foreach ((int address, int length) in messages)
        {
            Carry(address, bytes[..length].ToArray(), []);
            bytes = bytes[length..];
        }
    }

    private void Carry(int address, byte[] written, Span<byte> read)
    {
        ModelChip[] listening = Array.FindAll(
            chips,
            chip => chip.Address == address || (address == Datasheet.GroupAddress && chip.IsInGroup)
        );
        Nack? nack = _nack?.Transfer == 0 ? _nack : null;
        _nack = _nack is null ? null : _nack with { Transfer = _nack.Transfer - 1 };
        byte[] arrived = [.. written.Take(nack?.AfterBytes ?? int.MaxValue)];
        log.Add($"    {address:X2}: {Convert.ToHexString(written)}{(nack is null ? "" : $", NACK after {arrived.Length}")}");
        Array.ForEach(listening, chip => chip.Write(address, arrived, isWhole: arrived.Length == written.Length));
        if (nack is not null)
        {
            HasFailed = true;
            _onNack?.Invoke();
        }

        if (nack is not null || listening.Length == 0)
        {
            throw new IOException("No acknowledge.", NoAcknowledge);
        }

        if (!read.IsEmpty)
        {
            Assert.Single(listening).Read(written, read.Length).CopyTo(read);
            log[^1] += $" > {Convert.ToHexString(read)}";
        }
    }

    private sealed class Device(ModelBus bus, int address) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => new(0, address);

        public override void Read(Span<byte> buffer) => bus.Carry(address, [], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => bus.Carry(address, buffer.ToArray(), []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Carry(address, writeBuffer.ToArray(), readBuffer);
    }
}
