using System.Device.I2c;
using System.Device.Spi;
using System.Globalization;
using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Simulation;
using Registers.Tool.Chips;

namespace Registers.Tool.Live;

/// <summary>What --bus, --spi and --simulate ask for.</summary>
internal sealed record BusChoice(Host Host, string? Bus, bool IsSpi, bool IsSimulated)
{
    /// <summary>The wires on a bench seldom carry a chip's highest clock, and SPI has no acknowledge to tell.</summary>
    private const int SpiClock = 500_000;

    public ChipSchema SchemaOf(ChipChoice chip) => IsSpi ? chip.Schema.OnSpi : chip.Schema;

    /// <summary>Opens a chip. Nothing is sent.</summary>
    public LiveChip Open(ChipChoice chip)
    {
        if (IsSpi)
        {
            return OpenSpi(chip);
        }

        int address = chip.I2cAddress();
        I2cBus bus = OpenI2c([chip]);
        try
        {
            return new(chip.Schema, bus.CreateDevice(address)) { Bus = bus, Violations = () => (bus as SimulatedBus)?.Violations ?? [] };
        }
        catch
        {
            bus.Dispose();
            throw;
        }
    }

    /// <param name="simulated">The chips on the bus, if it is simulated.</param>
    public I2cBus OpenI2c(IEnumerable<ChipChoice> simulated)
    {
        if (!IsSimulated)
        {
            return Host.OpenI2c(Numbers(most: 1, "--bus 1 for /dev/i2c-1")[0]);
        }

        var bus = new SimulatedBus();
        simulated.ToList().ForEach(chip => bus.Add(chip.Schema.Map, chip.I2cAddress()));
        return bus;
    }

    private LiveChip OpenSpi(ChipChoice chip)
    {
        (RegisterMap map, int pins) = (chip.Schema.Map, chip.SpiPins());
        int[] place = IsSimulated ? [0] : Numbers(most: 2, "--bus 0.1 for /dev/spidev0.1");
        SpiConnectionSettings settings = SpiSupport.Settings(map, place[0], place.ElementAtOrDefault(1));
        settings.ClockFrequency = Math.Min(settings.ClockFrequency, SpiClock);
        if (!IsSimulated)
        {
            return new(chip.Schema.OnSpi, Host.OpenSpi(settings), pins);
        }

        var bus = new SimulatedSpiBus();
        bus.Add(map, pins: pins);
        return new(chip.Schema.OnSpi, bus.CreateDevice(settings), pins) { Violations = () => bus.Violations };
    }

    private int[] Numbers(int most, string example)
    {
        int[] numbers = Array.ConvertAll(
            Bus?.Split('.') ?? [],
            part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1
        );
        return Bus is null ? throw new ToolException($"Give the bus, as in {example}, or --simulate.")
            : numbers.Length > most || numbers.Contains(-1) ? throw new ToolException($"{Problem.Quote(Bus)} is no bus. Write {example}.")
            : numbers;
    }
}
