using System.Globalization;

namespace Registers.Tests.Definitions;

public sealed class DatasheetTests : OnBus
{
    // Symbol, address, reset value and writable mask, from each datasheet's register tables.
    private const string Sixteen = """
        MODE1 00 11 1F; PWM0 02 00 FF; PWM1 03 00 FF; PWM2 04 00 FF; PWM3 05 00 FF; PWM4 06 00 FF; PWM5 07 00 FF; PWM6 08 00 FF; PWM7 09 00 FF;
        PWM8 0A 00 FF; PWM9 0B 00 FF; PWM10 0C 00 FF; PWM11 0D 00 FF; PWM12 0E 00 FF; PWM13 0F 00 FF; PWM14 10 00 FF; PWM15 11 00 FF;
        GRPPWM 12 FF FF; GRPFREQ 13 00 FF; LEDOUT0 14 00 FF; LEDOUT1 15 00 FF; LEDOUT2 16 00 FF; LEDOUT3 17 00 FF;
        """;

    private const string Tlc59116Table =
        Sixteen
        + """
            MODE2 01 00 A8; SUBADR1 18 D2 FE; SUBADR2 19 D4 FE; SUBADR3 1A D8 FE; ALLCALLADR 1B D0 FE; IREF 1C FF FF; EFLAG1 1D 00 00; EFLAG2 1E 00 00
            """;

    private const string Tlc59116FTable =
        Sixteen + "MODE2 01 00 28; SUBADR1 18 D2 1E; SUBADR2 19 D4 1E; SUBADR3 1A D8 1E; ALLCALLADR 1B D0 1E";

    private const string Tlc59108Table = """
        MODE1 00 11 1F; MODE2 01 00 A8; PWM0 02 00 FF; PWM1 03 00 FF; PWM2 04 00 FF; PWM3 05 00 FF; PWM4 06 00 FF; PWM5 07 00 FF; PWM6 08 00 FF;
        PWM7 09 00 FF; GRPPWM 0A FF FF; GRPFREQ 0B 00 FF; LEDOUT0 0C 00 FF; LEDOUT1 0D 00 FF; SUBADR1 0E 92 1E; SUBADR2 0F 94 1E; SUBADR3 10 98 1E;
        ALLCALLADR 11 90 1E; IREF 12 FF FF; EFLAG 13 FF 00
        """;

    public static TheoryData<string> Chips => ["Tlc59116", "Tlc59116F", "Tlc59108"];

