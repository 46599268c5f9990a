using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Registers.Tests.Analyzers;

public sealed class HelperTests
{
    private const string Send = "_device.Write([reg, value]);";

    /// <summary>The bodies of <c>void Set(byte reg, byte value)</c> that send those two bytes whenever they send anything.</summary>
    [Theory]
    [InlineData(Send)]
    [InlineData("_buffer[0] = reg; _buffer[1] = value; _device.Write(_buffer);")]
    [InlineData("lock (_buffer) { _buffer[1] = value; _buffer[0] = reg; _device?.Write(_buffer.AsSpan(0, 2)); }")]
    [InlineData(
        "byte[] all; all = new byte[2]; int i = 0; all[i++] = reg; all[i++] = value; _device.Write(new ReadOnlySpan<byte>(all, 0, i));"
    )]
    [InlineData("_device.SetRegister(reg, value);")]
    [InlineData("_device.Write(Wire.Frame(reg, value));")]
    [InlineData("_device.Many(reg, value);")]
    [InlineData("Inner(); void Inner() => _device.Write([reg, value]);")]
    [InlineData(
        "Span<byte> all = stackalloc byte[2]; BinaryPrimitives.WriteUInt16LittleEndian(all, reg); all[^1] = value; Device.Write(all);"
    )]
    [InlineData($"if (_flag) throw new ObjectDisposedException(\"\"); if (_device is null) return; {Send}")]
    [InlineData($"ObjectDisposedException.ThrowIf(_flag, this); Console.WriteLine($\"{{reg:X2}}\"); {Send} _known.Add(reg);")]
    [InlineData($"if (reg > 0x1E) throw new ArgumentOutOfRangeException(nameof(reg)); {Send}")]
    [InlineData($"ArgumentOutOfRangeException.ThrowIfGreaterThan(reg, 0x1E); reg &= 0x1F; value = Math.Min(value, (byte)0xF0); {Send}")]
    [InlineData($"switch (reg) {{ case 0x1C: return; case < 0x1F: break; default: throw new Exception(); }} {Send}")]
    [InlineData(
        $"for (int attempt = 0; attempt < 3; attempt++) {{ try {{ {Send} return; }} catch (System.IO.IOException) {{ Thread.Sleep(1); }} }}"
    )]
    [InlineData($"_shadow[reg] = value; try {{ {Send} }} finally {{ _flag = false; }}")]
    [InlineData($"if (_flag) {{ {Send} }} else {{ Console.WriteLine(); }}")]
    [InlineData("_ = Later(); async Task Later() { await Task.Yield(); _device.Write(new[] { reg, value }); }")]
    public void A_mistake_is_reported_at_the_call(string body) =>
        Driver.HasJustTheMarked(
            Class(body, "Set(0x00, 0x01); Set(0x02, unknown); Set(unknown, 0xFF); Set(0x00, /*REG101*/0x81); Set(/*REG102*/0x1D, unknown);")
        );

