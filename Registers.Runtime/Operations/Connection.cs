using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>The parts that serve one chip or one group, and the operations on them.</summary>
internal sealed class Connection
{
    private TransferOptions _options = TransferOptions.Default;
    private (Costs Cheapest, Costs Fewest) _costs;
    private ApplyOperation? _apply;
    private ReadStateOperation? _readState;

    public Connection(Transport transport, BusLock busLock, TransferOptions options)
    {
        RegisterMap map = transport.Map;
        (Map, Transport, Lock, Options) = (map, transport, busLock, options);
        Listeners = new Listeners(busLock.Events);
        Memory = new ChipMemory(map, Listeners);
        transport.Failed = Memory.ForgetPage;
        Buffer = new byte[
            Math.Max(map.ReadPointer.Length, map.WritePointer.Length) + Math.Min(8 * map.State.Length, TransferOptions.LongestMessage)
        ];
        Burst = new BurstWriter(map, transport, Memory, Buffer);

        Preparation = new Preparation(this);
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

    public ReadOperation Reader => new(this);

    public WriteOperation Writer => new(this);

    public ApplyOperation StateWriter => _apply ??= new ApplyOperation(this);

    public ReadStateOperation StateReader => _readState ??= new ReadStateOperation(this);

    public TransferOptions Options
    {
        get => _options;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            TransferOptions options = value.On(Map);
            int readPointer = Map.IsSpi ? Map.ReadPointer.Length : 0;
            RegisterInfo widest = Map.All.MaxBy(register => register.Size)!;
            int needed = Math.Max(readPointer, Map.WritePointer.Length) + widest.Shape.Length;
            if (needed > options.MaxTransferLength)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(value),
                    $"{widest} of the {Map} needs transfers of {needed} bytes, and MaxTransferLength is {options.MaxTransferLength}."
                );
            }

            lock (SyncRoot)
            {
                (_options, _costs) = (
                    options,
                    (new Costs(Map, options, singleTransfer: false), new Costs(Map, options, singleTransfer: true))
                );
                (LongestRead, LongestWrite) = (options.MaxTransferLength - readPointer, _costs.Cheapest.MaxData);
            }
        }
    }

    /// <summary>The most bytes of registers that one transfer may read.</summary>
    public int LongestRead { get; private set; }

    /// <summary>The most that one may write.</summary>
    public int LongestWrite { get; private set; }

    public Costs CostsOf(bool singleTransfer) => singleTransfer ? _costs.Fewest : _costs.Cheapest;

    /// <summary>Starts an operation, which holds the bus until the result is disposed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
