using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Readings in units, against the kernel's drivers and the values that QEMU was given.</summary>
internal sealed class Readings(LinuxBus linux)
{
    public void A_negative_TMP105_temperature_is_that_of_the_lm75_driver()
    {
        using var bus = new ChipBus(linux.Id);
        Expect.Equal(-12.5, bus.Open<Tmp105>(Wiring.Tmp105).Temperature.Read());

        using KernelDriver lm75 = linux.Bind("lm75", "tmp105", Wiring.Tmp105);
        Expect.Equal(-12.5, lm75.Celsius("temp1_input"));
    }

    public void Both_TMP421_temperatures_are_those_of_the_tmp421_driver()
    {
        using var bus = new ChipBus(linux.Id);
        Tmp421 chip = bus.Open<Tmp421>(Wiring.Tmp421);
        chip.CheckIdentity();
        Expect.Equal((23.25, 41.5), (chip.Local.Read(), chip.Remote.Read()));

        using KernelDriver tmp421 = linux.Bind("tmp421", "tmp421", Wiring.Tmp421);
        Expect.Equal((23.25, 41.5), (tmp421.Celsius("temp1_input"), tmp421.Celsius("temp2_input")));
    }

    public void A_block_of_three_axes_is_that_of_the_IIO_driver()
    {
        using var bus = new ChipBus(linux.Id);
        Lsm303.FieldValue field = bus.Open<Lsm303>(Wiring.Lsm303).Field.Read();

        // The driver's scales have only three or four digits.
        using KernelDriver magnetometer = linux.Bind("st_magn_i2c", "lsm303dlhc_magn", Wiring.Lsm303);
        foreach ((char axis, double given, double read) in new[] { ('x', 20, field.X), ('y', 30, field.Y), ('z', 50, field.Z) })
        {
            Expect.Near(given, read, 1e-9);
            Expect.Near(given, magnetometer.Microtesla(axis), 0.03);
        }
    }
}
