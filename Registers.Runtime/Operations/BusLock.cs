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

    private int _depth;

    private BusLock(object syncRoot) => SyncRoot = syncRoot;

    public object SyncRoot { get; }

    public EventQueue Events { get; } = new();

    /// <summary>Whether the operation that holds the lock is part of no other.</summary>
    public bool IsOutermost => _depth == 1;

    public static BusLock Of(object syncRoot) => BySyncRoot.GetValue(syncRoot, static root => new BusLock(root));

    public static BusLock OfBus(int busId, bool isSpi = false) => ByBusId.GetOrAdd((isSpi, busId), static _ => Of(new object()));

    /// <summary>Starts an operation, which disposing the result ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scope Enter()
    {
        Monitor.Enter(SyncRoot);
        _depth++;
        return new Scope(this);
    }

    /// <summary>Leaves the bus to others for a time, before an operation has done anything. A user's own <c>lock</c> still holds.</summary>
    public void LetGoFor(TimeSpan time)
    {
        _depth--;
        Monitor.Exit(SyncRoot);
        Delay.Wait(time);
        Enter();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exit()
    {
        if (Events.HasCalls && _depth == 1)
        {
            RaiseAndExit();
            return;
        }

        _depth--;
        Monitor.Exit(SyncRoot);
    }

    private void RaiseAndExit()
    {
        FirstFailure failure = Events.Raise();
        Exit();
        failure.ThrowIfAny();
    }

    public readonly ref struct Scope(BusLock owner)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Dispose() => owner.Exit();
    }
}
