using System.Device.I2c;
using System.Drawing;
using SampleChips;

namespace Registers.Tests.Samples;

/// <summary>dotnet/iot's drivers, unchanged, on simulated chips that the sample schemas describe.</summary>
public sealed class BindingTests : OnBus
{
    private readonly SimulatedSpiBus _spi = new();

    [Fact]
    public void Adxl345_agrees()
    {
        SimulatedChip model = _spi.Add(Adxl345.RegisterMap);
        (model[Adxl345.Register.Data0], model[Adxl345.Register.Data1], model[Adxl345.Register.Data2]) = (64, 0xFFC0, 128);
        using var theirs = new Iot.Device.Adxl345.Adxl345(
            _spi.CreateDevice(Adxl345.SpiSettings()),
            Iot.Device.Adxl345.GravityRange.Range04
        );
        Assert.Equal(new System.Numerics.Vector3(0.5f, -0.5f, 1), theirs.Acceleration);

        using var ours = new Adxl345(_spi.CreateDevice(Adxl345.SpiSettings()));
        Adxl345.State state = ours.ReadState();
        Assert.Equal((Adxl345.DataFormatRange.G4, true, -0.5), (state.DataFormat.Range, state.PowerCtl.Measure, state.Data[1]));
        Assert.Empty(_spi.Violations);
    }

    [Fact]
    public void Max31856_agrees_above_zero_and_takes_twos_complement_for_a_sign_bit_below()
    {
        SimulatedChip model = _spi.Add(Max31856.RegisterMap);
        using var theirs = new Iot.Device.Max31856.Max31856(
            _spi.CreateDevice(Max31856.SpiSettings()),
            Iot.Device.Max31856.ThermocoupleType.J
        );
        using var ours = new Max31856(_spi.CreateDevice(Max31856.SpiSettings()));
        Assert.Equal((true, 1, Max31856.Cr1Type.J), (ours.Cr0.Read().Continuous, ours.Cr0.Read().OpenCircuitTest, ours.Cr1.Read().Type));

        (model[Max31856.Register.Thermocouple], model[Max31856.Register.ColdJunction]) = (0x064F00, 0x1900);
        Assert.Equal((100.9375, 25), (theirs.GetTemperature().DegreesCelsius, theirs.GetColdJunctionTemperature().DegreesCelsius));
        Assert.Equal((100.9375, 25), (ours.Thermocouple.Read().T / 128.0, ours.ColdJunction.Read().T / 64.0));

        model[Max31856.Register.Thermocouple] = 0xFFF000;
        Assert.Equal((-1, -2047), (ours.Thermocouple.Read().T / 128.0, theirs.GetTemperature().DegreesCelsius));
        Assert.Empty(_spi.Violations);
    }

    [Fact]
    public void Pcf8575_agrees()
    {
        SimulatedChip model = Bus.Add<Pcf8575>(0x20);
        (RegisterInfo pins, RegisterInfo outputs) = (model.Map.Find("PINS")[0], model.Map.Find("OUTPUTS")[0]);
        model.Reading += _ => model[pins] = model[outputs] & 0x7FFF; // Something pulls the last pin low.
        I2cDevice device = Bus.CreateDevice(0x20);
        using var theirs = new Iot.Device.Pcx857x.Pcf8575(device);
        using var ours = new Pcf8575(device);
        theirs.WriteUInt16(0xA51E);
        Assert.Equal(0x251E, ours.Pins.Read());
        ours.Outputs.Write(0xF00D);
        Assert.Equal(0x700D, theirs.ReadUInt16());
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Tcs3472x_agrees_on_the_settings_but_swaps_a_colours_bytes_and_never_asks_the_pointer_to_count()
    {
        SimulatedChip model = Bus.Add<Tcs3472>(0x29);
        I2cDevice device = Bus.CreateDevice(0x29);
        using var theirs = new Iot.Device.Tcs3472x.Tcs3472x(
            device,
            integrationTime: 0.0024,
            Iot.Device.Tcs3472x.Gain.Gain16X,
            shouldDispose: false
        );
        var ours = new Tcs3472(device);
        Tcs3472.State state = ours.ReadState();
        Assert.Equal((0x44, Tcs3472.ControlGain.X16, 0xFF, true), ((int)theirs.ChipId, state.Control.Gain, state.Atime, state.Enable.Aen));

        // One cycle counts to 1,024, so 512 is half of full scale, and 2 is next to nothing.
        (model[Tcs3472.Register.Red], model[Tcs3472.Register.Green]) = (512, 2);
        Color colour = theirs.GetColor(delay: false);
        Assert.Equal((512, 2, 0, 127), (ours.Red.Read(), ours.Green.Read(), colour.R, colour.G));
        Assert.NotEmpty(Bus.Violations);
        Assert.All(Bus.Violations, violation => Assert.Matches("its pointer is 101aaaaa, and not 0x[89]", violation));
    }

    [Fact]
    public void Backpack16x9_agrees()
    {
        Bus.Add<Is31Fl3731>(0x74);
        I2cDevice device = Bus.CreateDevice(0x74);
        var theirs = new Iot.Device.Display.Backpack16x9(device);
        theirs.Initialize();
        theirs.Fill(brightness: 9, page: 1);
        theirs[3, 2] = 200;
        theirs.SetBlinkingRate(540);

        using var ours = new Is31Fl3731(device);
        Is31Fl3731.State state = ours.ReadState();
        Assert.Equal((200, 0, 9, 0xFF), (state.Pwm[(2 * 16) + 3], state.Pwm[0], state.NextPwm[143], state.NextLed[17]));
        Assert.True(state is { Shutdown.Running: true, Display: { Blink: true, Period: 2 } });
        state.Pwm[(8 * 16) + 15] = 77;
        ours.Apply(state);
        Assert.Equal(77, theirs[15, 8]);
        Assert.Empty(Bus.Violations);
    }
}
