namespace Registers.Tests.Runtime;

/// <summary>Waiting is fair and cannot hang. The time limits only end a test that would never end.</summary>
public sealed class WaitingTests : OnBus
{
    private static readonly TimeSpan Forever = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task An_async_method_that_is_waited_for_under_the_lock_ends_or_throws()
    {
        (Radio chip, SimulatedChip model) = Bus.Connect<Radio>();
        model.SetValue("Listen.LEVEL", 9);
        Task<T> UnderLock<T>(Func<Task<T>> start) =>
            OnThread(() =>
                {
                    lock (chip.SyncRoot)
                    {
                        return start().GetAwaiter().GetResult();
                    }
                })
                .WaitAsync(Forever);

        Assert.Equal(9, (await UnderLock(() => chip.ListenAsync())).Level);
        InvalidOperationException error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            UnderLock(() => chip.Power.WaitUntilAsync(power => power == 3, Timeout.InfiniteTimeSpan))
        );
        Assert.Contains("call WaitUntil instead", error.Message);
    }

    [Fact]
    public async Task A_wait_that_is_started_under_the_lock_lets_its_caller_go_on()
    {
        (Radio chip, _) = Bus.Connect<Radio>();
        Task<byte> wait;
        lock (chip.SyncRoot)
        {
            wait = chip.Power.WaitUntilAsync(power => power == 3, Forever);
        }

        chip.Power.Write(3);
        Assert.Equal(3, await wait);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_caller_that_waits_gets_the_chip_ahead_of_a_thread_that_loops_a_command(bool isAsync)
    {
        (Radio chip, SimulatedChip model) = Bus.Connect<Radio>();
        (int commands, int atRead) = (0, 0);
        model.CommandReceived += _ => Interlocked.Increment(ref commands);
        model.Reading += _ => atRead = commands;
        using var stop = new CancellationTokenSource();
        Task<bool> loop = OnThread(() =>
        {
            while (!stop.IsCancellationRequested)
            {
                chip.Listen();
            }

            return true;
        });

        // A thread that is held up between counting and calling sees more, so the median decides.
        int[] passed = await OnThread(() =>
            Enumerable
                .Range(0, 15)
                .Select(_ =>
                {
                    int start = Volatile.Read(ref commands);
                    SpinWait.SpinUntil(() => Volatile.Read(ref commands) > start);
                    int before = Volatile.Read(ref commands);
                    _ = isAsync ? chip.Power.WaitUntilAsync(_ => true, Forever).Result : chip.Power.Read();
                    return atRead - before;
                })
                .Order()
                .ToArray()
        );
        await stop.CancelAsync();
        await loop;
        Assert.InRange(passed[passed.Length / 2], 0, 1);
    }

    [Fact]
    public async Task During_a_command_the_bus_is_free_and_Dispose_ends_every_wait_for_it()
    {
        using var bus = new ChipBus(Bus);
        (_, _) = (Bus.Add<Radio>(0x10), Bus.Add<Radio>(0x11));
        (Radio chip, Radio other) = (bus.Open<Radio>(0x10), bus.Open<Radio>(0x11));
        Task[] waiting = [chip.SurveyAsync(), chip.Power.WaitUntilAsync(_ => true, Forever), OnThread(chip.Power.Read)];
        other.Power.Read();
        Assert.Equal(["10: C2", "11: 00 r1"], Bus.Take(withAddress: true));

        chip.Dispose();
        foreach (Task task in waiting.Append(OnThread(chip.Power.Read)))
        {
            await Assert.ThrowsAsync<ObjectDisposedException>(() => task.WaitAsync(Forever));
        }
    }

    private static Task<T> OnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
