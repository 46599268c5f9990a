using System.Diagnostics;

namespace Registers;

/// <summary>Waits that are never too short.</summary>
internal static class Delay
{
    /// <summary>Sleeping can overshoot by about this much, so the end of a wait is spent yielding.</summary>
    private static readonly TimeSpan SleepSlack = TimeSpan.FromMilliseconds(2);

    public static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;

    public static void Wait(TimeSpan time)
    {
        if (time > TimeSpan.Zero)
        {
            WaitOut(time);
        }
    }

    /// <summary>A timer counts in whole milliseconds, and may fire early.</summary>
    public static async Task WaitAsync(TimeSpan time, CancellationToken cancellationToken)
    {
        long start = Stopwatch.GetTimestamp();
        for (TimeSpan left = time; left > TimeSpan.Zero; left = time - Stopwatch.GetElapsedTime(start))
        {
            await Task.Delay((int)Math.Ceiling(left.TotalMilliseconds), cancellationToken).ConfigureAwait(false);
        }
    }

    private static void WaitOut(TimeSpan time)
    {
        long start = Stopwatch.GetTimestamp();
        if (time > SleepSlack)
        {
            Thread.Sleep(time - SleepSlack);
        }

        while (Stopwatch.GetElapsedTime(start) <= time)
        {
            Thread.Yield();
        }
    }
}
