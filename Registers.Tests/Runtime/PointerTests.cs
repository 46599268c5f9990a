using System.Device.I2c;
using SampleChips;

namespace Registers.Tests.Runtime;

public sealed class PointerTests : OnBus
{
    [Fact]
    public void Fixed_bits_go_in_front_of_every_address()
    {
        (Tcs3472 chip, _) = Bus.Connect<Tcs3472>();
        chip.Atime.Write(0xC0);
        Assert.Equal(0x44, chip.Id.Read());
        Assert.Equal(["A1 C0", "B2 r1"], Bus.Take());
        Assert.Throws<ArgumentException>(() => Tcs3472.Burst.Decode([0x01, 0xC0]));
    }

    [Fact]
    public void Without_its_m_bit_the_pointer_stays_even_inside_a_register()
    {
        (Twin chip, _) = Bus.Connect<Twin>();
        byte[] reply = new byte[2];
        chip.ReadRaw([0x46], reply);
        Assert.Equal([0x12, 0x12], reply);
        Assert.Equal(0x1234, chip.ReadState().Word);
        Assert.Equal(["46 r2", "C0 r10"], Bus.Take());
    }

    [Fact]
    public void A_chip_with_no_pointer_is_read_and_written_bare()
    {
        (Pcf8575 chip, SimulatedChip model) = Bus.Connect<Pcf8575>();
        model[Pcf8575.RegisterMap.Find("PINS")[0]] = 0x8001;
        chip.Outputs.Write(0x12FE);
        Assert.Equal(0x8001, chip.Pins.Read());
        chip.WriteRaw([0xFF, 0xFF]);
        chip.ReadRaw([], new byte[2]);
        chip.Apply(new());
        Assert.Equal(["FE 12", "r2", "FF FF", "r2"], Bus.Take());
    }

    [Fact]
    public void A_read_delay_is_a_STOP_and_a_wait_and_the_simulator_holds_other_drivers_to_both()
    {
        Bus.Add<Slow>(0x10);
        I2cDevice device = Bus.CreateDevice(0x10);
        Assert.Equal(0x2A, new Slow(device).Value.Read());
        Assert.Equal(["05", "r1"], Bus.Take());

        device.WriteRead([0x05], new byte[1]);
        Assert.Contains("needs a STOP", Bus.Violations[0]);
        Assert.Contains("within 30000 us of its pointer", Bus.Violations[1]);
    }
}
