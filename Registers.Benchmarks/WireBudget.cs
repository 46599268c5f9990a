using System.Device.I2c;
using System.Diagnostics;
using Registers.Definitions;
using Registers.Simulation;

namespace Registers.Benchmarks;

/// <summary>Sets the processor time of an operation against its time on a 1 MHz wire, whose clocks the simulator counts.</summary>
internal static class WireBudget
{
    private const int Calls = 1600;
    private const int Turns = 1000;

    public static void Measure()
    {
        Frame("Apply, one LED", frames => frames.OneLed);
        Frame("Apply, all 16", frames => frames.All16);
        Frame("Apply, a moving dot", frames => frames.MovingDot);
        Frame("Apply, two opposite dots", frames => frames.TwoOppositeDots);
        Report("Read a register", Tlc59116.RegisterMap, 0x60, device => Repeat(new Tlc59116(device), chip => chip.Mode2.Read()));
        Report(
            "Read a block of three axes",
            Mpu6050.RegisterMap,
            0x68,
            device => Repeat(new Mpu6050(device), chip => chip.Acceleration.Read())
        );
    }

    private static Action Repeat<TChip>(TChip chip, Action<TChip> call) => () => call(chip);

    private static void Frame(string title, Func<ApplyBenchmarks, Action> choose) =>
        Report(
            title,
            Tlc59116.RegisterMap,
            0x60,
            device =>
            {
                var frames = new ApplyBenchmarks();
                frames.Connect(device);
                return choose(frames);
            }
        );

    private static void Report(string title, RegisterMap map, int address, Func<I2cDevice, Action> connect)
    {
        using var bus = new SimulatedBus();
        bus.Add(map, address);
        Action simulated = connect(bus.CreateDevice(address)),
            timed = connect(new NullDevice(address));
        Time(simulated);
        bus.ClearLog();
        Time(simulated);
        double onWire = 1000.0 * bus.Clocks / Calls;

        // The JIT optimizes in stages, each of which it starts only after a quiet time.
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1.5;)
        {
            Time(timed);
        }

        double median = Enumerable.Range(0, Turns).Select(_ => Time(timed)).Order().ElementAt(Turns / 2);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Time(timed);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Console.WriteLine(
            $"{title}: {median:F0} ns, {median / onWire:P2} of {onWire / 1000:F0} us on the wire, {allocated} bytes in {Calls} calls"
        );
    }

    /// <summary>Nanoseconds for each call.</summary>
    private static double Time(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < Calls; i++)
        {
            action();
        }

        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / Calls;
    }
}