    [Theory]
    [InlineData($"if (reg >= 0x1D || value > 0x1F) throw new ArgumentException(); {Send}")]
    [InlineData($"if (reg is 0x1D or 0x1E || (reg == 0 && value >= 0x20)) return; {Send}")]
    [InlineData($"if (reg < 0x1D && value < 0x20) {Send}")]
    [InlineData($"reg &= 0x0F; value &= 0x1F; {Send}")]
    [InlineData($"reg = Math.Clamp(reg, (byte)2, (byte)17); {Send}")]
    [InlineData($"if (reg > 17) reg = 17; value = value > 31 ? (byte)31 : value; {Send}")]
    [InlineData($"reg = reg switch {{ 0 or 0x1D => 2, _ => reg }}; {Send}")]
    [InlineData($"ArgumentOutOfRangeException.ThrowIfGreaterThan(reg, 0x1C); System.Diagnostics.Debug.Assert(value < 0x20); {Send}")]
    [InlineData(
        $"Check(reg, value); {Send} static void Check(int at, int bits) {{ if (at > 0x1C || bits > 0x1F) throw new Exception(); }}"
    )]
    [InlineData($"if (!_known.Contains(reg)) return; {Send}")]
    [InlineData($"Validate(reg, value); {Send}")]
    [InlineData($"if (reg > _limit) throw new Exception(); {Send}")]
    [InlineData($"if (_flag && (reg > 0x1C || value > 0x1F)) throw new Exception(); {Send}")]
    [InlineData($"if (_flag) {{ if (reg > 0x1C || value > 0x1F) return; }} {Send}")]
    [InlineData($"if (reg > 0x1C || value > 0x1F) {{ if (_flag) return; }} {Send}")]
    [InlineData($"if (_shadow[reg] == 0) return; {Send}")]
    [InlineData($"bool isKnown = false; foreach (byte other in _shadow) isKnown |= other == reg; if (isKnown) {Send}")]
    [InlineData($"foreach (byte other in _shadow) if (other == reg) return; {Send}")]
    [InlineData($"_limit = reg; Console.Beep(); GC.Collect(); if (_limit != 2) return; {Send}")]
    [InlineData($"if (_flag) {{ reg = 2; }} {Send}")]
    [InlineData($"if (_flag) {Send} else _device.Write([2, value]);")]
    [InlineData($"if (_flag) {{ _device.Write([2, value]); return; }} {Send}")]
    [InlineData($"if (_flag) {Send} if (!_flag) _device.Write([2, value]);")]
    [InlineData($"Mend(ref reg); {Send} static void Mend(ref byte at) => at = 2;")]
    [InlineData($"Action mend = () => reg = 2; mend(); {Send}")]
    [InlineData($"try {{ _ = checked((sbyte)(reg * 8 + value)); }} catch {{ reg = 2; }} {Send}")]
    [InlineData("Span<byte> all = [reg, value]; Mend(all); _device.Write(all); static void Mend(Span<byte> bytes) => bytes[0] = 2;")]
    [InlineData("_buffer[0] = reg; _buffer[1] = value; Validate(0, 0); _device.Write(_buffer);")]
    [InlineData("_buffer[0] = reg; _buffer[1] = value; _shadow[0] = 2; _device.Write(_buffer);")]
    [InlineData("Overridable(reg, value);")]
    [InlineData($"Action never = () => {{ {Send} }};")]
    [InlineData($"if (reg == 2) goto send; return; send: {Send}")]
    [InlineData($"if (reg != 2) {{ Set(2, value); return; }} {Send}")]
    public void A_helper_that_guards_masks_or_may_do_otherwise_causes_no_warning(string body) =>
        Driver.HasJustTheMarked(Class(body, "Set(0x00, 0x81); Set(0x1D, 0);"));

    [Theory]
    [InlineData("_device.Write(/*REG104*/Table); _device.Write(/*REG101*/Literal);")]
    [InlineData("_device.Write(Changed); Changed[1] = 0; _device.Write(Public); _device.Write(Lent); Array.Clear(Lent);")]
    [InlineData("Set(/*REG102*/Flags, 0); _device.Many(0x80, /*REG101*/Wrong);")]
    [InlineData("byte[] all; int mode; all = [/*REG103*/0x62, 0]; mode = 0x81; _device.Write(all); Set(0, /*REG101*/(byte)mode);")]
    [InlineData("Tlc59116.Mode1Value mode; mode = Tlc59116.Mode1Value.FromRaw(/*REG101*/0x81); chip.Mode1.Write(mode);")]
    [InlineData("I2cDevice opened; opened = I2cDevice.Create(new(1, /*REG106*/0xC0)); _ = new Tlc59116(opened);")]
    [InlineData(
        "for (byte reg = 0x1C; reg <= 0x1D; reg++) Set(/*REG102*/reg, 0); for (int i = 0; i <= 16; i++) chip.Pwm[/*REG105*/i].Write(0);"
    )]
    [InlineData(
        "for (byte reg = 0; reg < 0x20; reg++) _device.WriteRead([reg], _buffer); for (int i = 0; i < 8; i++) Console.Write((Tlc59116.AutoIncrement)i);"
    )]
    [InlineData(
        "for (byte reg = 2; reg < 99; reg++) { if (reg >= _limit) break; Set(reg, 0); } for (byte reg = 2; reg < 99; reg++) { if (_flag) Set(reg, 0); }"
    )]
    [InlineData("Gain(63); Gain(/*REG105*/64); void Gain(int code) => chip.Iref.Modify(iref => iref with { CurrentCode = code });")]
    [InlineData("Light(15); Light(/*REG105*/16); void Light(int channel) => chip.Pwm[channel].Write(1);")]
    [InlineData("Open(0x60); Open(/*REG106*/0xC0); static Tlc59116 Open(int address) => new(I2cDevice.Create(new(1, address)));")]
    [InlineData("Raw(0x11); Raw(/*REG101*/0x91); void Raw(byte mode) => chip.WriteRaw([0, mode]);")]
    [InlineData("/*REG102*/_device.Break(); plain.Break(); plain.SetRegister(0x1D, 0);")]
    [InlineData("Always(1); Always(2); void Always(byte level) { _device.Write([2, level]); _device.Write([/*REG102*/0x1D, level]); }")]
    [InlineData("Outer(1); void Outer(byte level) => Set(/*REG102*/0x1D, level);")]
    [InlineData(
        "int i = 0; while (i <= 16) chip.Pwm[/*REG105*/i++].Write(0); byte reg = 0x1C; do Set(/*REG102*/reg, 0); while (++reg < 0x1E);"
    )]
    [InlineData(
        "int low = -1; uint high = 0x8100_0000; Set(0, /*REG101*/(byte)+(low >>> 24)); Set(0, /*REG101*/(byte)(high / 0x100_0000));"
    )]
    [InlineData("Throws(); Set(/*REG102*/0x1D, 0); void Throws() => throw new Exception();")]
    public void Constants_are_followed_from_tables_locals_and_loops(string statements) => Driver.HasJustTheMarked(Class(Send, statements));

