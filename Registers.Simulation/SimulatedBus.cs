using System.Device.I2c;

namespace Registers.Simulation;

/// <summary>An I2C bus of simulated chips. It records each transfer, counts its clocks, and can be made to fail.</summary>
/// <param name="busId">The ID that its devices report.</param>
public sealed class SimulatedBus(int busId = 1) : I2cBus
{
    private readonly List<SimulatedChip> _chips = [];
    private readonly HashSet<int> _open = [];
    private readonly List<Transfer> _transfers = [];
    private readonly List<string> _violations = [];
    private readonly Dictionary<long, int> _faults = [];
    private long _count;
    private long _clocks;
    private bool _disposed;

    /// <summary>Whether <c>WriteRead</c> is one transfer, which is the default. If false, a STOP comes between, as on USB adapters.</summary>
    public bool RepeatedStart { get; init; } = true;

    /// <summary>The most bytes in one message. A longer one fails. The default is Linux's 8,192.</summary>
    public int MaxMessageLength { get; init; } = 8192;

    /// <summary>The transfers since <see cref="ClearLog"/>.</summary>
    public IReadOnlyList<Transfer> Transfers => Locked(_transfers.ToArray);

    /// <summary>The bus clocks since <see cref="ClearLog"/>: 9 for each byte, and 1 each for START and STOP.</summary>
    public long Clocks => Locked(() => _clocks);

    /// <summary>What was done since <see cref="ClearLog"/> that a schema forbids, such as a reserved mode or a write to read-only bits.</summary>
    public IReadOnlyList<string> Violations => Locked(_violations.ToArray);

    internal object Gate { get; } = new();

    /// <summary>Connects a chip, in its reset state.</summary>
    /// <exception cref="ArgumentException">The chip cannot have this address, or another has it.</exception>
    public SimulatedChip Add<TChip>(int address)
        where TChip : Chip, IChip<TChip> => Add(TChip.RegisterMap, address);

    /// <inheritdoc cref="Add{TChip}"/>
    public SimulatedChip Add(RegisterMap map, int address)
    {
        ArgumentNullException.ThrowIfNull(map);
        map.CheckAddress(address, nameof(address));
        lock (Gate)
        {
            if (_chips.Find(chip => chip.Address == address) is { } other)
            {
                throw new ArgumentException($"There is already a {other}.", nameof(address));
            }

            _chips.Add(new SimulatedChip(this, map, address));
            return _chips[^1];
        }
    }

    /// <summary>Makes one coming transfer fail with a NACK.</summary>
    /// <param name="afterBytes">How many written bytes the chip still takes, the pointer included. The transfer fails even if it has no more.</param>
    /// <param name="skipTransfers">How many transfers succeed first.</param>
    public void FailTransfer(int afterBytes = 0, int skipTransfers = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(afterBytes);
        ArgumentOutOfRangeException.ThrowIfNegative(skipTransfers);
        Locked(() => _faults[_count + skipTransfers] = afterBytes);
    }

    /// <summary>Calls off the failures that have not happened yet.</summary>
    public void CancelFailures()
    {
        lock (Gate)
        {
            _faults.Clear();
        }
    }

    /// <summary>Forgets the transfers, clocks and violations so far.</summary>
    public void ClearLog()
    {
        lock (Gate)
        {
            _transfers.Clear();
            _violations.Clear();
            _clocks = 0;
        }
    }

    /// <summary>Prints each transfer on a line, with registers and fields by name.</summary>
    public void PrintTrace(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        foreach (Transfer transfer in Transfers)
        {
            writer.WriteLine(transfer);
        }
    }

    /// <summary>Opens a device. As on a real bus, that succeeds whether or not a chip is there.</summary>
    /// <exception cref="ArgumentException">The address is already open.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        lock (Gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            return _open.Add(deviceAddress)
                ? new SimulatedDevice(this, new I2cConnectionSettings(busId, deviceAddress))
                : throw new ArgumentException($"Address 0x{deviceAddress:X2} is already open.", nameof(deviceAddress));
        }
    }

    /// <inheritdoc/>
    public override void RemoveDevice(int deviceAddress)
    {
        if (!Release(deviceAddress))
        {
            throw new ArgumentException($"Address 0x{deviceAddress:X2} is not open.", nameof(deviceAddress));
        }
    }

    internal bool Release(int address) => Locked(() => _open.Remove(address));

    internal void Complain(string violation)
    {
        string text = $"Transfer {_transfers.Count + 1}: {violation}";
        if (_violations.Count == 0 || _violations[^1] != text)
        {
            _violations.Add(text);
        }
    }

    /// <summary>Runs one transfer from START to STOP.</summary>
    internal void Run(int address, ReadOnlySpan<byte> written, Span<byte> read)
    {
        if (Math.Max(written.Length, read.Length) > MaxMessageLength)
        {
            throw new IOException(
                $"A message of {Math.Max(written.Length, read.Length)} bytes is longer than the {MaxMessageLength} that this bus takes."
            );
        }

        lock (Gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            var exchange = new Exchange(this, _chips, address, _faults.Remove(_count++, out int accepted) ? accepted : null);
            Transfer transfer = exchange.Run(written, read);
            _transfers.Add(transfer);
            _clocks += transfer.Clocks;
            if (!transfer.Acknowledged)
            {
                throw new IOException($"No acknowledge from I2C address 0x{address:X2}.");
            }
        }
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        _disposed = true;
        base.Dispose(disposing);
    }

    private T Locked<T>(Func<T> action)
    {
        lock (Gate)
        {
            return action();
        }
    }
}