    public static (string Symbol, int Address, int Reset, int Writable)[] Table(string chip) =>
        [
            .. from row in (
                chip switch
                {
                    "Tlc59116" => Tlc59116Table,
                    "Tlc59116F" => Tlc59116FTable,
                    _ => Tlc59108Table,
                }
            ).Split(';', StringSplitOptions.TrimEntries)
            let cells = row.Split(' ')
            let numbers = Array.ConvertAll(cells[1..], cell => int.Parse(cell, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
            orderby numbers[0]
            select (cells[0], numbers[0], numbers[1], numbers[2]),
        ];

    public static RegisterMap Map(string chip) =>
        chip switch
        {
            "Tlc59116" => Tlc59116.RegisterMap,
            "Tlc59116F" => Tlc59116F.RegisterMap,
            _ => Tlc59108.RegisterMap,
        };

    [Theory]
    [MemberData(nameof(Chips))]
    public void Every_register_has_the_datasheets_address_reset_value_and_writable_bits(string chip) =>
        Assert.Equal(
            Table(chip),
            Map(chip)
                .Registers.Select(register => (register.Symbol, register.Address, (int)register.ResetValue!, (int)register.WritableMask))
        );

    [Fact]
    public void Each_field_has_the_datasheets_bits()
    {
        Tlc59116.Mode1Value mode1 = Tlc59116.Mode1Value.FromRaw(0);
        Assert.Equal(
            [0x10, 0x08, 0x04, 0x02, 0x01],
            new[]
            {
                mode1 with
                {
                    OscillatorOff = true,
                },
                mode1 with
                {
                    Sub1 = true,
                },
                mode1 with
                {
                    Sub2 = true,
                },
                mode1 with
                {
                    Sub3 = true,
                },
                mode1 with
                {
                    AllCall = true,
                },
            }.Select(value => (int)value.Raw)
        );
        Assert.Equal(
            [0x80, 0x20, 0x08],
            new Tlc59108.Mode2Value[]
            {
                new() { ClearErrors = true },
                new() { Blink = true },
                new() { ChangeOnAck = true },
            }.Select(value => (int)value.Raw)
        );
        Assert.Equal(
            [0x7F, 0xBF, 0xC1],
            new Tlc59116.IrefValue[]
            {
                new() { HighCurrent = false },
                new() { HighVoltage = false },
                new() { CurrentCode = 1 },
            }.Select(value => (int)value.Raw)
        );
        Assert.Equal(
            0b11_10_01_00,
            new Tlc59116.LedOutValue
            {
                Led1 = Tlc59116.LedState.On,
                Led2 = Tlc59116.LedState.Pwm,
                Led3 = Tlc59116.LedState.PwmAndGroup,
            }.Raw
        );
        Assert.Equal(Tlc59116.AutoIncrement.Brightness, Tlc59116.Mode1Value.FromRaw(0xA0).AutoIncrement);
        Assert.Equal(
            (0x68, 0b1001, 0b1100),
            (
                new Tlc59116.AllCallAddressValue().Address,
                new Tlc59116F.SubAddress1Value().AddressLow,
                new Tlc59108.SubAddress3Value().AddressLow
            )
        );
        Assert.True(Tlc59116.ErrorFlags2Value.FromRaw(0x08) is { Ok3: true, Ok2: false });
    }

    [Fact]
    public void Fourteen_addresses_are_left_beside_All_Call_and_the_software_reset()
    {
        int[] pins = [0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 12, 13, 14, 15];
        Assert.Equal(pins.Select(setting => 0x60 + setting), pins.Select(setting => Tlc59116.I2cAddress(setting)));
        Assert.Equal(pins.Select(setting => 0x60 + setting), Tlc59116F.RegisterMap.I2cAddresses);
        Assert.Equal(pins.Select(setting => 0x40 + setting), Tlc59108.RegisterMap.I2cAddresses);
        Assert.All([-1, 8, 11, 16], setting => Assert.Throws<ArgumentOutOfRangeException>(() => Tlc59116.I2cAddress(setting)));
    }

    [Theory]
    [InlineData(0xC0, "8-bit form; use 0x60")]
    [InlineData(0x68, "group address")]
    [InlineData(0x6B, "software reset")]
    [InlineData(0x40, "0x60-0x67, 0x69-0x6A, 0x6C-0x6F")]
    public void An_address_that_the_chip_cannot_have_is_refused_with_the_reason(int address, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentOutOfRangeException>(() => new Tlc59116(Bus.CreateDevice(address))).Message);

    [Theory]
    [InlineData("chip.ErrorFlags1.Write(default);", "CS1061")]
    [InlineData("chip8.ErrorFlags.Modify(f => f);", "CS1061")]
    [InlineData("_ = chip.Mode1.Read() with { AutoIncrement = default };", "CS0200")]
    [InlineData("_ = new Tlc59116.ErrorFlags1Value { Ok0 = true };", "CS0200")]
    [InlineData("state.ErrorFlags1 = default;", "CS0200")]
    [InlineData("chipF.Iref.Read();", "CS1061")]
    [InlineData("_ = new Tlc59116F.Mode2Value { ClearErrors = true };", "CS0117")]
    [InlineData("chip.Mode1.Write(chip.Mode2.Read());", "CS1503")]
    [InlineData("chip8.Apply(state);", "CS1503")]
    [InlineData("new ChipBus(bus).OpenGroup(Tlc59116.Groups.AllCall).Mode1.Read();", "CS1061")]
    [InlineData("gadget.Command.Read();", "CS1061")]
    [InlineData("gadget.Mixed.Modify(m => m);", "CS1061")]
    [InlineData("new Registers.Leds.LedDriver(chipF).FindFaults();", "CS1061")]
    [InlineData("new Registers.Leds.ConstantCurrentLedDriver(chipF, default);", "CS0619")]
    public void An_illegal_access_does_not_compile(string statement, string error) =>
        Assert.Equal([error], Snippet.CompileErrors(statement));
}