    [Fact]
    public void The_message_names_the_helper() =>
        Assert.Equal(
            "Via Set: 0x81 changes bit 7 of MODE1, which is read-only or reserved on the TLC59116; write 0x01",
            Assert
                .Single(Driver.Analyze(Class("_device.SetRegister(reg, value);", "Set(0, 0x81);")))
                .GetMessage(CultureInfo.InvariantCulture)
        );

    [Fact]
    public void Each_member_of_a_driver_is_judged_once_wherever_it_is_declared() =>
        Driver.HasJustTheMarked(
            "partial class Lights<T> { [System.CodeDom.Compiler.GeneratedCode(\"\", \"\")] void Made() => Set(0x1D); partial void Reset(); }",
            """
            partial class Lights<T>([I2cTarget<Tlc59116>] I2cDevice device)
            {
                readonly Tlc59116 _chip = new(I2cDevice.Create(new(1, /*REG106*/0xC0)));
                byte this[byte reg] { get { device.WriteByte(reg); return device.ReadByte(); } }
                byte Missing => this[/*REG102*/0x1F];
                partial void Reset() => Set(/*REG102*/0x1D);
                void Set(byte reg) => device.Write([reg, 0]);
                class Plain { void Start(Lights<T> lights) => lights.Set(/*REG102*/0x1D); }
                record Holder([property: I2cTarget<Tlc59116>] I2cDevice Device) { void Start() => Device.Write([/*REG102*/0x1D, 0]); }
            }
            """
        );

    [Fact]
    public void A_helper_may_take_its_chip_from_a_collection_or_make_it() =>
        Driver.HasJustTheMarked(
            """
            class Wall(Tlc59116[] chips) { void Set(int channel) => chips[0].Pwm[channel].Write(0); void Start() => Set(/*REG105*/16); }
            class Row(List<Tlc59116> chips) { void Set(int channel) => chips[0].Pwm[channel].Write(0); void Start() => Set(/*REG105*/16); }
            class Factory { static Tlc59116 Open(int address) => new(I2cDevice.Create(new(1, address))); void Start() => Open(/*REG106*/0xC0); }
            """
        );

    [Fact]
    public void An_override_is_followed_only_where_the_class_is_sealed() =>
        Driver.HasJustTheMarked(
            """
            class Base([I2cTarget<Tlc59116>] I2cDevice device) { protected virtual void Set(byte reg) => device.Write([reg, 0]); void Start() => Set(0x1D); }
            class Open(I2cDevice device) : Base(device) { void Start() { Set(0x1D); base.Set(/*REG102*/0x1D); } }
            sealed class Closed(I2cDevice device) : Base(device) { void Start() => Set(/*REG102*/0x1D); }
            sealed class Mended(I2cDevice device) : Base(device) { protected override void Set(byte reg) => base.Set(2); void Start() => Set(0x1D); }
            """
        );

    [Fact]
    public void A_field_that_may_be_given_another_device_is_not_taken_for_the_marked_one() =>
        Driver.HasJustTheMarked(
            """
            class Swapped { I2cDevice _device; Swapped([I2cTarget<Tlc59116>] I2cDevice device) => _device = device; void Use(I2cDevice other) => _device = other; void Start() => _device.Write([0x1D, 0]); }
            class Either { readonly I2cDevice _device; Either([I2cTarget<Tlc59116>] I2cDevice device) => _device = device; Either(I2cBus bus) => _device = bus.CreateDevice(1); void Start() => _device.Write([0x1D, 0]); }
            """
        );

