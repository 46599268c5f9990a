using System.Device.I2c;
using Registers;
using Registers.Simulation;

namespace SampleChips;

/// <summary>The recipes of the manual, each on a simulated chip.</summary>
internal static class Recipes
{
    private static int s_nextAddress = 0x20;

    public static async Task RunAsync()
    {
        using var bus = new SimulatedBus();
        SplitValue(Open<Gauge>(bus, model => model.SetValue("Voltage", 3700.4)));
        Block(Open<Compass>(bus, model => model.SetBytes("STATUS", [1])));
        Bcd(Open<Clock>(bus, model => model.SetValue("MIN", 59)));
        Banks(Open<Banked>(bus));
        Fifo(Open<Logger>(bus, model => model.SetValue("COUNT", 3)));
        await CommandsAsync(Open<Hygro>(bus, model => model.SetValue("Measure.T", 21.5)));
        bus.PrintTrace(Console.Out);
    }

    private static void SplitValue(I2cDevice device)
    {
        using var gauge = new Gauge(device);
        Console.WriteLine($"{gauge.Voltage.Read()} mV");
    }

    private static void Block(I2cDevice device)
    {
        using var compass = new Compass(device);
        compass.Status.WaitUntil(status => status.Ready, TimeSpan.FromMilliseconds(20));
        Console.WriteLine(compass.Field.Read());
    }

    private static void Bcd(I2cDevice device)
    {
        using var clock = new Clock(device);
        clock.Time.Modify(time => time with { Sec = new() { S = 45 } });
    }

    private static void Banks(I2cDevice device)
    {
        using var banked = new Banked(device);
        banked.Trim.Write(3);
    }

    private static void Fifo(I2cDevice device)
    {
        using var logger = new Logger(device);
        byte[] samples = new byte[logger.Count.Read()];
        logger.Fifo.Read(samples);
    }

    private static async Task CommandsAsync(I2cDevice device)
    {
        using var hygro = new Hygro(device);
        Console.WriteLine($"{(await hygro.MeasureAsync()).T:0.0} °C");
    }

    private static I2cDevice Open<TChip>(SimulatedBus bus, Action<SimulatedChip>? prepare = null)
        where TChip : Chip, IChip<TChip>
    {
        int address = s_nextAddress++;
        SimulatedChip model = bus.Add<TChip>(address);
        prepare?.Invoke(model);
        return bus.CreateDevice(address);
    }
}
