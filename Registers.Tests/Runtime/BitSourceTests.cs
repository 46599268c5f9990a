using Registers.Leds;
using UnitsNet;

namespace Registers.Tests.Runtime;

/// <summary>Each bit that is sent comes from the user, from the chip or from the schema.</summary>
public sealed class BitSourceTests : OnBus
{
    [Fact]
    public void Flags_and_pulses_that_no_field_names_are_left_alone()
    {
        (Patchwork chip, SimulatedChip model) = Bus.Connect<Patchwork>();
        (model[Patchwork.Register.Irq], model[Patchwork.Register.Fault], model[Patchwork.Register.Go]) = (0xF1, 0xF1, 0xF0);
        chip.Irq.Modify(irq => irq with { A = true });
        chip.Fault.Write(new() { A = false });
        chip.Go.Modify(go => go with { A = true });
        Assert.Equal(["00 r1", "00 01", "01 FE", "02 r1", "02 01"], Bus.Take());
        Assert.Equal((0xF0UL, 0xF0UL), (model[Patchwork.Register.Irq], model[Patchwork.Register.Fault]));
    }

    [Fact]
    public void The_simulator_clears_a_flag_that_no_field_names()
    {
        (Patchwork chip, SimulatedChip model) = Bus.Connect<Patchwork>();
        model[Patchwork.Register.Irq] = 0xF1;
        chip.Irq.Write(Patchwork.IrqValue.FromRaw(0x30));
        Assert.Equal(0xC1UL, model[Patchwork.Register.Irq]);
    }

    [Fact]
    public void A_blocks_Modify_does_not_set_back_a_clock_that_ticks_after_the_read()
    {
        (Patchwork chip, SimulatedChip model) = Bus.Connect<Patchwork>();
        (model[Patchwork.Register.Sec], model[Patchwork.Register.Min], model[Patchwork.Register.Hour]) = (0x59, 0x10, 0x08);
        chip.Time.Modify(time =>
        {
            (model[Patchwork.Register.Sec], model[Patchwork.Register.Min]) = (0x00, 0x11);
            return time with { Month = 3 };
        });
        Assert.Equal(["04 r6", "07 03"], Bus.Take());
        Assert.Equal((0x00UL, 0x11UL), (model[Patchwork.Register.Sec], model[Patchwork.Register.Min]));
    }

    [Fact]
    public void The_parts_of_a_value_go_together_and_a_latch_follows_what_waits_for_it()
    {
        (Patchwork chip, SimulatedChip model) = Bus.Connect<Patchwork>();
        (model[Patchwork.Register.TicksH], model[Patchwork.Register.TicksL]) = (0x12, 0x34);
        chip.Time.Modify(time => time with { Ticks = 0x1200 });
        chip.Sampling.Modify(sampling => sampling with { Filter = 2 });
        Assert.Equal(["04 r6", "08 12 00", "0A r2", "0A 02 00"], Bus.Take());
    }

    [Fact]
    public void A_blocks_Modify_after_a_brown_out_does_not_make_the_highest_current_the_wanted_one()
    {
        (Lamp chip, SimulatedChip model) = Bus.Connect<Lamp>(0x60);
        using var leds = new ConstantCurrentLedDriver(chip, ElectricResistance.FromOhms(180));
        leds.SetCurrent(ElectricCurrent.FromMilliamperes(10));
        leds.Fill(1);
        model.PowerCycle();
        chip.Setup.Modify(setup => setup with { Mode2 = setup.Mode2 with { Blink = true } });
        leds.Restore();

        // The datasheet's formula, from CM in bit 7, HC in bit 6 and D below them.
        ulong iref = model[Lamp.Register.Iref];
        double gain = (1 + ((iref >> 6) & 1)) * (1 + ((iref & 0x3F) / 64.0)) / 4 / (iref >> 7 == 1 ? 1 : 3);
        Assert.Equal(10, 1000 * 1.26 / 180 * 15 * gain, 0.1);
    }

    [Fact]
    public void A_page_beside_reserved_bits_with_no_reset_value_is_read_before_it_is_first_selected()
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        model[Keeper.Register.Status] = 0x35;
        chip.Pwr.Write(1);
        chip.Trim.Write(2);
        Assert.Equal(["01 r1", "01 25", "10 01", "01 35", "10 02"], Bus.Take());
    }

    [Fact]
    public void A_register_over_64_bits_treats_read_only_and_reserved_bits_as_a_narrow_one_does()
    {
        (Patchwork chip, SimulatedChip model) = Bus.Connect<Patchwork>();
        byte[] held = [0x00, 0x80, 0x00, 0x01, 0, 0, 0, 0, 0, 0, 0, 0x45];
        model.SetBytes("SETUP", held);
        chip.Setup.Modify(setup => setup with { A = 1 });
        Patchwork.SetupValue read = chip.Setup.Read();
        chip.Setup.Write(read with { A = 2 });
        Assert.Equal(["30 r12", "30 01 80 00 00 00 00 00 00 00 00 00 45", "30 r12", "30 02 00 00 00 00 00 00 00 00 00 00 25"], Bus.Take());
        Assert.True(read.Busy);
    }

    [Fact]
    public void A_number_that_Modify_is_handed_back_keeps_bits_that_a_double_does_not_hold()
    {
        (Patchwork chip, SimulatedChip model) = Bus.Connect<Patchwork>();
        var random = new Random(56);
        for (int i = 0; i < 100; i++)
        {
            (ulong fine, ulong finer) = ((ulong)random.NextInt64(1L << 56), (ulong)random.NextInt64() | ((ulong)(i % 2) << 63));
            (model[Patchwork.Register.Fine], model[Patchwork.Register.Finer]) = (fine, finer);
            chip.Fine.Modify(value => value);
            chip.Finer.Modify(value => value);
            chip.Finest.Modify(value => value);
            Assert.Equal((fine, finer), (model[Patchwork.Register.Fine], model[Patchwork.Register.Finer]));
        }
    }
}
