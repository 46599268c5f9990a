using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>
/// The lock of a bus. It holds users' events back until the outermost operation ends, so that a handler finds every chip's memory
/// right and every wait over, and cannot cut the operation short by throwing.
/// </summary>
internal sealed class BusLock
{
    private static readonly ConditionalWeakTable<object, BusLock> BySyncRoot = [];
    private static readonly ConcurrentDictionary<(bool IsSpi, int Id), BusLock> ByBusId = new();
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private int _depth;

    private BusLock(object syncRoot) => SyncRoot = syncRoot;

    public object SyncRoot { get; }

    public EventQueue Events { get; } = new();

    /// <summary>A number that changes with each outermost operation.</summary>
    public long OperationNumber { get; private set; }

    public static BusLock Of(object syncRoot) => BySyncRoot.GetValue(syncRoot, static root => new BusLock(root));

    public static BusLock OfBus(int busId, bool isSpi = false) => ByBusId.GetOrAdd((isSpi, busId), static _ => Of(new object()));

    /// <summary>Starts an operation, which disposing the result ends.</summary>
    public Scope Enter()
    {
        Monitor.Enter(SyncRoot);
        OperationNumber += ++_depth == 1 ? 1 : 0;
        return new Scope(this);
    }

    /// <summary>Leaves the bus to others for a <see cref="Delay.WaitSlice"/>.</summary>
    /// <returns>False, and at once, if the thread also holds the bus for a user's <c>lock</c> or for another operation.</returns>
    public bool TryLetGoFor(TimeSpan time)
    {
        if (_depth > 1)
        {
            return false;
        }

        EventQueue.Call[] events = Events.Suspend();
        _depth--;
        Monitor.Exit(SyncRoot);
        try
        {
            bool isFree = !Monitor.IsEntered(SyncRoot);
            Delay.WaitSlice(isFree ? time : TimeSpan.Zero);
            return isFree;
        }
        finally
        {
            Enter();
            Events.Resume(events);
        }
    }

    /// <summary>
    /// A <see cref="Delay.WaitSlice"/> in an async method. It blocks a thread that holds the bus: the method could not go on in another
    /// thread until this one had let go, and this one may be about to wait for the method.
    /// </summary>
    public Task PauseAsync(TimeSpan time, CancellationToken cancellationToken)
    {
        if (!Monitor.IsEntered(SyncRoot))
        {
            return Delay.WaitSliceAsync(time, cancellationToken);
        }

        cancellationToken.ThrowIfCancellationRequested();
        Delay.WaitSlice(time);
        return Task.CompletedTask;
    }

    /// <summary>For an async method that was started under the lock: waits for its caller to let go.</summary>
    /// <exception cref="InvalidOperationException">The caller does not, and so is probably waiting for the method.</exception>
    public void WaitUntilLetGo()
    {
        if (!Monitor.TryEnter(SyncRoot, Patience))
        {
            throw new InvalidOperationException(
                $"An async wait was started under SyncRoot, which is still held after {Patience.TotalSeconds} s. Under the lock, call WaitUntil instead."
            );
        }

        Monitor.Exit(SyncRoot);
    }

    private void Exit()
    {
        FirstFailure failure = _depth == 1 ? Events.Raise() : default;
        _depth--;
        Monitor.Exit(SyncRoot);
        failure.ThrowIfAny();
    }

    public readonly ref struct Scope(BusLock owner)
    {
        public void Dispose() => owner.Exit();
    }
}
