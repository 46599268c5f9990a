namespace Registers.Tests.Analyzers;

/// <summary>Right code that looks wrong to a trace that overlooks something. A marked mistake beside it shows that such code is traced at all.</summary>
public sealed class DoubtTests
{
    /// <summary>IREF, at 0x1C, is only on the TLC59116, and so is the PWM register of channel 12.</summary>
    [Theory]
    [InlineData("if (small != null) small.Pwm[n - 16].Write(1); else big.Pwm[n - 16].Write(1);")]
    [InlineData("if (_flag) { big.Pwm[n - 16].Write(1); return; } small.Pwm[n - 16].Write(1);")]
    [InlineData("big.Pwm[small is null ? 15 : n].Write(1);")]
    [InlineData("(narrow ?? wide).Write([n, 1]);")]
    [InlineData("narrow?.Write([n, 1]); wide?.Write([n, 1]);")]
    [InlineData("if (_flag) narrow.Write([n, 1]); else plain.Write([n, 1]);")]
    [InlineData("if (_flag) narrow.Write([n, 1]); else send(n);")]
    [InlineData(
        "Narrow(); Wide(); void Narrow() { if (!_flag) return; narrow.Write([n, 1]); } void Wide() { if (_flag) return; wide.Write([n, 1]); }"
    )]
    public void A_helper_with_another_way_to_send_is_not_judged_by_one_of_them(string body) =>
        Driver.HasJustTheMarked(
            $$"""
            class Lights(Tlc59116 big, Tlc59108 small, [I2cTarget<Tlc59116>] I2cDevice wide, [I2cTarget<Tlc59108>] I2cDevice narrow, I2cDevice plain, Action<byte> send)
            {
                public bool _flag;
                void Start() { Set(0x1C); Only(/*REG102*/0x1C); }
                void Set(byte n) { {{body}} }
                void Only(byte n) { if (!_flag) return; narrow?.Write([n, 1]); }
            }
            """
        );

    /// <summary>The loop ends at the two read-only registers.</summary>
    [Theory]
    [InlineData("if (_skipped.Any(other => other == reg)) return;")]
    [InlineData("if (_skipped.Exists(Matches)) return; bool Matches(byte other) => other == reg;")]
    [InlineData("byte[] saved = _saved[reg]; if (saved is null) return;")]
    [InlineData("byte[] saved = _saved[reg]; if (saved.AsSpan(1).Length == 0) return;")]
    [InlineData("Led led = _leds[reg]; if (led is null) return;")]
    [InlineData("Led led = _leds[reg]; if (!led.IsFitted) throw new Exception();")]
    [InlineData("if (!new Request { Register = reg }.IsValid) return;")]
    [InlineData("if (_skipped.Count == 0) return;")]
    public void A_guard_counts_by_whatever_way_it_gets_at_the_argument(string guard) =>
        Driver.HasJustTheMarked(
            $$"""
            class Led(Tlc59116 chip) { public bool IsFitted { get; set; } }
            class Request { public byte Register { get; init; } public bool IsValid => Register < 0x1D; }
            class Lights([I2cTarget<Tlc59116>] I2cDevice device)
            {
                public List<byte> _skipped = [];
                public byte[][] _saved = [];
                public Led[] _leds = [];
                void Right() { for (byte reg = 0x1B; reg <= 0x1E; reg++) Guarded(reg); }
                void Wrong() { for (byte reg = 0x1B; reg <= 0x1E; reg++) Plain(/*REG102*/reg); }
                void Guarded(byte reg) { {{guard}} Plain(reg); }
                void Plain(byte reg) => device.Write([reg, 0]);
            }
            """
        );

    [Fact]
    public void A_flag_a_text_or_a_null_may_turn_the_write_off() =>
        Driver.HasJustTheMarked(
            """
            class Lights([I2cTarget<Tlc59116>] I2cDevice device, HashSet<int> writable)
            {
                void Start() { Flag(0x1D, writable.Contains(0x1D)); Text(0x1D, "ro"); Optional(0x1D); Flag(/*REG102*/0x1D, true); Optional(/*REG102*/0x1D, 0); }
                void Flag(byte reg, bool writes) { if (writes) device.Write([reg, 0]); }
                void Text(byte reg, string access) { if (access != "ro") device.Write([reg, 0]); }
                void Optional(byte reg, byte? value = null) { if (value.HasValue) device.Write([reg, value.Value]); }
            }
            """
        );

    [Theory]
    [InlineData("using var back = new Back(this); Page(0);")]
    [InlineData("using var back = new Back(this); Page(0); return;")]
    [InlineData("using (new Back(this)) { Page(0); return; }")]
    [InlineData("foreach (int step in steps) { Page(0); return; } throw new Exception();")]
    public void A_Dispose_may_select_another_page(string body) =>
        Driver.HasJustTheMarked(
            $$"""
            class Sensor([I2cTarget<Paged>] I2cDevice device, IEnumerable<int> steps)
            {
                class Back(Sensor sensor) : IDisposable { public void Dispose() => sensor.Page(1); }
                void Page(int page) => device.Write([0x7F, (byte)(page << 4)]);
                void Visit() { {{body}} }
                void Start() { Visit(); device.Write([1, 5]); Page(0); Thread.Sleep(1); device.Write([/*REG102*/1, 5]); }
            }
            """
        );

