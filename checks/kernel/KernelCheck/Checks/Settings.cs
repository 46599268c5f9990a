using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Bytes and words of a TMP105, written by one side and read by the other.</summary>
internal sealed class Settings(LinuxBus linux)
{
    private const int Address = Wiring.Tmp105;

    public void A_byte_and_a_word_reach_i2cget()
    {
        using var bus = new ChipBus(linux.Id);
        Tmp105 chip = bus.Open<Tmp105>(Address);
        chip.Config.Write(new() { Resolution = 2, Polarity = true });
        chip.High.Write(70.5);
        Expect.Equal(0x44, linux.Get(Address, 1));

        // SMBus takes the first byte of a word for the low one.
        Expect.Equal(0x8046, linux.Get(Address, 3, "w"));
    }

    public void A_byte_and_a_word_come_from_i2cset()
    {
        linux.Set(Address, 1, 0x18);
        linux.Set(Address, 2, 0x80FA, "w");
        using var bus = new ChipBus(linux.Id);
        Tmp105 chip = bus.Open<Tmp105>(Address);
        Expect.Equal(new() { Faults = 3 }, chip.Config.Read());
        Expect.Equal(-5.5, chip.Low.Read());
    }

    public void Modify_keeps_the_bits_that_i2cset_wrote()
    {
        linux.Set(Address, 1, 0x0C);
        using var bus = new ChipBus(linux.Id);
        bus.Open<Tmp105>(Address).Config.Modify(config => config with { Resolution = 3 });
        Expect.Equal(0x6C, linux.Get(Address, 1));
    }

    public void Limits_in_degrees_go_to_and_come_from_the_lm75_driver()
    {
        using var bus = new ChipBus(linux.Id);
        Tmp105 chip = bus.Open<Tmp105>(Address);
        chip.High.Write(61.5);
        using (KernelDriver lm75 = linux.Bind("lm75", "tmp105", Address))
        {
            Expect.Equal(61.5, lm75.Celsius("temp1_max"));
            lm75.SetCelsius("temp1_max_hyst", -20.5);
        }

        Expect.Equal(-20.5, chip.Low.Read());
    }

    public void An_address_is_refused_while_a_kernel_driver_holds_it()
    {
        using var bus = new ChipBus(linux.Id);
        using (linux.Bind("lm75", "tmp105", Address))
        {
            Expect.Contains("busy", Expect.Throws<CommandFailedException>(() => linux.Get(Address, 1)).Message);
            Expect.Contains("kernel driver holds address 0x48", Expect.Throws<IOException>(() => bus.Open<Tmp105>(Address)).Message);
        }

        Expect.Equal(linux.Get(Address, 1), bus.Open<Tmp105>(Address).Config.Read().Raw);
    }
}
