using System.Diagnostics;

namespace Registers;

/// <summary>Waits that are never too short.</summary>
internal static class Delay
{
    /// <summary>Sleeping can overshoot by about this much, so the end of a wait is spent yielding.</summary>
    private static readonly TimeSpan SleepSlack = TimeSpan.FromMilliseconds(2);

    /// <summary>How often a long wait looks whether it is still wanted.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(10);

    public static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;

    public static void Wait(TimeSpan time)
    {
        if (time > TimeSpan.Zero)
        {
            WaitOut(time);
        }
    }

    /// <summary>Waits for a short time, or for a part of a long one. The caller then asks what is left.</summary>
    public static void WaitSlice(TimeSpan time)
    {
        if (time > Slice + SleepSlack)
        {
            Thread.Sleep(Slice);
        }
        else
        {
            Wait(time);
        }
    }

    /// <inheritdoc cref="WaitSlice"/>
    public static Task WaitSliceAsync(TimeSpan time, CancellationToken cancellationToken) =>
        Task.Delay((int)Math.Ceiling(Math.Min(time.TotalMilliseconds, Slice.TotalMilliseconds)), cancellationToken);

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