    [Theory]
    [InlineData("_frame[0] = 0; _frame[1] = 0x81; device.Read(isDone() ? _frame.AsSpan(1) : _frame); device.Write(_frame);")]
    [InlineData("Span<byte> all = [0, 0x81, 0]; device.WriteRead(all[..1], isDone() ? all[1..] : all[1..2]); device.Write(all[..2]);")]
    [InlineData("_mode = 0x81; signal.Wait(); device.Write([0, _mode]);")]
    [InlineData("_mode = 0x81; Monitor.Wait(this); device.Write([0, _mode]);")]
    [InlineData("_mode = 0x81; Thread.Sleep(100); device.Write([0, _mode]);")]
    [InlineData("device.Write(Setup); ((ISetup)this).Setup[1] = 1;")]
    public void A_read_another_thread_or_an_interface_may_change_the_bytes(string statements) =>
        Driver.HasJustTheMarked(
            $$"""
            interface ISetup { byte[] Setup { get; } }
            class Lights([I2cTarget<Tlc59116>] I2cDevice device, SemaphoreSlim signal, Func<bool> isDone) : ISetup
            {
                readonly byte[] _frame = new byte[2];
                byte _mode;
                public byte[] Setup { get; } = [0x00, 0x81];
                void Start() { {{statements}} _mode = 0x81; device.Write([0, /*REG101*/_mode]); }
            }
            """
        );

    [Theory]
    [InlineData("TrySet(16); Retry(/*REG105*/16);")]
    [InlineData("Use(I2cDevice.Create(new(1, 0x68))); Use(I2cDevice.Create(new(1, /*REG106*/0xC0)));")]
    [InlineData("own.Write([0xFF], at: 2); own.Write([/*REG102*/0x1D, 0]);")]
    [InlineData("markedForI2c.Write([0x80, 0]);")]
    [InlineData("_ = $\"{(Tlc59116.AutoIncrement)3}\" + ((Tlc59116.AutoIncrement)3).ToString();")]
    [InlineData("pair.Write([0x40, 0x7F, 0]); pair.Write([0x42, 0x7F, 1]); pair.Write([0x40, 6, 5]); pair.Write([/*REG102*/0x40, 7, 5]);")]
    public void What_only_looks_like_a_mistake_is_left_alone(string statements) =>
        Driver.HasJustTheMarked(
            $$"""
            abstract class Own : I2cDevice { public void Write(ReadOnlySpan<byte> data, byte at) => Write([at, .. data]); }
            class Lights(Tlc59116 chip, [I2cTarget<Tlc59116>] Own own, [I2cTarget<Adxl345>] SpiDevice markedForI2c, [SpiTarget<Pair>] SpiDevice pair)
            {
                void TrySet(int i) { try { chip.Pwm[i].Write(1); } catch (ArgumentOutOfRangeException) { } }
                void Retry(int i) { try { chip.Pwm[i].Write(1); } catch (System.IO.IOException) { } }
                void Use([I2cTarget<Tlc59116>] I2cDevice device) { }
                void Start() { {{statements}} }
            }
            """
        );

    [Fact]
    public void A_base_property_is_not_taken_for_its_override() =>
        Driver.HasJustTheMarked(
            """
            class Eight { protected virtual int Channels => 8; }
            sealed class Sixteen(Tlc59116 chip) : Eight
            {
                protected override int Channels => 16;
                void Start() { chip.Pwm[base.Channels].Write(1); chip.Pwm[/*REG105*/Channels].Write(1); }
            }
            """
        );

    [Fact]
    public void A_mark_holds_for_a_field_only_if_every_way_into_it_has_the_mark() =>
        Driver.HasJustTheMarked(
            """
            class Two
            {
                readonly I2cDevice _device;
                Two(I2cDevice device, int channels) => _device = device;
                public Two([I2cTarget<Tlc59108>] I2cDevice device) : this(device, 8) { }
                public static Two Wide(I2cDevice device) => new(device, 16);
                void Start() => _device.Write([0x1C, 0]);
            }
            class One
            {
                readonly I2cDevice _device;
                readonly int _channels;
                One(I2cDevice device, int channels) => (_channels, _device) = (channels, device);
                public One([I2cTarget<Tlc59108>] I2cDevice device) : this(device, 8) { }
                public static One Half([I2cTarget<Tlc59108>] I2cDevice device) => new(device, 4);
                void Start() => _device.Write([/*REG102*/0x1C, 0]);
            }
            record Port(I2cDevice Device)
            {
                Port Narrow([I2cTarget<Tlc59108>] I2cDevice device) => this with { Device = device };
                void Start() => Device.Write([0x1C, 0]);
            }
            interface IOwner { I2cDevice Device { set; } }
            class Swapped([I2cTarget<Tlc59108>] I2cDevice device) : IOwner
            {
                public I2cDevice Device { get; set; } = device;
                static void Give(IOwner owner, I2cDevice other) => owner.Device = other;
                void Start() => Device.Write([0x1C, 0]);
            }
            """
        );
}
