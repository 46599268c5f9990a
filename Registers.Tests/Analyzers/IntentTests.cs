namespace Registers.Tests.Analyzers;

/// <summary>Wrong values that are meant: a test's, a probe's, or those for a variant of the chip that is not there.</summary>
public sealed class IntentTests
{
    [Theory]
    [InlineData("Assert.Throws<Exception>(() => chip.Pwm[16].Write(0));")]
    [InlineData("Assert.Throws<Exception>(() => { int code = 64; _ = default(Tlc59116.IrefValue) with { CurrentCode = code }; });")]
    [InlineData("Assert.That(() => Set(16), Throws.Exception);")]
    [InlineData("Action act = () => Set(16); act.ShouldThrow();")]
    [InlineData("var act = () => Set(16); act.Should().Throw<Exception>();")]
    [InlineData("_ = Record.Exception(() => bus.Open<Tlc59116>(0xC0));")]
    [InlineData("try { Set(16); } catch (ArgumentOutOfRangeException) { }")]
    [InlineData("try { bus.Open<Tlc59116>(0xC0); } catch (ArgumentException) { }")]
    [InlineData("for (int address = 0x60; address < 0x70; address++) TryOpen(address);")]
    [InlineData("for (int address = 0x60; address < 0x70; address++) { try { bus.Open<Tlc59116>(address); } catch { } }")]
    [InlineData("try { Set(16); } catch (Exception e) when (e is ArgumentOutOfRangeException) { }")]
    [InlineData(
        "for (int a = 0x60; a < 0x70; a++) { try { Console.Read(); } catch (System.IO.IOException) { continue; } bus.Open<Tlc59116>(a); }"
    )]
    [InlineData("for (int i = 0; i < 64; i++) { try { Console.Read(); Set(i); } catch (System.IO.IOException) { break; } }")]
    [InlineData("for (int i = 0; i < 64; i++) { try { Set(/*REG105*/i); } catch (System.IO.IOException) { throw; } }")]
    [InlineData("try { Set(/*REG105*/16); } catch (ArgumentException e) { Console.WriteLine(e); throw; }")]
    [InlineData("Assert.Catch(() => Set(16));")]
    [InlineData("for (int i = 0; i < 2; i++) { try { Set(/*REG105*/16); } catch { } }")]
    [InlineData("Assert.That(() => Set(/*REG105*/16), Throws.Nothing);")]
    [InlineData("Assert.DoesNotThrow(() => Set(/*REG105*/16));")]
    [InlineData("Action act = () => Set(/*REG105*/16); ArgumentNullException.ThrowIfNull(act);")]
    [InlineData("Task.Run(() => { Set(/*REG105*/16); Assert.Throws<Exception>(() => Set(17)); });")]
    [InlineData("try { Set(/*REG105*/16); } catch (Exception) { }")]
    public void A_value_is_no_mistake_where_its_exception_is_expected(string statements) =>
        Driver.HasJustTheMarked(
            $$"""
            static class Record { public static object Exception(Action code) => code; }
            static class Throws { public static object Exception = new(), Nothing = new(); }
            static class Assert
            {
                public static void Throws<T>(Action code) { }
                public static void Catch(Action code) { }
                public static void DoesNotThrow(Action code) { }
                public static void That(Action code, object outcome) { }
                public static Action Should(this Action code) => code;
                public static void Throw<T>(this Action code) { }
                public static void ShouldThrow(this Action code) { }
            }
            class Tests(Tlc59116 chip, ChipBus bus)
            {
                void Set(int channel) => chip.Pwm[channel].Write(0);
                void TryOpen(int address) { try { bus.Open<Tlc59116>(address); } catch (Exception) { } }
                void Run() { {{statements}} Set(/*REG105*/16); }
            }
            """
        );

    /// <summary>The TLC59116F has no IREF, at 0x1C.</summary>
    [Fact]
    public void A_base_class_may_skip_a_register_that_a_variant_lacks() =>
        Driver.HasJustTheMarked(
            """
            class Family(I2cDevice device, bool hasIref)
            {
                protected virtual bool CanTrim => true;
                protected void Reset() { if (hasIref) device.Write([0x1C, 0xFF]); }
                protected void Trim(byte gain) { if (!CanTrim) return; Write(0x1C, gain); }
                protected void Force() => Write(0x1C, 0);
                protected void Write(byte register, byte value) => device.Write([register, value]);
            }
            class OpenDrain([I2cTarget<Tlc59116F>] I2cDevice device) : Family(device, hasIref: false)
            {
                protected override bool CanTrim => false;
                void Start() { Reset(); Trim(3); /*REG102*/Force(); }
            }
            """
        );

    [Theory]
    [InlineData("if (Check(reg) != null) return;")]
    [InlineData("if (Explain(reg) != null) return;")]
    [InlineData("if (!(reg switch { 0x1C => _hasIref, _ => true })) return;")]
    [InlineData("string access = reg switch { 0x1C => \"none\", _ => \"rw\" }; if (access != \"rw\") return;")]
    [InlineData("bool isThere = true; if (reg == 0x1C) isThere = _hasIref; if (!isThere) return;")]
    [InlineData("if (!info.IsWritable) return;")]
    [InlineData("if (info.IsLocked) return;")]
    [InlineData("if (typeof(T) != typeof(Tlc59116)) return;")]
    [InlineData("if (this is not IHasIref) return;")]
    [InlineData("if (!(this is IHasIref)) return;")]
    public void A_guard_counts_whatever_it_makes_of_the_arguments(string guard) =>
        Driver.HasJustTheMarked(
            $$"""
            interface IHasIref;
            record Info(bool IsWritable) { public bool IsLocked => !IsWritable; }
            class Lights([I2cTarget<Tlc59116F>] I2cDevice device)
            {
                public bool _hasIref, _isOpen;
                static string? Check(int reg) => reg > 0x1B ? "no such register" : null;
                static string? Explain(int reg) { if (reg > 0x1B) return "no such register"; return null; }
                void Start() { Guarded<Tlc59116F>(0x1C, new(false)); Open(/*REG102*/0x1C); }
                void Guarded<T>(byte reg, Info info) { {{guard}} device.Write([reg, 0]); }
                void Open(byte reg) { if (reg > 0x7F) throw new Exception(); if (!_isOpen) return; device.Write([reg, 0]); }
            }
            """
        );
}
