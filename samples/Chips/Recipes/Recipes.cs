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
        Ranges(Open<Shaker>(bus, model => model.SetBytes("X", [0x10, 0x00])));
        Eeprom(Open<Store>(bus));
        SimulatedChip weather = bus.Add<Bme280>(0x76);
        weather.WasReset += () => Calibrate(weather);
        Formulas(bus.CreateDevice(0x76));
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

    private static void Ranges(I2cDevice device)
    {
        using var shaker = new Shaker(device);
        shaker.Config.Write(new() { Range = Shaker.ConfigRange.G8 });
        Console.WriteLine($"{shaker.X.Read()} g");
    }

    private static void Eeprom(I2cDevice device)
    {
        using var store = new Store(device);
        store.Cell.Write(30, "Hello"u8);
        byte[] text = new byte[5];
        store.Cell.Read(30, text);
    }

    private static void Formulas(I2cDevice device)
    {
        using var weather = new Bme280(device);
        weather.Start();
        Console.WriteLine(weather.Measure());
    }

    /// <summary>Gives a simulated BME280 what a real one has from the factory, and a sample.</summary>
    private static void Calibrate(SimulatedChip model)
    {
        void Set(string names, params int[] codes)
        {
            foreach ((string name, int code) in names.Split(' ').Zip(codes))
            {
                model.SetValue(name, code);
            }
        }

        Set("T1 T2 T3", 27504, 26435, -1000);
        Set("P1 P2To90 P2To91 P2To92 P2To93 P2To94 P2To95 P2To96 P2To97", 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000);
        Set("H1 H2 H4 H5 H6", 75, 362, 313, 50, 30);
        Set("TEMP.ADC PRESS.ADC HUM", 519888, 415148, 30000);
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
