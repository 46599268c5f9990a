namespace Registers.Tests.Runtime;

/// <summary>Registers and fields with a scale, an encoding or a reset value for each element.</summary>
public sealed class UnitTests : OnBus
{
    [Fact]
    public void A_register_is_its_code_times_the_scale_and_takes_the_nearest_code()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        model[Meter.Register.Shunt] = 0xFF9C;
        Assert.Equal((-250.0, -100L), (chip.Shunt.Read(), chip.Shunt.Code.Read()));
        chip.Shunt.Write(3.7);
        chip.Shunt.Write(-3.8);
        chip.Shunt.Modify(microvolts => microvolts + 10);
        chip.Shunt.Code.Write(-32768);
        Assert.Equal(["01 r2", "01 r2", "01 00 01", "01 FF FE", "01 r2", "01 00 02", "01 80 00"], Bus.Take());
    }

    [Fact]
    public void A_field_gives_the_datasheets_decimals_and_keeps_its_code_reachable()
    {
        Assert.Equal([0.7, 0.775, 1.475], new[] { 0, 3, 31 }.Select(code => new Meter.LimitValue { VCode = code }.V));
        Assert.Equal((0x91, 4), (new Meter.LimitValue { V = 0.81 }.Raw, new Meter.LimitValue { V = 0.81 }.VCode));
        Assert.Equal("{ On = True, V = 1.475 V }", new Meter.LimitValue { V = 0.7 + (31 * 0.025) }.ToString());
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(81_917.6)]
    [InlineData(-81_920.1)]
    [InlineData(1e300)]
    public void What_is_outside_the_range_throws_in_the_unit_before_a_byte_is_sent(double value)
    {
        (Meter chip, _) = Bus.Connect<Meter>();
        Assert.StartsWith(
            "Shunt holds -81920 µV to 81917.5 µV.",
            Assert.Throws<ArgumentOutOfRangeException>(() => chip.Shunt.Write(value)).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Limit.Write(new() { V = value }));
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.H5.Write(value));
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Trim.Write([0, value * 100]));
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void A_digit_over_9_throws_and_prints_and_junk_beside_the_digits_is_ignored()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        (model[Meter.Register.Sec], model[Meter.Register.Min], model[Meter.Register.Hour]) = (0x5A, 0xA0, 0xE3);
        Meter.TimeValue time = chip.Time.Read();
        Assert.Equal("S is 0x5A, which is not BCD: a digit is over 9.", Assert.Throws<InvalidDataException>(() => time.Sec.S).Message);
        Assert.Throws<InvalidDataException>(() => time.Min);
        Assert.Throws<InvalidDataException>(() => chip.Min.Read());
        Assert.Equal(23, time.Hour.H);
        Assert.Equal("{ Sec = { S = 0x5A (not BCD) }, Min = 0xA0 (not BCD), Hour = { H = 23 } }", time.ToString());
        Assert.Contains("MIN = 0xA0 (not BCD)", chip.ReadState().ToString());
#pragma warning disable REG105 // The mistake that the runtime must refuse.
        Assert.StartsWith("S holds 0 to 79.", Assert.Throws<ArgumentOutOfRangeException>(() => new Meter.SecValue { S = 80 }).Message);
#pragma warning restore REG105
    }

    [Fact]
    public void A_floats_rounding_at_either_end_of_a_range_is_accepted_and_no_more()
    {
        // This project is built with the analyzers, so they accept the same.
        Assert.Equal((63, 0), (new Patchwork.ChargeValue { V = 4.512f }.VCode, new Patchwork.ChargeValue { V = 3.504f }.VCode));
        Assert.All(
            [4.51201f, 3.50399f],
            volts => Assert.Throws<ArgumentOutOfRangeException>(() => new Patchwork.ChargeValue { V = volts })
        );
    }

    [Fact]
    public void Arrays_and_states_are_in_the_unit_too()
    {
        (Meter chip, _) = Bus.Connect<Meter>();
        chip.Trim.Write([1, -0.5]);
        Assert.Equal(["13 FF FF FE 00 00 01"], Bus.Take());
        double[] trims = new double[2];
        chip.Trim.Read(trims);
        Assert.Equal([1, -0.5], trims);

        Meter.State state = chip.ReadState();
        Assert.Equal((1, -2, 30), (state.Trim[0], state.TrimCode[0], state.Min));
        Bus.ClearLog();
        (state.Shunt, state.Min) = (-5, 59);
        state.Trim[1] = 0;
        chip.Apply(state);
        Assert.Equal(["01 FF FE 81 00 59", "16 00 00 00"], Bus.Take());
        Assert.Equal("0", $"{chip.Trim[1].Read()}");
    }

    [Fact]
    public void Each_element_keeps_the_reserved_bits_of_its_own_reset_value()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        Assert.Equal((0x44UL, 0x44), (model[Meter.Register.Gain2], new Meter.State().Gain[2].Raw));
        chip.Gain[1].Write(new() { G = 7 });
        chip.Gain.Write([default, default, default]);
        chip.Gains.Write(new());
        Assert.Equal(["11 07", "10 81 01 41", "10 81 02 44 00 00 00 00 00 00"], Bus.Take());
    }

    [Fact]
    public void The_simulator_sets_and_shows_values_in_their_units()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        model.SetValue("LIMIT.V", 1);
        model.SetValue("H5", 4.5);
        model.SetValue("SETUP.STEP1", 30);
        Assert.Equal((0xB1UL, 0x20UL, 0x01UL), (model[Meter.Register.Limit], model[Meter.Register.E5], model[Meter.Register.E6]));
        Assert.Equal((4.5, 30.0), (chip.H5.Read(), chip.Setup.Read().Step1));
        chip.Shunt.Write(-10);
        Assert.Equal(-10, model.GetValue("SHUNT"));
        Assert.EndsWith("so H5 = 4.5 V", Bus.Transfers[0].ToString());
        Assert.Equal("0x2A write SHUNT = -10 µV", Bus.Transfers[^1].ToString());
        Assert.Contains("has no number 'SHUNK'", Assert.Throws<ArgumentException>(() => model.SetValue("SHUNK", 0)).Message);
    }

    [Fact]
    public void The_LED_drivers_blink_in_seconds()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        chip.BlinkPeriod.Write(1);
        chip.GroupDutyCycle.Write(25);
        Assert.Equal(["13 17", "12 40"], Bus.Take());
    }

    [Fact]
    public void An_identity_passes_on_the_simulator_and_says_what_another_chip_reads()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        chip.CheckIdentity();
        model[Meter.Register.Id] = 0x6F;
        chip.CheckIdentity();
        model[Meter.Register.Id] = 0x75;
        Assert.Equal(
            "The METER at 0x2A is another chip: ID.PART reads 0x7, and not 0x5 or 0x6.",
            Assert.Throws<IOException>(chip.CheckIdentity).Message
        );
        Assert.False(typeof(Meter).IsPublic);
    }
}
