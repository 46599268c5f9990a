using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Registers.Tests.Analyzers;

public sealed class RuleTests
{
    [Theory]
    [InlineData("chip.Mode1.Write(Tlc59116.Mode1Value.FromRaw(0x81));", "REG101", "0x81")]
    [InlineData(
        "var v = Tlc59116.Mode2Value.FromRaw(1 << 6); chip.Mode2.Write(v); chip.Mode2.Write(v with { Blink = true });",
        "REG101",
        "1 << 6"
    )]
    [InlineData("byte raw = 0x80; chipF.Mode2.Write(value: Tlc59116F.Mode2Value.FromRaw(raw: raw));", "REG101", "raw")]
    [InlineData("chip.Mode1.Modify(_ => Tlc59116.Mode1Value.FromRaw(0xFF));", "REG101", "0xFF")]
    [InlineData(
        "chip.Mode1.Modify(flag, static (m, f) => { if (f) return m; return f ? m : Tlc59116.Mode1Value.FromRaw(0x20); });",
        "REG101",
        "0x20"
    )]
    [InlineData("state.Mode2 = Tlc59116.Mode2Value.FromRaw(0x07);", "REG101", "0x07")]
    [InlineData("chip.Apply(new() { SubAddress1 = Tlc59116.SubAddress1Value.FromRaw(0xD3) });", "REG101", "0xD3")]
    [InlineData("new Pca9685.State().LedOn[2] = Pca9685.LedOnValue.FromRaw(0x2000);", "REG101", "0x2000")]
    [InlineData("pca.LedOn.Write([default, Pca9685.LedOnValue.FromRaw(0x8000)]);", "REG101", "0x8000")]
    [InlineData("new ChipBus(bus).OpenGroup(Tlc59116.Groups.AllCall).Mode1.Write(Tlc59116.Mode1Value.FromRaw(0x40));", "REG101", "0x40")]
    [InlineData("device.Write([0x80 | Mode1, 0x01, 0x40]);", "REG101", "0x40")]
    [InlineData("device.Write(new byte[] { 0x80, unknown, 0x40, unknown });", "REG101", "0x40")]
    [InlineData("device.Write(new[] { (byte)Tlc59116.Register.Mode2, (byte)0x40 });", "REG101", "(byte)0x40")]
    [InlineData("device.Write(stackalloc byte[] { 0x01, 0x40 });", "REG101", "0x40")]
    [InlineData("Span<byte> b = stackalloc byte[2]; b[0] = 0x01; Console.WriteLine(); b[1] = 0x40; device.Write(b);", "REG101", "0x40")]
    [InlineData("var b = new byte[2]; b[1] = 0x40; device.Write(b); b[0] = 0x02; device.Write(b);", "REG101", "0x40")]
    [InlineData("byte[] b = { 0x01, 0x40 }; while (flag) { device.Write(b); }", "REG101", "0x40")]
    [InlineData("byte[] b = [0x01, 0x40]; Action later = () => device.Write(buffer: b);", "REG101", "0x40")]
    [InlineData("ReadOnlySpan<byte> b = [0x01, 0x40]; var d = device; d.Write(b);", "REG101", "0x40")]
    [InlineData("_buffer[0] = 0x01; _buffer[1] = 0x40; _field?.Write(_buffer.AsSpan(0, 2));", "REG101", "0x40")]
    [InlineData(
        "Span<byte> b = stackalloc byte[9]; Fill(b); b[0] = 1; b[1] = 0x40; if (flag) { try { Property.Write(b[..2]); } finally { } }",
        "REG101",
        "0x40"
    )]
    [InlineData("chip.WriteRaw([0x01, 0x40, .. frame]);", "REG101", "0x40")]
    [InlineData("deviceF.Write([0x01, 0x80]); device.Write([0x01, 0x80]);", "REG101", "0x80")]
    [InlineData("deviceF.Write([0x1B, 0x90]); device.Write([0x1B, 0x90]); device8.Write([0x11, 0x90]);", "REG101", "0x90")]
    [InlineData(
        "Tlc59116.Burst.Write(wire, data: [0x01, 0x40], start: Tlc59116.Register.Mode1, mode: Tlc59116.AutoIncrement.All);",
        "REG101",
        "0x40"
    )]
    [InlineData("ina.WriteRaw([0x00, 0x79, 0x9F]);", "REG101", "0x79")]
    [InlineData("pca.WriteRaw([0x06, 0xFF, 0x20]);", "REG101", "0x20")]
    [InlineData("device.Write([0x1D, unknown]);", "REG102", "0x1D")]
    [InlineData("deviceF.Write([0x1C, 0xFF]);", "REG102", "0x1C")]
    [InlineData("device.WriteByte(0x1F);", "REG102", "0x1F")]
    [InlineData("device8.WriteRead([0x14], wire);", "REG102", "0x14")]
    [InlineData("gadget.ReadRaw([0x05], wire);", "REG102", "0x05")]
    [InlineData("gadget.WriteRaw([0x02, 1, 2]);", "REG102", "2")]
    [InlineData("Gadget.Burst.Read(wire, Gadget.Register.B, 2);", "REG102", "2")]
    [InlineData("far.WriteRaw([0x05, 0x15, 1]);", "REG102", "0x05")]
    [InlineData("Tlc59116.Burst.Write(wire, default, Tlc59116.Register.ErrorFlags1, [0]);", "REG102", "Tlc59116.Register.ErrorFlags1")]
    [InlineData("device.Write([0x62, unknown]);", "REG103", "0x62")]
    [InlineData("Span<byte> b = stackalloc byte[17]; b[0] = 0x62; frame.CopyTo(b[1..]); device.Write(b);", "REG103", "0x62")]
    [InlineData(
        "var b = new byte[17]; b[0] = 0x62; frame.CopyTo(b, 1); Array.Copy(frame, 0, b, 9, 2); frame.CopyTo(b.AsSpan(1)); device.Write(b);",
        "REG103",
        "0x62"
    )]
    [InlineData("var b = new byte[17]; b[0] = 0x62; for (int i = 0; i < 16; i++) b[i + 1] = frame[i]; device.Write(b);", "REG103", "0x62")]
    [InlineData("byte[] b = [0x62, 1]; device.Write(b); Console.WriteLine(b);", "REG103", "0x62")]
    [InlineData("int register = 2; device.WriteRead([(byte)(0x40 | register)], wire);", "REG103", "(byte)(0x40 | register)")]
    [InlineData("var mode = (Tlc59116.AutoIncrement)3;", "REG103", "(Tlc59116.AutoIncrement)3")]
    [InlineData(
        "var mode = (Tlc59116.AutoIncrement)0b001; Tlc59116.Burst.Write(wire, mode, Tlc59116.Register.Pwm0, frame);",
        "REG103",
        "(Tlc59116.AutoIncrement)0b001"
    )]
    [InlineData("device.Write([0x9B, 0xD0, 0xFF]);", "REG104", "0xFF")]
    [InlineData("device8.Write([0x92, 0xFF]);", "REG104", "0x92")]
    [InlineData("var b = new byte[29]; Tlc59116.Burst.Write(wire, Tlc59116.AutoIncrement.All, Tlc59116.Register.Mode1, b);", "REG104", "b")]
    [InlineData("gadget.WriteRaw([0x1F, 1, 2]);", "REG104", "2")]
    [InlineData("chip.Iref.Write(new() { CurrentCode = 64 });", "REG105", "64")]
    [InlineData("chip.LedOut[0].Modify(o => o with { Led1 = (Tlc59116.LedState)4 });", "REG105", "(Tlc59116.LedState)4")]
    [InlineData("gadget.Trim.Write(new() { Offset = -17 });", "REG105", "-17")]
    [InlineData("gadget.Sample.Write(0x800000);", "REG105", "0x800000")]
    [InlineData("state.LedOut[0] = state.LedOut[0].WithLed(4, default);", "REG105", "4")]
    [InlineData("var pwm = chip8.Pwm; int last = 8; pwm[last].Write(1);", "REG105", "last")]
    [InlineData("state.Pwm[16] = 1;", "REG105", "16")]
    [InlineData("chip8.Pwm.Write(new byte[16]);", "REG105", "new byte[16]")]
    [InlineData("chip.Pwm.Read(15, stackalloc byte[2]);", "REG105", "stackalloc byte[2]")]
    [InlineData("_ = new Tlc59116(I2cDevice.Create(new(1, 0xC0)));", "REG106", "0xC0")]
    [InlineData(
        "var s = new I2cConnectionSettings(deviceAddress: 0x68, busId: 1); using var d = I2cDevice.Create(s); Tlc59116 c = new(d);",
        "REG106",
        "0x68"
    )]
    [InlineData("_field = bus.CreateDevice(0x6B);", "REG106", "0x6B")]
    [InlineData("Drive(bus.CreateDevice(0x60));", "REG106", "0x60")]
    [InlineData("new ChipBus(bus).Open<Tlc59108>(0x80);", "REG106", "0x80")]
    [InlineData("_ = Tlc59116.I2cAddress(pins: 8);", "REG106", "8")]
    [InlineData("var o = chip.LedOut[0].Read(); o.WithLed(0, default); chip.LedOut[0].Write(o);", "REG107", "o.WithLed(0, default)")]
    [InlineData("_ = state.Mode2 with { Blink = true };", "REG107", "state.Mode2 with { Blink = true }")]
    public void A_mistake_is_reported_at_the_offending_byte_or_argument(string statements, string id, string underlined) =>
        Assert.Equal([(id, underlined)], Snippet.Analyze(statements).Select(diagnostic => (diagnostic.Id, diagnostic.Underlined())));

