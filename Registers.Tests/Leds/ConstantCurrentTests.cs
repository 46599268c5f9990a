using Registers.Leds;
using UnitsNet;

namespace Registers.Tests.Leds;

public sealed class ConstantCurrentTests : OnBus
{
    private SimulatedChip _model = null!;
    private SimulatedLeds _lights = null!;

    private ulong[] Writable => [.. _model.Map.Registers.Where(register => register.CanWrite).Select(register => _model[register])];

    [Theory]
    [InlineData(931, 20)]
    [InlineData(750, 25)]
    [InlineData(720, 26)]
    [InlineData(360, 52)]
    public void At_reset_each_resistor_gives_the_datasheets_current(double ohms, double milliamperes)
    {
        Assert.Equal(milliamperes, Start<Tlc59116>(ohms).GetCurrent().Milliamperes, tolerance: 0.15);
        Assert.Equal(ohms, ConstantCurrentLedDriver.ResistorFor(Milliamperes(milliamperes)).Ohms, tolerance: ohms * 0.01);
    }

    [Theory]
    [InlineData(0xFF, 127, 128)]
    [InlineData(0xC0, 1, 2)]
    [InlineData(0x00, 1, 12)]
    public void The_gain_is_the_datasheets(byte iref, double numerator, double denominator)
    {
        ConstantCurrentLedDriver leds = Start<Tlc59108>(ohms: 1260);
        ((Tlc59108)leds.Chip).Iref.Write(Tlc59108.IrefValue.FromRaw(iref));
        Assert.Equal(15 * numerator / denominator, leds.GetCurrent().Milliamperes, precision: 9);
    }

    [Fact]
    public void All_256_codes_agree_with_the_formula_and_each_can_be_chosen()
    {
        // With 160 ohms, every code is inside the range that its CM suits.
        ConstantCurrentLedDriver leds = Start<Tlc59116>(ohms: 160);
        for (int code = 0; code < 256; code++)
        {
            ((Tlc59116)leds.Chip).Iref.Write(Tlc59116.IrefValue.FromRaw((byte)code));
            Assert.Equal(Formula(code, 160), leds.GetCurrent().Milliamperes, precision: 9);
            Assert.Equal(Formula(code, 160), leds.SetCurrent(Milliamperes(Formula(code, 160))).Milliamperes, precision: 9);
            Assert.Equal(Formula(code, 160), Formula((int)_model[Tlc59116.Register.Iref], 160), precision: 9);
        }
    }

    [Theory]
    [InlineData(750, 25, 0xFF)]
    [InlineData(750, 20, 0xE6)] // 25.2 mA x (1 + 38/64) / 2 = 20.08 mA
    [InlineData(750, 7, 0x6B)] // Under 10 mA, CM = 0: 8.4 mA x (1 + 43/64) / 2 = 7.02 mA
    [InlineData(750, 9, 0x9B)] // More than CM = 0 gives here: 25.2 mA x (1 + 27/64) / 4 = 8.96 mA
    [InlineData(750, 5, 0x4D)] // 4.99 mA is nearer, but under the chip's least
    [InlineData(100, 120, 0xD1)] // 189 mA x (1 + 17/64) / 2 = 119.6 mA
    [InlineData(100, 45, 0x80)] // CM = 0 suits only up to 40 mA
    public void SetCurrent_writes_the_nearest_code_in_the_right_range_and_returns_its_current(double ohms, double target, int code)
    {
        ConstantCurrentLedDriver leds = Start<Tlc59116>(ohms);
        Assert.Equal(Formula(code, ohms), leds.SetCurrent(Milliamperes(target)).Milliamperes, precision: 9);
        Assert.Equal([$"1C {code:X2}"], Bus.Take());
    }

