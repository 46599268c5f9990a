namespace Registers.Tests.Harness;

internal static class Threads
{
    /// <summary>Runs the work on so many threads at once, each with its number.</summary>
    public static void Run(int count, Action<int> work) =>
        Task.WaitAll([
            .. Enumerable.Range(0, count).Select(number => Task.Factory.StartNew(() => work(number), TaskCreationOptions.LongRunning)),
        ]);
}