    [Theory]
    [InlineData("Console.WriteLine(Tlc59116.Mode1Value.FromRaw(0x91).AutoIncrement);")]
    [InlineData("chip.Mode1.Write(new() { Sub1 = Tlc59116.Mode1Value.FromRaw(0x91).Sub1 });")]
    [InlineData("chipF.AllCallAddress.Write(Tlc59116F.AllCallAddressValue.FromRaw(0xDE));")]
    [InlineData("var v = Tlc59116.Mode1Value.FromRaw(0xFF); if (flag) v = default; chip.Mode1.Write(v);")]
    [InlineData("byte raw = 0xFF; raw &= 0x1F; device.Write([0x00, raw]);")]
    [InlineData("byte raw = 0xFF; (raw, flag) = (0, true); device.Write([0x00, raw]);")]
    [InlineData("byte raw = 0xFF; ref byte r = ref raw; r = 0; device.Write([0x00, raw]);")]
    [InlineData("byte raw = 0xFF; byte.TryParse(\"1\", out raw); device.Write([0x00, raw]);")]
    [InlineData("for (int i = 16; i-- > 0;) chip.Pwm[i].Write(0);")]
    [InlineData("byte[] b = [0x62, 0]; b = frame; device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; Fill(b); device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; b[unknown] = 0; device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; b[0] &= 0x1F; device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; b[^2] = 2; device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; if (flag) b[0] = 2; device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; var alias = b; alias[0] = 2; device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; Span<byte> s = b; s[0] = 2; device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; ReadOnlySpan<byte> s = b; b[0] = 2; device.Write(s);")]
    [InlineData("byte[] b = [0x62, 0]; ReadOnlySpan<byte> s = b; device.Write(s.Slice(1));")]
    [InlineData("byte[] b = [0x62, 0]; void Mend() => b[0] = 2; Mend(); device.Write(b);")]
    [InlineData("byte[] b = [0x62, 0]; Action later = () => device.Write(b); b[0] = 2; later();")]
    [InlineData("byte[] b = [0x62, 0]; for (int i = 0; i < 2; i++) { if (i > 0) device.Write(b); b[0] = 2; }")]
    [InlineData("byte[] b = [0x62, 0]; again: if (flag) device.Write(b); b[0] = 2; if (!flag) { flag = true; goto again; }")]
    [InlineData("byte[] b = [0x62, 0]; try { b[0] = 2; } finally { device.Write(b); }")]
    [InlineData("Span<byte> b = [0x62, 0]; foreach (ref byte x in b) x = 2; device.Write(b);")]
    [InlineData("byte[] b = [0x9B, 0xD0, 0xFF]; device.Write(b.AsSpan(0, 2)); device.Write(b.AsSpan(0, unknown)); device.Write(b[..^1]);")]
    [InlineData("byte[] b = [0x01, 0xFF]; b[1] = 0xFF; frame.CopyTo(b, 1); device.Write(b);")]
    [InlineData(
        "byte[] b = [0x62, 0]; frame.CopyTo(b, 0); device.Write(b); byte[] c = [0x62, 0]; frame.CopyTo(c.AsSpan(unknown)); device.Write(c);"
    )]
    [InlineData(
        "byte[] b = [0x62, 0]; for (int i = 1; i >= 0; i--) b[i] = 2; device.Write(b); byte[] c = [0x62, 0]; for (int i = -1; i < 1; i++) c[i + 1] = 2; device.Write(c);"
    )]
    [InlineData("byte[] b = [0x62, 0]; Array.Reverse(b); device.Write(b); Span<byte> c = [0x62, 0]; c[^2..].Clear(); device.Write(c);")]
    [InlineData("_ = state.Mode1.AutoIncrement.Equals((Tlc59116.AutoIncrement)3);")]
    [InlineData("_buffer[0] = 0x62; Fill(_buffer); device.Write(_buffer);")]
    [InlineData("_buffer[0] = 0x62; _buffer[1] = plain.ReadByte(); device.Write(_buffer);")]
    [InlineData("device.Write([.. frame, 0x62]); device.Write([unknown, 0xFF]); device.Write([0x80, .. frame, 0xFF]);")]
    [InlineData("device.Write([0x1D]); device.WriteByte(0x1E); device.WriteRead([0x1D], wire); device.WriteRead([0x9B], new byte[5]);")]
    [InlineData("device.Write([0x80, 0x11, 0x00]); device8.Write([0x0E, 0x92]); device.Write([0x1C, 0xFF, 0xFF]);")]
    [InlineData("device.Write([0xB1, 1, 2, 3]); device.Write([0xD3, 1, 2, 3]); device.Write([0x9B, 0xD0]);")]
    [InlineData("plain.Write([0x62, 0xFF]); Console.Write(0x62); Console.Out.Write(\"x\"); new List<int>().Add(0xC0);")]
    [InlineData("ina.WriteRaw([0x00, 0x39, 0x9F, 0xFF, 0xFF]); pca.WriteRaw([0x00, 0x21, 0xFF]); gadget.WriteRaw([0x09, 1]);")]
    [InlineData(
        "if (state.Mode1.AutoIncrement == (Tlc59116.AutoIncrement)3 || state.Mode1.AutoIncrement is (Tlc59116.AutoIncrement)1) { }"
    )]
    [InlineData(
        "gadget.Ctrl.Write(new() { Gain = (Gadget.CtrlGain)7 }); gadget.Trim.Write(new() { Offset = -16 }); state.Pwm[15] = state.Pwm[1..][14];"
    )]
    [InlineData(
        "chip.Pwm.Write(frame); chip.Pwm.Write(new byte[16]); chip.Pwm.Write(15, [1]); chip.Iref.Write(new() { CurrentCode = 63 });"
    )]
    [InlineData(
        "_ = new Tlc59116(bus.CreateDevice(0x6F)); _ = bus.CreateDevice(0xC0); _ = new Far(bus.CreateDevice(0x03)); _ = Tlc59116.I2cAddress();"
    )]
    [InlineData(
        "chip.LedOut[0].Write(state.LedOut[0].WithLed(3, default)); state.LedOut[0].GetLed(0); chip.Mode1.Read(); _ = state.Mode1;"
    )]
    public void What_cannot_be_proved_wrong_is_not_reported(string statements) =>
        Assert.Empty(Snippet.Analyze(statements).Select(UserProject.Show));

