namespace Registers;

/// <summary>The parts that serve one chip or one group, and the operations on them.</summary>
internal sealed class Connection
{
    private TransferOptions _options = TransferOptions.Default;
    private ApplyOperation? _apply;
    private ReadStateOperation? _readState;

    public Connection(RegisterMap map, Transport transport, BusLock busLock, TransferOptions options)
    {
        (Map, Transport, Lock, Options) = (map, transport, busLock, options);
        Listeners = new Listeners(busLock.Events);
        Memory = new ChipMemory(map, Listeners);
        byte[] buffer = new byte[map.Pointer.Length + Math.Min(8 * map.State.Length, TransferOptions.LongestMessage)];
        Burst = new BurstWriter(map, transport, Memory, buffer);
        Reader = new ReadOperation(this, buffer);
        Writer = new WriteOperation(this);
        Preparation = new Preparation(this);
    }

    public RegisterMap Map { get; }

    public Transport Transport { get; }

    public BusLock Lock { get; }

    public object SyncRoot => Lock.SyncRoot;

    public Listeners Listeners { get; }

    public ChipMemory Memory { get; }

    public BurstWriter Burst { get; }

    public Preparation Preparation { get; set; }

    /// <summary>Whether several chips answer, so that nothing can be assumed of what they hold.</summary>
    public bool IsGroup { get; init; }

    public ReadOperation Reader { get; }

    public WriteOperation Writer { get; }

    public ApplyOperation StateWriter => _apply ??= new ApplyOperation(this);

    public ReadStateOperation StateReader => _readState ??= new ReadStateOperation(this);

    public TransferOptions Options
    {
        get => _options;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            RegisterInfo widest = Map.All.MaxBy(register => register.Size)!;
            int needed = Map.Pointer.Length + widest.Shape.Length;
            lock (SyncRoot)
            {
                _options =
                    needed <= value.MaxTransferLength
                        ? value
                        : throw new ArgumentOutOfRangeException(
                            nameof(value),
                            $"{widest} of the {Map} needs transfers of {needed} bytes, and MaxTransferLength is {value.MaxTransferLength}."
                        );
            }
        }
    }

    /// <summary>Starts an operation, which holds the bus until the result is disposed.</summary>
    public BusLock.Scope Begin()
    {
        BusLock.Scope scope = Lock.Enter();
        if (Transport.IsClosed)
        {
            scope.Dispose();
            Transport.ThrowClosed();
        }

        if (IsGroup)
        {
            Memory.DoubtAll();
        }

        return scope;
    }
}
