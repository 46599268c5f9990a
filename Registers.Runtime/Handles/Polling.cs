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
    private const int PauseInMilliseconds = 1;

    public static T Until<TSource, T>(TSource source, Func<T, bool> predicate, TimeSpan timeout)
        where TSource : struct, IPolled<T>
    {
        Check(source, predicate, timeout);
        long start = Stopwatch.GetTimestamp();
        T value;
        while (!Try(source, predicate, timeout, start, out value))
        {
            Thread.Sleep(PauseInMilliseconds);
        }

        return value;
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
            while (true)
            {
                await source.Connection.Commands.UntilFreeAsync(cancellationToken).ConfigureAwait(false);
                if (Try(source, predicate, timeout, start, out T value))
                {
                    return value;
                }

                await Task.Delay(PauseInMilliseconds, cancellationToken).ConfigureAwait(false);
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

    /// <summary>It gives up only on a read that began after the time was over, so a thread that was held up misses nothing.</summary>
    private static bool Try<TSource, T>(TSource source, Func<T, bool> predicate, TimeSpan timeout, long start, out T value)
        where TSource : struct, IPolled<T>
    {
        bool isLast = timeout != Timeout.InfiniteTimeSpan && Stopwatch.GetElapsedTime(start) >= timeout;
        bool isRight = predicate(value = source.Read());
        return isRight || !isLast
            ? isRight
            : throw new TimeoutException(
                $"{source.Name} of the {source.Connection.Transport} is still {value} after {timeout.TotalMilliseconds} ms."
            );
    }
}