    [Theory]
    [InlineData(
        "device.Write([0x62]);",
        "Control byte 0x62 selects auto-increment 011, which the TLC59116 reserves; use None, All, Brightness, Global or BrightnessAndGlobal"
    )]
    [InlineData(
        "deviceF.Write([0x01, 0xA1]);",
        "0xA1 changes bits 7, 0 of MODE2, which are read-only or reserved on the TLC59116F; write 0x20"
    )]
    [InlineData(
        "device.Write([0x9B, 0xD0, 0xFF]);",
        "This burst runs past ALLCALLADR (0x1B), the last register that it can reach on the TLC59116, and wraps to MODE1 (0x00); end it there"
    )]
    [InlineData(
        "_ = new Tlc59108.IrefValue { CurrentCode = 99 };",
        "99 does not fit IREF.CurrentCode on the TLC59108, which has 6 bits and holds 0 to 63"
    )]
    public void A_message_names_the_chip_the_register_and_what_is_allowed(string statements, string message) =>
        Assert.Equal(message, Snippet.Analyze(statements).Single().GetMessage(CultureInfo.InvariantCulture));

    [Fact]
    public void An_alias_and_a_field_initializer_are_seen_through()
    {
        var project = new UserProject(
            [],
            """
            using Leds = Registers.Definitions.Tlc59116;
            using static Registers.Definitions.Tlc59116;
            class C
            {
                [I2cTarget<Leds>] readonly I2cDevice _device = I2cDevice.Create(new(1, 0xC2));
                void M(Leds chip) => chip.Mode1.Write(Mode1Value.FromRaw((int)AutoIncrement.All << 5));
            }
            """
        );
        Assert.Equal(["REG106", "REG101"], UserProject.Analyze(project.Compilation).Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public void Half_typed_code_never_crashes_the_analyzer()
    {
        const string Code =
            "byte[] a = [a[0], .. a]; int n = n + 1; var v = v with { }; chip.Mode1.Write(v); device.Write(a.AsSpan(n, 1)[..1]); device.Write(stackalloc[] { 1 }); "
            + "Tlc59116.Burst.Write(wire, (Tlc59116.AutoIncrement)1, Tlc59116.Register.Pwm0, new byte[99999999]); _ = new Tlc59116(I2cDevice.Create(new(1, 2))); state.Pwm[1] = 1;";
        for (int cut = 0; cut < Code.Length; cut += 11)
        {
            Diagnostic[] diagnostics = Snippet.Analyze(Snippet.Build(Code.Remove(cut, Math.Min(4, Code.Length - cut))));
            Assert.Empty(diagnostics.Where(diagnostic => diagnostic.Id == "AD0001").Select(UserProject.Show));
        }
    }
}
