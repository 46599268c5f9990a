using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Readings in units, against the kernel's drivers and the values that QEMU was given.</summary>
internal sealed class Readings(LinuxBus linux)
{
    /// <summary>In µT. The scales of the st_magn driver end at 0.0001 µT a code, and no code here is over 500.</summary>
    private const double DriverRounding = 0.05;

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

        using KernelDriver magnetometer = BindMagnetometer();
        foreach ((char axis, double given, double read) in new[] { ('x', 20, field.X), ('y', 30, field.Y), ('z', 50, field.Z) })
        {
            Expect.Near(given, read, 1e-9);
            Expect.Near(given, magnetometer.Microtesla(axis), DriverRounding);
        }
    }

    public void At_each_gain_that_the_IIO_driver_sets_the_scale_is_its_own()
    {
        // QEMU keeps the codes when the gain changes, so each gain gives another field.
        using var bus = new ChipBus(linux.Id);
        foreach (string scale in (string[])["0.004347", "0.003030", "0.002500", "0.002222", "0.001492", "0.001169", "0.000909"])
        {
            (double X, double Z) theirs;
            using (KernelDriver magnetometer = BindMagnetometer())
            {
                magnetometer.SetMagneticScale(scale);
                theirs = (magnetometer.Microtesla('x'), magnetometer.Microtesla('z'));
            }

            using Lsm303 chip = bus.Open<Lsm303>(Wiring.Lsm303);
            Expect.Near(theirs.X, chip.X.Read(), DriverRounding);
            Expect.Near(theirs.Z, chip.Field.Read().Z, DriverRounding);
        }
    }

    public void The_scale_follows_a_gain_that_was_just_written()
    {
        using var bus = new ChipBus(linux.Id);
        Lsm303 chip = bus.Open<Lsm303>(Wiring.Lsm303);
        chip.Crb.Write(new() { Gain = 5 });
        Expect.Equal(0xA0, linux.Get(Wiring.Lsm303, 1));

        // At this gain a gauss is 400 codes.
        Expect.Sequence<byte>([0, 220], linux.Transfer($"w1@{Wiring.Lsm303} 3 r2"));
        Expect.Near(55, chip.X.Read(), 1e-9);

        chip.Crb.Write(new() { Gain = 1 });
        Expect.Near(20, chip.X.Read(), 1e-9);
    }

    private KernelDriver BindMagnetometer() => linux.Bind("st_magn_i2c", "lsm303dlhc_magn", Wiring.Lsm303);
}
