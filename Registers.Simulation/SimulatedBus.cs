using System.Device.I2c;

namespace Registers.Simulation;

/// <summary>An I2C bus of simulated chips. It records each transfer, counts its clocks, and can be made to fail.</summary>
/// <param name="busId">The ID that its devices report.</param>
public sealed class SimulatedBus(int busId = 1) : I2cBus, IChainingBus
{
    private readonly List<SimulatedChip> _chips = [];
    private readonly HashSet<int> _open = [];
    private readonly Wires _wires = new();
    private bool _disposed;

    /// <summary>Whether <c>WriteRead</c> is one transfer, which is the default. If false, a STOP comes between, as on USB adapters.</summary>
    public bool RepeatedStart { get; init; } = true;

    /// <summary>The most bytes in one message. A longer one fails. The default is Linux's 8,192.</summary>
    public int MaxMessageLength { get; init; } = 8192;

    /// <summary>Whether one transfer can reach several addresses, which is the default. If false, it fails at the second, as some of Linux's drivers do.</summary>
    public bool ChainsMessages { get; init; } = true;

    /// <summary>Whether every transfer times out, as when something holds a line low.</summary>
    public bool IsStuck { get; set; }

    /// <summary>The transfers since <see cref="ClearLog"/>. One that reaches several chips has an entry for each message.</summary>
    public IReadOnlyList<Transfer> Transfers => _wires.Transfers;

    /// <summary>The bus clocks since <see cref="ClearLog"/>: 9 for each byte, and 1 each for START and STOP.</summary>
    public long Clocks => _wires.Clocks;

    /// <summary>What was done since <see cref="ClearLog"/> that a schema forbids, such as a reserved mode or a write to read-only bits.</summary>
    public IReadOnlyList<string> Violations => _wires.Violations;

    /// <summary>Connects a chip, in its reset state.</summary>
    /// <exception cref="ArgumentException">The chip cannot have this address, or another has it.</exception>
    public SimulatedChip Add<TChip>(int address)
        where TChip : Chip, IChip<TChip> => Add(TChip.RegisterMap, address);

    /// <inheritdoc cref="Add{TChip}"/>
    public SimulatedChip Add(RegisterMap map, int address)
    {
        ArgumentNullException.ThrowIfNull(map);
        map.CheckAddress(address, nameof(address));
        lock (_wires.SyncRoot)
        {
            if (_chips.Find(chip => chip.Address == address) is { } other)
            {
                throw new ArgumentException($"There is already a {other}.", nameof(address));
            }

            _chips.Add(new SimulatedChip(_wires, map, address));
            return _chips[^1];
        }
    }

    /// <summary>Makes one coming transfer fail with a NACK.</summary>
    /// <param name="afterBytes">How many written bytes the chip still takes, the pointer included. The transfer fails even if it has no more.</param>
    /// <param name="skipTransfers">How many transfers succeed first.</param>
    public void FailTransfer(int afterBytes = 0, int skipTransfers = 0) => _wires.FailTransfer(afterBytes, skipTransfers);

    /// <summary>Calls off the failures that have not happened yet.</summary>
    public void CancelFailures() => _wires.CancelFailures();

    /// <summary>Forgets the transfers, clocks and violations so far.</summary>
    public void ClearLog() => _wires.ClearLog();

    /// <summary>Prints each transfer on a line, with registers and fields by name.</summary>
    public void PrintTrace(TextWriter writer) => _wires.PrintTrace(writer);

    /// <summary>Opens a device. As on a real bus, that succeeds whether or not a chip is there.</summary>
    /// <exception cref="ArgumentException">The address is already open.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        lock (_wires.SyncRoot)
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

    void IChainingBus.Write(ReadOnlySpan<(int Address, int Length)> messages, ReadOnlySpan<byte> bytes)
    {
        lock (_wires.SyncRoot)
        {
            try
            {
                for (int i = 0; i < messages.Length; bytes = bytes[messages[i++].Length..])
                {
                    bool isRefused =
                        i + 1 < messages.Length && !(RepeatedStart && (ChainsMessages || messages[i + 1].Address == messages[0].Address));
                    Carry(messages[i].Address, bytes[..messages[i].Length], [], isLast: isRefused || i + 1 == messages.Length);
                    if (isRefused)
                    {
                        throw new IOException("This bus cannot chain messages.", Errno.Invalid);
                    }
                }
            }
            finally
            {
                Stop();
            }
        }
    }

    internal bool Release(int address) => _wires.Locked(() => _open.Remove(address));

    /// <summary>Runs one transfer from START to STOP.</summary>
    internal void Run(int address, ReadOnlySpan<byte> written, Span<byte> read)
    {
        lock (_wires.SyncRoot)
        {
            try
            {
                Carry(address, written, read, isLast: true);
            }
            finally
            {
                Stop();
            }
        }
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        _disposed = true;
        base.Dispose(disposing);
    }

    private void Carry(int address, ReadOnlySpan<byte> written, Span<byte> read, bool isLast)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (Math.Max(written.Length, read.Length) > MaxMessageLength)
        {
            throw new IOException(
                $"A message of {Math.Max(written.Length, read.Length)} bytes is longer than the {MaxMessageLength} that this bus takes."
            );
        }

        if (IsStuck)
        {
            throw new IOException("The bus is stuck, and the transfer timed out.", Errno.TimedOut);
        }

        Transfer transfer = new Exchange(_wires, _chips, address, _wires.NextFault(), isLast).Run(written, read);
        _wires.Add(transfer);
        if (!transfer.Acknowledged)
        {
            throw new IOException($"No acknowledge from I2C address 0x{address:X2}.", Errno.RemoteInputOutput);
        }
    }

    private void Stop() => _chips.ForEach(chip => chip.OnStop());
}
