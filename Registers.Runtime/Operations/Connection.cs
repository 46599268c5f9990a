namespace Registers;

/// <summary>The parts that serve one chip or one group, and the operations on them.</summary>
internal sealed class Connection
{
    private readonly RegisterInfo? _widest;
    private TransferOptions _options = TransferOptions.Default;
    private (Costs Cheapest, Costs Fewest) _costs;
    private ApplyOperation? _apply;
    private ReadStateOperation? _readState;
    private CommandOperation? _commands;
    private long _lastOperation;

    public Connection(Transport transport, BusLock busLock, TransferOptions options)
    {
        RegisterMap map = transport.Map;
        (Map, Transport, Lock) = (map, transport, busLock);
        _widest = map.All.MaxBy(LeastData);
        Options = options;
        Listeners = new Listeners(busLock.Events);
        Memory = new ChipMemory(map, Listeners);
        transport.Failed = () => Memory.Forget(Loss.Failure);
        int data = Math.Clamp(8 * map.State.Length, LeastData(_widest), TransferOptions.LongestMessage);
        Buffer = new byte[Math.Max(map.ReadPointer.Length, map.WritePointer.Length) + data];
        Burst = new BurstWriter(map, transport, Memory, Buffer);
        Preparation = new Preparation(this);
        Line = new WaitingLine(this);
    }

    public RegisterMap Map { get; }

    public Transport Transport { get; }

    public BusLock Lock { get; }

    public object SyncRoot => Lock.SyncRoot;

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

    public ConditionSetter Conditions => new(this);

    public ReadOperation Reader => new(this);

    public WriteOperation Writer => new(this);

    public ApplyOperation StateWriter => _apply ??= new ApplyOperation(this);

    public ReadStateOperation StateReader => _readState ??= new ReadStateOperation(this);

    public CommandOperation Commands => _commands ??= new CommandOperation(this);

    public TransferOptions Options
    {
        get => _options;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            TransferOptions options = value.On(Map);
            int readPointer = Map.IsSpi ? Map.ReadPointer.Length : 0;
            if (LongestMessage(readPointer) is var (subject, needed) && needed > options.MaxTransferLength)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(value),
                    $"{subject} of the {Map} needs transfers of {needed} bytes, and MaxTransferLength is {options.MaxTransferLength}."
                );
            }

            lock (SyncRoot)
            {
                (_options, _costs) = (
                    options,
                    (new Costs(Map, options, singleTransfer: false), new Costs(Map, options, singleTransfer: true))
                );
                (LongestRead, LongestWrite) = (Map.Bus.DataLength(options.MaxTransferLength - readPointer), _costs.Cheapest.MaxData);
            }
        }
    }

    /// <summary>The most bytes of registers that one transfer may read.</summary>
    public int LongestRead { get; private set; }

    /// <summary>The most that one may write.</summary>
    public int LongestWrite { get; private set; }

    public Costs CostsOf(bool singleTransfer) => singleTransfer ? _costs.Fewest : _costs.Cheapest;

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

    /// <summary>For a caller that holds the bus throughout: refuses a chip that is closed, and sees its command to the end.</summary>
    public void MakeReady()
    {
        Transport.ThrowIfClosed();
        Pending?.Finish();
        if (IsGroup)
        {
            Memory.Forget(Loss.UnknownWrite); // Each member has also been written alone.
        }
        else if (_options.AlwaysPrepare && _lastOperation != Lock.OperationNumber)
        {
            _lastOperation = Lock.OperationNumber;
            Memory.Forget(Loss.Preparation);
        }
    }

    /// <summary>The fewest data bytes that a transfer must be able to carry for a register. For a port that is one group of its checksum.</summary>
    private int LeastData(RegisterInfo? register) =>
        Math.Max(register?.Shape.Length ?? 0, register?.IsPort == true ? Map.Bus.Checksum?.Every ?? 0 : 0);

    /// <summary>The register or the command that takes the most bytes in one message.</summary>
    private (object? Subject, int Length) LongestMessage(int readPointer) =>
        Map
            .Commands.Select(command => ((object?)command, Length: command.LongestMessage(Map.Bus)))
            .Prepend((_widest, Length: Math.Max(readPointer, Map.WritePointer.Length) + Map.Bus.WireLength(LeastData(_widest))))
            .MaxBy(message => message.Length);
}