    [Fact]
    public void Recursion_wide_chains_and_deep_code_end_quietly()
    {
        string chain = string.Concat(
            Enumerable.Range(0, 60).Select(i => $"void H{i}(byte reg) {{ H{i + 1}(reg); H{i + 1}(reg); H{i + 1}(reg); H{i + 1}(reg); }}")
        );
        string loops = string.Concat(Enumerable.Range(0, 25).Select(i => $"for (int i{i} = 0; i{i} < 200; i{i}++) "));
        string finallies = $"{string.Concat(Enumerable.Repeat("try { } finally { ", 28))}Set(2, 0);{new string('}', 28)}";
        Driver.HasJustTheMarked(
            Class(
                Send,
                $"H0(0x1D); Ping(0x1D); {loops} Set(2, 0); {finallies} _limit = {string.Join('+', Enumerable.Repeat("unknown", 3000))}; Set(/*REG102*/0x1D, 0);"
                    + $"{chain} void H60(byte reg) => Set(reg, 0); void Ping(byte reg) => Pong(reg); void Pong(byte reg) => Ping(reg);"
            )
        );
    }

    [Fact]
    public void A_call_is_judged_anew_after_its_helper_in_another_file_was_edited()
    {
        const string Helper =
            "partial class Lights([I2cTarget<Tlc59116>] I2cDevice device) { void Set(byte reg) => device.Write([reg, 0]); }";
        Compilation before = Driver.Build(Helper, "partial class Lights { void Start() => Set(0x1D); }");
        SyntaxTree helper = before.SyntaxTrees.ElementAt(^2);
        Compilation after = before.ReplaceSyntaxTree(
            helper,
            CSharpSyntaxTree.ParseText(helper.ToString().Replace("[reg, 0]", "[2, reg]"), UserProject.Language)
        );
        Assert.Equal([1, 0, 1], new[] { before, after, before }.Select(compilation => Snippet.Analyze(compilation).Length));
    }

    [Fact]
    public void Half_typed_helpers_never_crash_the_analyzer()
    {
        string code = Class(
            $"foreach (var b in Table) switch (reg) {{ case 1 when b > 2: continue; default: {Send} break; }} _device.Many(reg, [.. Table[1..^1]]);",
            "Set(0, 0x81);"
        );
        for (int cut = 0; cut < code.Length; cut += 23)
        {
            Assert.Empty(
                Snippet
                    .Analyze(Driver.Build(code.Remove(cut, Math.Min(3, code.Length - cut))))
                    .Where(item => item.Id == "AD0001")
                    .Select(item => item.Descriptor.Description.ToString(null))
            );
        }
    }

    private static string Class(string helper, string statements) =>
        $$"""
            static class Wire
            {
                public static void SetRegister(this I2cDevice device, int reg, int value) => device.Write([(byte)reg, (byte)value]);
                public static void Break(this I2cDevice device) => device.SetRegister(0x1D, 0);
                public static byte[] Frame(byte reg, byte value) => [reg, value];
                public static void Many(this I2cDevice device, byte reg, params byte[] data)
                {
                    var all = new byte[data.Length + 1];
                    all[0] = reg;
                    for (int i = 0; i < data.Length; i++) all[i + 1] = data[i];
                    device.Write(all);
                }
            }
            public class Lights
            {
                public static readonly byte[] Public = [0x00, 0x81];
                static readonly byte[] Table = { 0x9B, 0xD0, 0xFF }, Wrong = [0x81], Changed = [0x00, 0x81], Lent = [0x00, 0x81];
                static readonly byte Flags = 0x1D;
                static ReadOnlySpan<byte> Literal => [0x00, 0x81];
                [I2cTarget<Tlc59116>] readonly I2cDevice _device = null!;
                readonly byte[] _buffer = new byte[2];
                readonly HashSet<byte> _known = [];
                public byte[] _shadow = new byte[32];
                public bool _flag;
                public int _limit;
                I2cDevice Device => _device ?? throw new ObjectDisposedException("");
                protected virtual void Validate(byte reg, byte value) { }
                protected virtual void Overridable(byte reg, byte value) => _device.Write([reg, value]);
                void Start(byte unknown, Tlc59116 chip, I2cDevice plain) { {{statements}} }
                void Set(byte reg, byte value) { {{helper}} }
            }
            """;
}
