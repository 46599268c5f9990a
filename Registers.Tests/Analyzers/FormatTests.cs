using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Registers.Tests.Analyzers;

/// <summary>SPI, pointer patterns, units, ports, pages, groups, and REG108.</summary>
public sealed class FormatTests
{
    [Theory]
    [InlineData(
        "thermo.Write([0x81, 0x03]); thermo.TransferFullDuplex([0x0F, 0], wire); thermo.Write([0x81, /*REG101*/0x83]); thermo.Write([/*REG102*/0x8F, 0]); thermo.TransferFullDuplex([/*REG102*/0x10, 0], wire);"
    )]
    [InlineData(
        "Set(0x2D, 0x08); Set(/*REG102*/0x32, 0); Set(0x2D, /*REG101*/0x48); void Set(int at, byte value) => tilt.Write([(byte)(at & 0x3F), value]);"
    )]
    [InlineData("tilt.Write([0x2F, 0, 0]); tilt.Write([0x6F, 0, /*REG102*/0]); tilt.TransferFullDuplex([0xF2, 0, 0, 0, 0], wire);")]
    [InlineData(
        "Adxl345.SpiBurst.Write(wire, Adxl345.Register.PowerCtl, [/*REG101*/0x48]); Adxl345.SpiBurst.Write(wire, /*REG102*/Adxl345.Register.Data0, [0, 0]);"
    )]
    [InlineData(
        "colour.Write([0xA0, 0x03]); colour.WriteByte(0xE6); colour.Write([0xA0, /*REG101*/0x43]); colour.Write([/*REG102*/0xB2, 0]);"
    )]
    [InlineData("motion.WriteRead([0x74], new byte[9]); motion.Write([0x74, 1, 2]); motion.WriteRead([0x72], /*REG104*/new byte[3]);")]
    [InlineData("Meter.Burst.Write(wire, Meter.Register.BeforeFifo, [1, /*REG104*/2]);")]
    [InlineData(
        "gadget.WriteByte(/*REG102*/0x05); Thread.Sleep(1); gadget.ReadByte(); gadget.WriteByte(0x05); gadget.WriteByte(0x00); gadget.Read(wire);"
    )]
    [InlineData("gadget.WriteByte(0x05); GC.Collect(); gadget.ReadByte(); gadget.WriteByte(0x05); motion.ReadByte();")]
    [InlineData("paged.Write([1, 0]); paged.Write([3, /*REG101*/0x21]); paged.Write([3, 0x0C]); paged.Write([3, 0x30]);")]
    [InlineData("paged.Write([/*REG102*/2, 0]); paged.Write([3, /*REG101*/0x80]); paged.Write([3, 0x03]); paged.Write([3, 0, 0]);")]
    [InlineData(
        "Page(1); paged.Write([1, 0]); paged.Write([3, /*REG101*/0x03]); Page(0); paged.Write([/*REG102*/1, 0]); Page(0); paged.Write([3, 0, /*REG104*/0]); void Page(int n) => paged.Write([0x7F, (byte)(n << 4)]);"
    )]
    [InlineData(
        "paged.Write([0x7F, 0]); GC.Collect(); paged.Write([1, 0]); paged.Write([0x7F, 0]); paged.Write(wire); paged.Write([1, 0]); paged.Write([0x7F, 0]); if (wire[0] > 0) paged.Write([0x7F, 0x10]); paged.Write([1, 0]);"
    )]
    [InlineData("paged.Write([0x7F, 0x10]); paged.Write([0x7E, 1]); paged.Write([3, 0x03]);")]
    [InlineData("paged.Write([0x7F, 0]); Console.Error.WriteLine(wire.Length); paged.Write([/*REG102*/1, 0]);")]
    [InlineData("Paged.Burst.Write(wire, Paged.Register.Limit, [0]); Paged.Burst.Write(wire, /*REG102*/Paged.Register.Status, [0]);")]
    [InlineData(
        "meter.Limit.Write(new() { V = 0.7 }); meter.Limit.Write(new() { V = 1.475 }); meter.Limit.Write(new() { V = /*REG105*/1.5 }); meter.Limit.Write(new() { V = /*REG105*/0 });"
    )]
    [InlineData(
        "meter.Sec.Write(new() { S = 79 }); meter.Sec.Write(new() { S = /*REG105*/80 }); meter.Min.Write(99); meter.Min.Write(/*REG105*/100); _ = new Meter.State { Min = /*REG105*/-1 };"
    )]
    [InlineData(
        "meter.Shunt.Write(-81920); meter.Shunt.Write(/*REG105*/81920); meter.Shunt.Code.Write(32767); meter.Trim[1].Write(4194304); meter.Trim.Write([0, /*REG105*/-4194304]);"
    )]
    [InlineData(
        "meter.H5.Write(1023.5); meter.H5.Write(/*REG105*/1024); meter.Time.Write(new() { Min = /*REG105*/100 }); meter.Dim(15, true); meter.Dim(/*REG105*/16, true);"
    )]
    [InlineData(
        "leds.BlinkPeriod.Write(256 / 24.0); Blink(1); Blink(/*REG105*/20); void Blink(double seconds) => leds.BlinkPeriod.Write(seconds); Safe(20); void Safe(double seconds) => Blink(Math.Min(seconds, 10));"
    )]
    [InlineData(
        "bus.OpenGroup(Tlc59116.Groups.Sub1, 0x70); bus.OpenGroup(Tlc59116.Groups.Sub1); bus.OpenGroup(Tlc59116.Groups.Sub1, /*REG106*/0xE0); bus.OpenGroup(Tlc59116.Groups.AllCall, /*REG106*/0x6B);"
    )]
    [InlineData("bus.OpenGroup(Tlc59116F.Groups.Sub2, 0x6F); bus.OpenGroup(address: /*REG106*/0x70, slot: Tlc59116F.Groups.Sub2);")]
    [InlineData(
        "/*REG108*/leds.Mode1.Write(leds.Mode1.Read() with { Sub1 = true }); /*REG108*/leds.LedOut[1].Write(leds.LedOut[1].Read().WithLed(0, default)); /*REG108*/meter.Time.Write(meter.Time.Read() with { Min = 1 });"
    )]
    [InlineData(
        "leds.LedOut[0].Write(leds.LedOut[1].Read() with { Led0 = default }); leds.Mode1.Write(leds.Mode1.Read()); int i = wire[0]; leds.LedOut[i++].Write(leds.LedOut[i++].Read() with { });"
    )]
    public void Only_the_marked_are_reported(string statements) => Driver.HasJustTheMarked(Method(statements));

