using System.Runtime.CompilerServices;

namespace Registers.Tests.Runtime;

public sealed class ValueTests
{
    [Fact]
    public void New_and_default_are_the_reset_value() =>
        Assert.Equal(
            [0x11, 0x11, 0xFF, 0x399F],
            new int[]
            {
                new Tlc59116.Mode1Value().Raw,
                default(Tlc59116.Mode1Value).Raw,
                default(Tlc59108.IrefValue).Raw,
                default(Ina219.ConfigurationValue).Raw,
            }
        );

    [Fact]
    public void A_value_is_the_size_of_its_register() =>
        Assert.Equal((1, 2), (Unsafe.SizeOf<Tlc59116.Mode1Value>(), Unsafe.SizeOf<Ina219.ConfigurationValue>()));

    [Fact]
    public void Values_with_the_same_bits_are_equal()
    {
        Assert.True(Tlc59116.Mode1Value.FromRaw(0x01) == new Tlc59116.Mode1Value { OscillatorOff = false });
        Assert.True(Tlc59116.Mode1Value.FromRaw(0x01) != default);
    }

    [Fact]
    public void A_value_prints_its_fields_by_name() =>
        Assert.Equal(
            "{ AutoIncrement = All, OscillatorOff = True, Sub1 = False, Sub2 = False, Sub3 = True, AllCall = False }",
            Tlc59116.Mode1Value.FromRaw(0x92).ToString()
        );

    [Theory]
    [InlineData(64)]
    [InlineData(-1)]
    public void A_value_too_big_for_its_field_throws(int code) =>
        Assert.Contains(
            "CurrentCode holds 0 to 63",
            Assert.Throws<ArgumentOutOfRangeException>(() => new Tlc59116.IrefValue { CurrentCode = code }).Message
        );

    [Theory]
    [InlineData(4, 0)]
    [InlineData(-1, 0)]
    [InlineData(0, 4)]
    public void A_field_array_checks_index_and_value(int index, int state) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Tlc59116.LedOutValue().WithLed(index, (Tlc59116.LedState)state));

    [Fact]
    public void A_field_array_is_reached_by_index()
    {
        Tlc59116.LedOutValue value = new Tlc59116.LedOutValue().WithLed(2, Tlc59116.LedState.Pwm);
        Assert.Equal((0x20, Tlc59116.LedState.Pwm, Tlc59116.LedState.Off), (value.Raw, value.GetLed(2), value.GetLed(3)));
    }

    [Theory]
    [InlineData(0x7C, -1)]
    [InlineData(0x40, -16)]
    [InlineData(0x3C, 15)]
    public void A_narrow_signed_field_keeps_its_sign(byte raw, int offset) =>
        Assert.Equal((offset, raw), (Gadget.TrimValue.FromRaw(raw).Offset, new Gadget.TrimValue { Offset = offset }.Raw));

    [Theory]
    [InlineData(16)]
    [InlineData(-17)]
    public void A_signed_field_has_a_signed_range(int offset) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Gadget.TrimValue { Offset = offset });

    [Fact]
    public void An_enum_value_with_no_name_reads_back_intact() => Assert.Equal(5, (int)Gadget.CtrlValue.FromRaw(0x45).Gain);
}