    [Theory]
    [InlineData(750, 26, "5 to 25 mA")]
    [InlineData(750, 4.9, "5 to 25 mA")]
    [InlineData(100, 121, "15.75 to 120 mA")]
    [InlineData(100, 10, "15.75 to 120 mA")]
    public void A_current_out_of_reach_is_refused_with_the_range(double ohms, double target, string range)
    {
        ConstantCurrentLedDriver leds = Start<Tlc59116>(ohms);
        Assert.Contains(range, Assert.Throws<ArgumentOutOfRangeException>(() => leds.SetCurrent(Milliamperes(target))).Message);
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void A_useless_resistor_or_a_chip_without_IREF_is_refused_before_a_byte_is_sent()
    {
        Tlc59116 chip = Bus.Connect<Tlc59116>().Chip;
        Chip openDrain = Bus.Connect<Tlc59116F>(0x61).Chip;
        Assert.All(
            [0, -750, 10_000],
            ohms => Assert.Throws<ArgumentOutOfRangeException>(() => new ConstantCurrentLedDriver(chip, ElectricResistance.FromOhms(ohms)))
        );
        Assert.Contains(
            "lacks IREF.CM",
            Assert.Throws<ArgumentException>(() => new ConstantCurrentLedDriver(openDrain, ElectricResistance.FromOhms(750))).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => ConstantCurrentLedDriver.ResistorFor(Milliamperes(121)));
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void A_scan_runs_the_datasheets_procedure_and_puts_everything_back()
    {
        ConstantCurrentLedDriver leds = Start<Tlc59116>();
        _lights.SetOpen(3);
        _lights.SetOverheated(12);
        Assert.Equal([3, 12], leds.FindFaults());
        Assert.Equal(["01 80", "01 00", "94 55 55 55 55", "1D r1", "1E r1", "94 00 00 00 00"], Bus.Take());
    }

    [Fact]
    public void A_scan_of_chosen_channels_lights_no_other_even_on_a_sleeping_chip()
    {
        ConstantCurrentLedDriver leds = Start<Tlc59108>();
        leds.Fill(0.5);
        leds.Sleep();
        ulong[] before = Writable;
        _lights.SetOpen(1);
        _lights.SetOpen(6);
        _model.Written += (_, _) => Assert.Equal(0, _lights.GetDuty(0));
        Assert.Equal([6], leds.FindFaults([7, 6, 7]));
        Assert.Equal(before, Writable);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_scan_puts_everything_back_wherever_a_transfer_fails()
    {
        ConstantCurrentLedDriver leds = Start<Tlc59116>();
        leds.SetBrightness(9, 0.5);
        leds.Blink(TimeSpan.FromSeconds(1), 0.5, [9]);
        ulong[] before = Writable;
        for (int transfer = 0; transfer < 6; transfer++)
        {
            for (int bytes = 0; bytes <= 5; bytes++)
            {
                Bus.FailTransfer(bytes, transfer);
                Exception? failure = Record.Exception(() => leds.FindFaults());
                Assert.Equal(transfer < 5, failure is RegisterTransferException); // The sixth is the putting back, which is repeated.
                Assert.Equal(before, Writable);
            }
        }

        leds.Wake();
        Assert.Equal(before, Writable);
    }

    [Fact]
    public void The_passive_check_judges_only_channels_that_are_fully_on_and_sees_past_overheating()
    {
        ConstantCurrentLedDriver leds = Start<Tlc59116>();
        leds.SetBrightness([1, 1, 1, 0.5, .. new double[12]]);
        _lights.SetOpen(1);
        _lights.SetOpen(3);
        _lights.SetOverheated(2);
        _lights.SetOverheated(2, false);
        Bus.ClearLog();
        Assert.Equal([1, 2], leds.ReadFaults());
        Assert.Equal(["1D r1"], Bus.Take());
        Assert.Equal([1, 3], leds.FindFaults());
    }

    [Fact]
    public void After_power_up_the_flags_are_cleared_once()
    {
        using var leds = new ConstantCurrentLedDriver(Bus.Connect<Tlc59108>().Chip, ElectricResistance.FromOhms(750));
        Assert.Equal(["80 r18", "12 r1", "13 r1", "00 01", "01 80", "01 00"], Bus.Take());
    }

    [Fact]
    public void Reading_a_chip_that_lost_power_does_not_change_what_Restore_brings_back()
    {
        ConstantCurrentLedDriver leds = Start<Tlc59116>(ohms: 360);
        leds.SetCurrent(Milliamperes(10));
        leds.SetBrightness(0, 0.5);
        ulong[] before = Writable;
        _model.PowerCycle();
        ((Tlc59116)leds.Chip).ReadState();
        Assert.True(leds.Restore());
        Assert.Equal(before, Writable);
        Assert.Equal(["01 80", "01 00"], Bus.Take()[^2..]);
    }

    [Fact]
    public void An_IREF_that_reads_back_wrong_is_not_taken_for_a_power_loss()
    {
        ConstantCurrentLedDriver leds = Start<Tlc59108>();
        leds.SetCurrent(Milliamperes(7));
        _model[Tlc59108.Register.Iref] |= 0xE0;
        Assert.False(leds.Restore());
        Assert.Equal("12 6B", Bus.Take()[^1]);
    }

    private static double Formula(int code, double ohms) =>
        1260 / ohms * 15 * ((1 + (code >> 6 & 1)) * (1 + ((code & 63) / 64.0)) / 4) * Math.Pow(3, (code >> 7) - 1);

    private static ElectricCurrent Milliamperes(double value) => ElectricCurrent.FromMilliamperes(value);

    private ConstantCurrentLedDriver Start<TChip>(double ohms = 750)
        where TChip : Chip, IChip<TChip>
    {
        (TChip chip, _model) = Bus.Connect<TChip>();
        _lights = new SimulatedLeds(_model);
        var leds = new ConstantCurrentLedDriver(chip, ElectricResistance.FromOhms(ohms));
        Bus.Take();
        return leds;
    }
}
