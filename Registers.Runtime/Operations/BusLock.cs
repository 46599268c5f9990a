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

    public static BusLock Of(object syncRoot) => BySyncRoot.GetValue(syncRoot, static root => new BusLock(root));

    public static BusLock OfBus(int busId, bool isSpi = false) => ByBusId.GetOrAdd((isSpi, busId), static _ => Of(new object()));

    /// <summary>Starts an operation, which disposing the result ends.</summary>
    public Scope Enter()
    {
        Monitor.Enter(SyncRoot);
        _depth++;
        return new Scope(this);
    }

    private void Exit()
    {
        FirstFailure failure = _depth == 1 && !Events.IsEmpty ? Events.Raise() : default;
        _depth--;
        Monitor.Exit(SyncRoot);
        failure.ThrowIfAny();
    }

    public readonly ref struct Scope(BusLock owner)
    {
        public void Dispose() => owner.Exit();
    }
}
