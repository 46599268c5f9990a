using System.Device.Spi;

namespace Registers.Simulation;

/// <summary>An SPI bus of simulated chips, whose devices are as strict as Linux's. It records each frame, counts its clocks, and can be made to fail.</summary>
public sealed class SimulatedSpiBus
{
    private readonly List<(int Line, SimulatedChip Chip)> _chips = [];
    private readonly Wires _wires = new();

    /// <summary>The most bytes in one frame. A longer one fails. The default is spidev's 4,096.</summary>
    public int MaxMessageLength { get; init; } = 4096;

    /// <summary>The frames since <see cref="ClearLog"/>.</summary>
    public IReadOnlyList<Transfer> Transfers => _wires.Transfers;

    /// <summary>The bus clocks since <see cref="ClearLog"/>: 8 for each byte.</summary>
    public long Clocks => _wires.Clocks;

    /// <summary>What was done since <see cref="ClearLog"/> that a schema forbids, such as a wrong mode or a write to read-only bits.</summary>
    public IReadOnlyList<string> Violations => _wires.Violations;

    /// <summary>Connects a chip, in its reset state. Chips with address pins can share a line.</summary>
    /// <exception cref="ArgumentException">The chip has no SPI or no such pins, or another has its place.</exception>
    public SimulatedChip Add(RegisterMap map, int chipSelectLine = 0, int pins = 0)
    {
        RegisterMap onSpi = SpiTransport.MapOf(map);
        onSpi.CheckPins(pins);
        lock (_wires.SyncRoot)
        {
            if (_chips.Find(place => place.Line == chipSelectLine && place.Chip.Address == pins).Chip is { } other)
            {
                throw new ArgumentException($"There is already a {other} on chip select {chipSelectLine}.", nameof(chipSelectLine));
            }

            _chips.Add((chipSelectLine, new SimulatedChip(_wires, onSpi, pins)));
            return _chips[^1].Chip;
        }
    }

    /// <summary>Opens a device. As on a real bus, a line with no chip takes every write, and reads as all ones.</summary>
    public SpiDevice CreateDevice(SpiConnectionSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return new SimulatedSpiDevice(this, settings);
    }

    /// <summary>Makes one coming frame end with an <see cref="IOException"/>, as a fault of the adapter does.</summary>
    /// <param name="afterBytes">How many bytes the chip still takes, the pointer included.</param>
    /// <param name="skipTransfers">How many frames succeed first.</param>
    public void FailTransfer(int afterBytes = 0, int skipTransfers = 0) => _wires.FailTransfer(afterBytes, skipTransfers);

    /// <inheritdoc cref="SimulatedBus.CancelFailures"/>
    public void CancelFailures() => _wires.CancelFailures();

    /// <inheritdoc cref="SimulatedBus.ClearLog"/>
    public void ClearLog() => _wires.ClearLog();

    /// <inheritdoc cref="SimulatedBus.PrintTrace"/>
    public void PrintTrace(TextWriter writer) => _wires.PrintTrace(writer);

    /// <summary>Runs one frame. Both spans have its length.</summary>
    internal void Run(SpiConnectionSettings settings, ReadOnlySpan<byte> sent, Span<byte> received)
    {
        if (sent.IsEmpty || sent.Length > MaxMessageLength)
        {
            throw new IOException($"A frame has 1 to {MaxMessageLength} bytes on this bus, and not {sent.Length}.");
        }

        lock (_wires.SyncRoot)
        {
            int? failAfter = _wires.NextFault();
            ReadOnlySpan<byte> arriving = sent[..Math.Min(sent.Length, failAfter ?? int.MaxValue)];
            received.Fill(0xFF);
            (TransferMeaning? meaning, int written) = (null, sent.Length);
            foreach ((_, SimulatedChip chip) in _chips.Where(place => place.Line == settings.ChipSelectLine && place.Chip.IsConnected))
            {
                if (SpiTransport.Refuse(chip.Layout, settings) is { } reason)
                {
                    _wires.Complain(reason);
                }
                else if (chip.Layout.IsForPins(arriving, chip.Address))
                {
                    (meaning, int head) = chip.Interface.Frame(arriving, received[..arriving.Length], isCut: arriving.Length < sent.Length);
                    written = head < arriving.Length ? head : sent.Length;
                    chip.OnStop();
                }
            }

            _wires.Add(
                Transfer.OnSpi(
                    settings.ChipSelectLine,
                    sent[..written].ToArray(),
                    failAfter is null ? received[written..].ToArray() : [],
                    failAfter,
                    meaning
                )
            );
            if (failAfter is not null)
            {
                throw new IOException("The SPI transfer failed.");
            }
        }
    }
}
