using System.Device.I2c;

namespace Registers.Tests.Runtime;

public sealed class AdapterTests : OnBus
{
    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void Reads_work_with_no_repeated_start(bool adapterHasIt, bool optionAllowsIt)
    {
        using var bus = new SimulatedBus { RepeatedStart = adapterHasIt };
        (Tlc59108 chip, SimulatedChip model) = bus.Connect<Tlc59108>();
        chip.TransferOptions = new() { RepeatedStart = optionAllowsIt };
        model[Tlc59108.Register.Pwm7] = 77;
        Assert.Equal(77, chip.ReadState().Pwm[7]);
        Assert.Equal(["80", "r18", "12", "r1", "13", "r1"], bus.Take());
    }

    [Fact]
    public void The_Pca9685_of_dotnet_iot_runs_on_the_simulator_and_our_types_read_what_it_wrote()
    {
        Bus.Add<Pca9685>(0x40);
        using (var theirs = new Iot.Device.Pwm.Pca9685(Bus.CreateDevice(0x40), pwmFrequency: 50))
        {
            theirs.SetDutyCycle(3, 0.25);
            theirs.SetDutyCycle(15, 1);
            Assert.Equal(0.25, theirs.GetDutyCycle(3));
        }

        using (var ours = new Pca9685(Bus.CreateDevice(0x40)))
        {
            Pca9685.State state = ours.ReadState();
            Assert.Equal((121, 1024, false, true), (state.PreScale, state.LedOff[3].Count, state.LedOff[3].Full, state.LedOn[15].Full)); // 25 MHz / 4096 / 50 Hz - 1
            Assert.True(state.Mode1 is { Ai: true, Sleep: false } && state.Mode2.Outdrv);
            ours.LedOff[7].Write(new() { Full = false, Count = 3072 });
        }

        using var again = new Iot.Device.Pwm.Pca9685(Bus.CreateDevice(0x40));
        Assert.Equal(0.75, again.GetDutyCycle(7));
    }

    [Fact]
    public void The_Ina219_of_dotnet_iot_runs_on_the_simulator_and_our_types_read_what_it_wrote()
    {
        SimulatedChip model = Bus.Add<Ina219>(0x40);
        (model[Ina219.Register.BusVoltage], model[Ina219.Register.ShuntVoltage]) = (0x5DC2, 0xF060);
        I2cDevice device = Bus.CreateDevice(0x40);
        using var theirs = new Iot.Device.Adc.Ina219(device);
        theirs.BusVoltageRange = Iot.Device.Adc.Ina219BusVoltageRange.Range16v;
        theirs.PgaSensitivity = Iot.Device.Adc.Ina219PgaSensitivity.PlusOrMinus80mv;
        theirs.SetCalibration(4096);
        Assert.Equal(12, theirs.ReadBusVoltage().Volts);

        using var ours = new Ina219(device);
        Assert.True(ours.Configuration.Read() is { Brng: Ina219.ConfigurationBrng.Volts16, Pg: 1, Badc: 3, Mode: 7 });
        Assert.Equal((2048, 3000, -4000), (ours.Calibration.Read().Fs, ours.BusVoltage.Read().Bd, ours.ShuntVoltage.Read()));
        Assert.Empty(Bus.Violations);
    }
}
