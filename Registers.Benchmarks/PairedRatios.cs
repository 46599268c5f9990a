using System.Diagnostics;

namespace Registers.Benchmarks;

/// <summary>
/// Times the two sides of each close comparison in turns of about a millisecond. A shared machine changes speed from one second
/// to the next, which moves BenchmarkDotNet's ratios by more than these differ, but hits both halves of a turn alike.
/// </summary>
internal static class PairedRatios
{
    private const int Turns = 1000;

    /// <summary>The JIT optimizes in stages, each of which it starts only after a quiet time.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);

    public static void Measure()
    {
        var plans = new PlanningBenchmarks();
        Report("Planning", plans.Registers100, plans.Registers1000, calls: 50);

        var pca9685 = new Pca9685Benchmarks();
        pca9685.Setup();
        Report("PCA9685", pca9685.DotnetIot, pca9685.Apply, calls: 1000);
    }

    public static void Report(string title, Action baseline, Action ours, int calls)
    {
        double Turn() => Time(ours, calls) / Time(baseline, calls);

        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            Turn();
        }

        double[] ratios = [.. Enumerable.Range(0, Turns).Select(_ => Turn()).Order()];
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        double nanoseconds = Time(ours, calls) * 1e9 / Stopwatch.Frequency / calls;
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        Console.WriteLine(
            $"{title}: median {ratios[Turns / 2]:0.00}, quartiles {ratios[Turns / 4]:0.00} and {ratios[3 * Turns / 4]:0.00}; {nanoseconds:0} ns, {allocated / calls} bytes"
        );
    }

    private static double Time(Action action, int calls)
    {
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < calls; i++)
        {
            action();
        }

        return Stopwatch.GetTimestamp() - start;
    }
}
