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
