namespace Registers.Tests.Analyzers;

/// <summary>What drivers do around a transfer, such as logging and retrying, must hide no mistake.</summary>
public sealed class HabitTests
{
    [Theory]
    [InlineData("for (int i = 0; i < Table.Length; i += 2) Retry(/*REG102*/Table[i], Table[i + 1]);")]
    [InlineData("Init(0x01); Init(/*REG101*/0x81); void Init(byte mode) { Retry(1, 0); Retry(0, mode); }")]
    [InlineData("byte mode = 0x81; try { device.ReadByte(); mode = 1; device.ReadByte(); } catch { device.Write([0, mode]); }")]
    [InlineData("byte mode = 0x81; try { Interlocked.Exchange(ref mode, 1); } catch { device.Write([0, mode]); }")]
    public void A_retry_changes_only_what_it_assigns(string statements) => Check(statements);

    [Theory]
    [InlineData("Console.WriteLine(Convert.ToHexString(frame));")]
    [InlineData("System.Diagnostics.Debug.WriteLine(BitConverter.ToString(frame));")]
    [InlineData("Console.Error.WriteLine($\"{frame[0]}\");")]
    [InlineData("Task.Delay(frame.Length).Wait();")]
    [InlineData("await Task.Delay(frame.Length);")]
    public void Logging_and_waiting_leave_a_frame_as_it_is(string step) =>
        Check($"_ = Send(/*REG102*/0x1D); async Task Send(byte register) {{ byte[] frame = [register, 0]; {step} device.Write(frame); }}");

    [Theory]
    [InlineData("byte[] b = new byte[3]; b[0] = /*REG103*/0x62; Array.Fill(b, (byte)255, 1, 2); device.Write(b);")]
    [InlineData("byte[] b = [0x80, 0x81, 0]; Array.Clear(b, 1, 2); device.Write(b); Array.Fill(b, /*REG102*/(byte)0x1D); device.Write(b);")]
    [InlineData("byte[] b = [0x1D, 0x81]; Array.Clear(b); device.Write(b);")]
    [InlineData("byte[] b = [0x00, 0x81]; Array.Fill(b, (byte)1, 1, device.ReadByte()); device.Write(b);")]
    public void An_array_is_filled_and_cleared(string statements) => Check(statements);

    [Theory]
    [InlineData("int led = 16; if (led < chip.Pwm.Length) chip.Pwm[led].Write(0);")]
    [InlineData("for (int i = 0; i < chip.Pwm.Length; i++) chip.Pwm[i].Write(0);")]
    [InlineData("for (int i = 0; i <= chip.Pwm.Length; i++) chip.Pwm[/*REG105*/i].Write(0);")]
    [InlineData("var state = chip.ReadState(); for (int i = 0; i <= state.Pwm.Length; i++) state.Pwm[/*REG105*/i] = 0;")]
    public void A_register_array_has_its_length(string statements) => Check(statements);

    [Theory]
    [InlineData("if (level > i) state.Pwm[/*REG105*/16] = 0;")]
    [InlineData("if (i > 2) state.Pwm[/*REG105*/16] = 0;")]
    [InlineData("isLit = isLit && state.Pwm[/*REG105*/16] > 0;")]
    [InlineData("later = () => chip.Pwm[/*REG105*/16].Write(0);")]
    [InlineData("mode = /*REG103*/(Tlc59116.AutoIncrement)3;")]
    public void What_the_turns_of_a_loop_pass_over_is_judged_too(string body) =>
        Check(
            $"var state = chip.ReadState(); byte level = state.Pwm[0]; bool isLit = level > 0; Action later; Tlc59116.AutoIncrement mode; for (int i = 0; i < 2; i++) {{ {body} }}"
        );

    [Fact]
    public void An_argument_of_a_type_of_the_driver_hides_no_mistake() =>
        Driver.HasJustTheMarked(
            """
            record Color(byte Red, byte Green);
            class Lights([I2cTarget<Tlc59116>] I2cDevice device, Action<string> log)
            {
                void Start(Color color) { Show(/*REG102*/0x1D, new(1, 2)); Checked(/*REG102*/0x1D, color); }
                void Show(byte register, Color color) { log(typeof(Color).Name); device.Write([register, color.Red]); }
                void Checked(byte register, Color color) { if (color is null) throw new Exception(); log($"{color}"); Show(register, color); }
            }
            """
        );

    [Fact]
    public void Modify_hands_its_state_to_the_lambda() =>
        Check(
            "Gain(63); Gain(/*REG105*/64); void Gain(int n) => chip.Iref.Modify(n, static (iref, code) => iref with { CurrentCode = code });"
        );

    [Fact]
    public void A_device_may_start_as_null() =>
        Check(
            "I2cDevice? own = null; try { own = I2cDevice.Create(new(1, /*REG106*/0xC0)); _ = new Tlc59116(own); } finally { own?.Dispose(); }"
        );

    private static void Check(string statements) =>
        Driver.HasJustTheMarked(
            $$"""
            class Lights([I2cTarget<Tlc59116>] I2cDevice device, Tlc59116 chip)
            {
                static readonly byte[] Table = [0x00, 0x01, 0x1D, 0x00];
                void Retry(byte register, byte value)
                {
                    for (int i = 0; i < 3; i++) { try { device.Write([register, value]); return; } catch (System.IO.IOException) { } }
                }
                void Start() { {{statements}} }
            }
            """
        );
}