    [Theory]
    [InlineData("meter.Limit.Write(new() { V = 1.5 });", "1.5 V does not fit LIMIT.V on the METER, which holds 0.7 V to 1.475 V")]
    [InlineData("meter.Min.Write(100);", "100 does not fit MIN on the METER, which holds 0 to 99")]
    [InlineData(
        "bus.OpenGroup(Tlc59116F.Groups.Sub1, 0x70);",
        "Sub1 of the TLC59116F cannot have address 0x70: the read-only bits of SUBADR1 (0x18) rule it out"
    )]
    [InlineData(
        "motion.WriteRead([0x73], new byte[2]);",
        "This burst runs into FIFO (0x74), a port of the MPU6050, where the pointer stops; end it before that, and start another there"
    )]
    public void A_message_says_what_is_allowed(string statements, string message) =>
        Assert.Equal(message, Assert.Single(Driver.Analyze(Method(statements))).GetMessage(CultureInfo.InvariantCulture));

    [Fact]
    public void REG108_is_only_a_suggestion() =>
        Assert.Equal(
            DiagnosticSeverity.Info,
            Assert.Single(Driver.Analyze(Method("leds.Mode1.Write(leds.Mode1.Read() with { Sub1 = true });"))).Severity
        );

    private static string Method(string statements) =>
        $$"""
            class Code
            {
                void Run(
                    [SpiTarget<Max31856>] SpiDevice thermo, [SpiTarget<Adxl345>] SpiDevice tilt, [I2cTarget<Tcs3472>] I2cDevice colour, [I2cTarget<Mpu6050>] I2cDevice motion,
                    [I2cTarget<Gadget>] I2cDevice gadget, [I2cTarget<Paged>] I2cDevice paged, Meter meter, Tlc59116 leds, ChipBus bus, byte[] wire)
                {
                    {{statements}}
                }
            }
            """;
}
