using System.Diagnostics;

namespace Registers;

/// <summary>The callers that wait for a chip to finish a command or a write. They get it in the order in which they came, and leave the bus free meanwhile.</summary>
internal sealed class WaitingLine(Connection connection)
{
    private static readonly TimeSpan LookAgain = TimeSpan.FromMilliseconds(1);

    /// <summary>How long a free chip is kept for the first in line, whose thread may be held up by those behind it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    /// <summary>It has its own lock, so that a caller can leave without the bus.</summary>
    private readonly List<long> _tickets = [];
    private long _lastTicket;

    /// <summary>The first in line, and since when the chip is known to have been free for it.</summary>
    private (long Ticket, long Since) _called;

    /// <summary>Whether an operation has let go of the bus, and is not over.</summary>
    private bool _isTaken;

    private TimeSpan BusyFor => Delay.Longer(connection.Pending?.Remaining ?? TimeSpan.Zero, connection.Transport.BusyFor);

    /// <summary>Returns when it is the caller's turn. The caller holds the bus, and has done nothing yet. One that cannot let go of it goes first.</summary>
    public void Wait()
    {
        if (connection.Pending is null && _tickets.Count == 0 && !_isTaken && BusyFor <= TimeSpan.Zero)
        {
            return;
        }

        long ticket = Join();
        try
        {
            while (TimeUntil(ticket) is { Ticks: > 0 } time && connection.Lock.TryLetGoFor(time)) { }
        }
        finally
        {
            Leave(ticket);
        }
    }

    /// <summary>
    /// Waits out the write delay at the end of an operation. The bus is free meanwhile, unless a group or a driver is at work,
    /// whose other chips would not know.
    /// </summary>
    public void Rest()
    {
        if (connection.Transport.BusyFor <= TimeSpan.Zero)
        {
            return;
        }

        (bool wasTaken, bool mayLetGo) = (_isTaken, !connection.IsGroup && connection.Listeners.Acting is null);
        _isTaken = true;
        try
        {
            while (mayLetGo && connection.Transport.BusyFor is { Ticks: > 0 } time && connection.Lock.TryLetGoFor(time)) { }
        }
        finally
        {
            _isTaken = wasTaken;
        }

        connection.WaitUntilIdle();
    }

    /// <summary>
    /// The same between two writes. A caller that cannot let go of the bus may come between them, so a chip that has to be prepared
    /// keeps the bus, and its next transfer waits.
    /// </summary>
    public void RestBetweenWrites()
    {
        if (connection.Map.Preparing.Length == 0)
        {
            Rest();
        }
    }

    /// <summary>Runs an operation in its turn, and blocks no thread until then unless that holds the bus.</summary>
    public async Task<T> RunAsync<T>(Func<T> operation, CancellationToken cancellationToken)
    {
        long ticket = Join();
        try
        {
            while (true)
            {
                (TimeSpan time, T? result) = RunIfDue(ticket, operation, cancellationToken);
                if (time == TimeSpan.Zero)
                {
                    return result!;
                }

                await connection.Lock.PauseAsync(time, cancellationToken).ConfigureAwait(false);
            }
        }
        finally
        {
            Leave(ticket);
        }
    }

    private (TimeSpan Time, T? Result) RunIfDue<T>(long ticket, Func<T> operation, CancellationToken cancellationToken)
    {
        bool goesFirst = Monitor.IsEntered(connection.Lock.SyncRoot);
        using BusLock.Scope scope = connection.Lock.Enter();
        cancellationToken.ThrowIfCancellationRequested();
        return (goesFirst ? BusyFor : TimeUntil(ticket)) is { Ticks: > 0 } time && !connection.Transport.IsClosed
            ? (time, default)
            : (TimeSpan.Zero, operation());
    }

    /// <summary>How long to wait before asking again, or zero if the turn has come. Nobody waits for a chip that is closed.</summary>
    private TimeSpan TimeUntil(long ticket)
    {
        if (connection.Transport.IsClosed)
        {
            return TimeSpan.Zero;
        }

        if (Delay.Longer(BusyFor, _isTaken ? LookAgain : TimeSpan.Zero) is { Ticks: > 0 } busyFor)
        {
            _called = default;
            return busyFor;
        }

        lock (_tickets)
        {
            if (_tickets is not [var first, ..] || first >= ticket)
            {
                return TimeSpan.Zero;
            }

            _called = _called.Ticket == first ? _called : (first, Stopwatch.GetTimestamp());
            if (Stopwatch.GetElapsedTime(_called.Since) > Patience)
            {
                _tickets.RemoveAt(0); // It still goes ahead of any later ticket when it comes.
            }

            return LookAgain;
        }
    }

    private long Join()
    {
        lock (_tickets)
        {
            _tickets.Add(++_lastTicket);
            return _lastTicket;
        }
    }

    private void Leave(long ticket)
    {
        lock (_tickets)
        {
            _tickets.Remove(ticket);
        }
    }
}
