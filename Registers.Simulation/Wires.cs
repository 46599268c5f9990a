namespace Registers.Simulation;

/// <summary>What a simulated bus of either kind has: a lock, a log, and the failures that are to come.</summary>
internal sealed class Wires
{
    private readonly List<Transfer> _transfers = [];
    private readonly List<string> _violations = [];
    private readonly Dictionary<long, int> _faults = [];
    private long _count;
    private long _clocks;

    public object SyncRoot { get; } = new();

    public IReadOnlyList<Transfer> Transfers => Locked(_transfers.ToArray);

    public long Clocks => Locked(() => _clocks);

    public IReadOnlyList<string> Violations => Locked(_violations.ToArray);

    public void FailTransfer(int afterBytes, int skipTransfers)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(afterBytes);
        ArgumentOutOfRangeException.ThrowIfNegative(skipTransfers);
        Locked(() => _faults[_count + skipTransfers] = afterBytes);
    }

    public void CancelFailures()
    {
        lock (SyncRoot)
        {
            _faults.Clear();
        }
    }

    public void ClearLog()
    {
        lock (SyncRoot)
        {
            _transfers.Clear();
            _violations.Clear();
            _clocks = 0;
        }
    }

    public void PrintTrace(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        foreach (Transfer transfer in Transfers)
        {
            writer.WriteLine(transfer);
        }
    }

    /// <summary>Starts a transfer. If it is to fail, returns how many of its bytes arrive first.</summary>
    public int? NextFault() => _faults.Remove(_count++, out int accepted) ? accepted : null;

    public void Add(Transfer transfer)
    {
        _transfers.Add(transfer);
        _clocks += transfer.Clocks;
    }

    public void Complain(string violation)
    {
        string text = $"Transfer {_transfers.Count + 1}: {violation}";
        if (_violations.Count == 0 || _violations[^1] != text)
        {
            _violations.Add(text);
        }
    }

    public T Locked<T>(Func<T> action)
    {
        lock (SyncRoot)
        {
            return action();
        }
    }
}
