namespace Registers;

/// <summary>The parts that serve one chip or one group, and the operations on them.</summary>
internal sealed class Connection
{
    private ApplyOperation? _apply;
    private ReadStateOperation? _readState;
    private CommandOperation? _commands;
    private long _lastOperation;

    public Connection(Transport transport, BusLock busLock, TransferOptions options)
    {
        RegisterMap map = transport.Map;
        (Map, Transport, Lock) = (map, transport, busLock);
        Limits = new TransferLimits(transport, options);
        Listeners = new Listeners(busLock.Events);
        Memory = new ChipMemory(map, Listeners);
        transport.Failed = () => Memory.Forget(Loss.Failure);
        int data = Math.Clamp(
            8 * map.State.Length,
            map.All.Select(TransferLimits.LeastData).DefaultIfEmpty().Max(),
            TransferOptions.LongestMessage
        );
        Buffer = new byte[Math.Max(map.ReadPointer.Length, map.WritePointer.Length) + data];
        Burst = new BurstWriter(map, transport, Memory, Buffer);
        Preparation = new Preparation(this);
        Line = new WaitingLine(this);
        Settings = new ScaleSettings(this);
    }

    public RegisterMap Map { get; }

    public Transport Transport { get; }

    public BusLock Lock { get; }

    public Listeners Listeners { get; }

    public ChipMemory Memory { get; }

    /// <summary>Room for one message.</summary>
    public byte[] Buffer { get; }

    public BurstWriter Burst { get; }

    public Preparation Preparation { get; set; }

    /// <summary>Whether several chips answer, so that nothing can be assumed of what they hold.</summary>
    public bool IsGroup { get; init; }

    /// <summary>The command that the chip is busy with, if any.</summary>
    public PendingCommand? Pending { get; set; }

    public WaitingLine Line { get; }

    public IScaleSource Settings { get; }

    public ReadOperation Reader => new(this);

    public WriteOperation Writer => new(this);

    /// <summary>One that rests between two transfers is left to its caller.</summary>
    public ApplyOperation StateWriter => _apply is { IsResting: false } ? _apply : _apply = new ApplyOperation(this);

    public ReadStateOperation StateReader => _readState ??= new ReadStateOperation(this);

    public CommandOperation Commands => _commands ??= new CommandOperation(this);

    /// <summary>It is replaced only under the lock.</summary>
    public TransferLimits Limits { get; set; }

    /// <summary>Starts an operation, which holds the bus until the result is disposed.</summary>
    public BusLock.Scope Begin()
    {
        BusLock.Scope scope = Lock.Enter();
        try
        {
            Line.Wait();
            MakeReady();
            return scope;
        }
        catch
        {
            scope.Dispose();
            throw;
        }
    }

    /// <summary>Sees the chip's command and its write delay to the end, and holds the bus meanwhile.</summary>
    public void WaitUntilIdle()
    {
        Pending?.Finish();
        Transport.WaitOutWriteDelay();
    }

    /// <summary>For a caller that holds the bus throughout: refuses a chip that is closed, and waits until it is idle.</summary>
    public void MakeReady()
    {
        Transport.ThrowIfClosed();
        WaitUntilIdle();
        if (IsGroup)
        {
            Memory.Forget(Loss.UnknownWrite); // Each member has also been written alone.
        }
        else if (Limits.Options.AlwaysPrepare && _lastOperation != Lock.OperationNumber)
        {
            _lastOperation = Lock.OperationNumber;
            Memory.Forget(Loss.Preparation);
        }
    }
}
