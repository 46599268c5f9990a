using System.Diagnostics;

namespace Registers;

/// <summary>Something that can be read again and again.</summary>
internal interface IPolled<T>
{
    Connection Connection { get; }

    string Name { get; }

    /// <summary>Whether reading it changes nothing.</summary>
    bool IsHarmless { get; }

    T Read();
}

/// <summary>Reads until a value is right. Between two reads the bus is free.</summary>
internal static class Polling
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(1);

    public static T Until<TSource, T>(TSource source, Func<T, bool> predicate, TimeSpan timeout)
        where TSource : struct, IPolled<T>
    {
        Check(source, predicate, timeout);
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            bool isLast = IsOver(timeout, start);
            T value = source.Read();
            if (predicate(value))
            {
                return value;
            }

            if (isLast)
            {
                throw TimedOut(source, value, timeout);
            }

            Thread.Sleep(Pause);
        }
    }

    public static Task<T> UntilAsync<TSource, T>(
        TSource source,
        Func<T, bool> predicate,
        TimeSpan timeout,
        CancellationToken cancellationToken
    )
        where TSource : struct, IPolled<T>
    {
        Check(source, predicate, timeout);
        return Poll(Stopwatch.GetTimestamp());

        async Task<T> Poll(long start)
        {
            bool callerHoldsBus = Monitor.IsEntered(source.Connection.Lock.SyncRoot);
            while (true)
            {
                bool isLast = IsOver(timeout, start);
                T value = await source.Connection.Line.RunAsync(source.Read, cancellationToken).ConfigureAwait(false);
                if (predicate(value))
                {
                    return value;
                }

                if (isLast)
                {
                    throw TimedOut(source, value, timeout);
                }

                // It must not block such a caller, who may go on to cause what is awaited.
                await Delay.WaitSliceAsync(Pause, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
                if (callerHoldsBus)
                {
                    source.Connection.Lock.WaitUntilLetGo();
                    callerHoldsBus = false;
                }
            }
        }
    }

    public static void ThrowIfHarmful<TSource, T>(TSource source)
        where TSource : struct, IPolled<T>
    {
        if (!source.IsHarmless)
        {
            throw new InvalidOperationException($"Reading {source.Name} clears bits, which would be lost. Call Read, and use each value.");
        }
    }

    private static void Check<TSource, T>(TSource source, Func<T, bool> predicate, TimeSpan timeout)
        where TSource : struct, IPolled<T>
    {
        ArgumentNullException.ThrowIfNull(predicate);
        ArgumentOutOfRangeException.ThrowIfLessThan(
            timeout == Timeout.InfiniteTimeSpan ? TimeSpan.Zero : timeout,
            TimeSpan.Zero,
            nameof(timeout)
        );
        ThrowIfHarmful<TSource, T>(source);
    }

    /// <summary>It is asked before a read, so that a thread that was held up gets one more look.</summary>
    private static bool IsOver(TimeSpan timeout, long start) =>
        timeout != Timeout.InfiniteTimeSpan && Stopwatch.GetElapsedTime(start) >= timeout;

    private static TimeoutException TimedOut<TSource, T>(TSource source, T value, TimeSpan timeout)
        where TSource : struct, IPolled<T> =>
        new($"{source.Name} of the {source.Connection.Transport} is still {value} after {timeout.TotalMilliseconds} ms.");
}
