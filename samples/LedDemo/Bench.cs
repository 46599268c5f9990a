using System.Device.I2c;
using Iot.Device.Ft232H;
using Registers;
using Registers.Simulation;

namespace LedDemo;

/// <summary>Where the chip is: on a real bus, or in the simulator, which can also show its LEDs.</summary>
internal sealed class Bench(I2cBus bus, SimulatedLeds? leds = null, IDisposable? adapter = null) : IDisposable
{
    public I2cBus Bus => bus;

    public SimulatedLeds? Leds => leds;

    public static Bench Simulated(Part part, int address)
    {
        var bus = new SimulatedBus();
        return new Bench(bus, new SimulatedLeds(bus.Add(part.Map, address)));
    }

    public static Bench OnBus(int id)
    {
        try
        {
            return new Bench(new ChipBus(id));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or PlatformNotSupportedException)
        {
            throw new IOException(
                $"I2C bus {id} cannot be opened. {exception.Message.ReplaceLineEndings(" ").TrimEnd('.')}. Leave out --bus for the simulator.",
                exception
            );
        }
    }

    public static Bench OnFt232H()
    {
        try
        {
            Ft232HDevice adapter = Ft232HDevice.GetFt232H().FirstOrDefault() ?? throw new IOException("No FT232H is connected.");
            return new Bench(adapter.CreateOrGetI2cBus(adapter.GetDefaultI2cBusNumber()), adapter: adapter);
        }
        catch (DllNotFoundException exception)
        {
            throw new IOException("The FT232H needs FTDI's D2XX driver, which is not installed.", exception);
        }
    }

    public void Dispose() => (adapter ?? bus).Dispose();
}
