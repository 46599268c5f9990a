using System.Device.I2c;
using SampleChips;
using UnitsNet;

namespace Registers.Tests.Samples;

/// <summary>dotnet/iot's sensor drivers, unchanged, beside the sample schemas' types on one simulated chip.</summary>
public sealed class SensorBindingTests : OnBus
{
    /// <summary>Both ends of 16 bits, signed and unsigned, and some between.</summary>
    private static readonly ushort[] Words = [0, 1, 0x1234, 0x7FFF, 0x8000, 0xC350, 0xFFFE, 0xFFFF];

    [Fact]
    public void Sht4x_agrees_and_cuts_the_humidity_off_at_0_and_100()
    {
        (Sht4x ours, SimulatedChip model, I2cDevice device) = Connect<Sht4x>(0x44);
        using var theirs = new Iot.Device.Sht4x.Sht4x(device);
        foreach (ushort word in Words)
        {
            model.SetBytes("Measure", [(byte)(word >> 8), (byte)(word & 0xFF), (byte)(word >> 8), (byte)(word & 0xFF)]);
            (RelativeHumidity? humidity, Temperature? temperature) = theirs.ReadHumidityAndTemperature();
            Sht4x.MeasureReply reply = ours.Measure();
            Assert.Equal(temperature!.Value.DegreesCelsius, reply.T, 1e-9);
            Assert.Equal(humidity!.Value.Percent, Math.Clamp(reply.Rh, 0, 100), 1e-9);
        }

        model.SetValue("ReadSerial.NUMBER", 0x12345678);
        Assert.Equal((0x12345678, 0x12345678U), (theirs.ReadSerialNumber(), ours.ReadSerial().Number));
        model.CorruptNextChecksum();
        Assert.Null(theirs.ReadSerialNumber());
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Bh1750fvi_agrees()
    {
        (Bh1750 ours, SimulatedChip model, I2cDevice device) = Connect<Bh1750>(0x23);
        using var theirs = new Iot.Device.Bh1750fvi.Bh1750fvi(device);
        Assert.Equal((2, 5), (model.GetValue("SetTimeHigh.BITS"), model.GetValue("SetTimeLow.BITS"))); // 69, the default.
        foreach (ushort word in Words)
        {
            model.SetBytes("ReadLatest", [(byte)(word >> 8), (byte)(word & 0xFF)]);
            Assert.Equal(theirs.Illuminance.Lux, ours.ReadLatest().Light, 1e-9);
        }

        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Ds3231_agrees_on_the_time_and_above_zero_and_has_no_sign_below()
    {
        (Ds3231 ours, SimulatedChip model, I2cDevice device) = Connect<Ds3231>(0x68);
        using var theirs = new Iot.Device.Rtc.Ds3231(device);
        foreach (DateTime time in new DateTime[] { new(1900, 1, 1, 0, 0, 0), new(2024, 2, 29, 19, 8, 37), new(2099, 12, 31, 23, 59, 59) })
        {
            theirs.DateTime = time;
            Ds3231.TimeValue read = ours.Time.Read();
            Assert.Equal(
                time,
                new((read.Month.Century ? 2000 : 1900) + read.Year, read.Month.M, read.Day.D, read.Hour.H24, read.Min.M, read.Sec.S)
            );
            ours.Time.Write(read with { Sec = new() { S = 30 } });
            Assert.Equal(time.AddSeconds(30 - time.Second), theirs.DateTime);
        }

        foreach (
            (ulong high, ulong low, double celsius) in new (ulong, ulong, double)[]
            {
                (0, 0, 0),
                (0x19, 0x40, 25.25),
                (0x7F, 0xC0, 127.75),
                (0xFF, 0xC0, -0.25),
                (0x80, 0, -128),
            }
        )
        {
            (model[Ds3231.Register.TempMsb], model[Ds3231.Register.TempLsb]) = (high, low);
            Assert.Equal((celsius, celsius < 0 ? celsius + 256 : celsius), (ours.Temperature.Read(), theirs.Temperature.DegreesCelsius));
        }

        Assert.Empty(Bus.Violations);
    }

    [Theory]
    [InlineData(519_888, 30_000, 313, 50)]
    [InlineData(380_000, 25_000, 313, 50)]
    [InlineData(0, 30_000, 313, 0)]
    [InlineData(0xFFFFF, 30_000, 313, 50)]
    [InlineData(519_888, 0, 313, 50)]
    [InlineData(519_888, 0xFFFF, 313, 50)]
    [InlineData(519_888, 10_000, -5, 0)]
    public void Bme280_agrees_unless_H4_is_negative_which_it_takes_as_unsigned(int temperature, int humidity, int h4, int h5)
    {
        (Bme280 ours, SimulatedChip model, I2cDevice device) = Connect<Bme280>(0x76);
        model.WasReset += () => Calibrate(model, ("H4", h4), ("H5", h5), ("TEMP.ADC", temperature), ("HUM", humidity));
        ours.Start();
        (Temperature Temperature, Pressure Pressure, RelativeHumidity Humidity) measured = ours.Measure();
        Assert.Empty(Bus.Violations);

        // It also resets the chip, and does not wait out the 2 ms of start-up.
        using var theirs = new Iot.Device.Bmxx80.Bme280(device);
        Assert.True(
            theirs.TryReadTemperature(out Temperature theirTemperature) & theirs.TryReadHumidity(out RelativeHumidity theirHumidity)
        );
        Assert.Equal(theirTemperature.DegreesCelsius, measured.Temperature.DegreesCelsius, 1e-9);
        Assert.Equal(h4 >= 0, Math.Abs(theirHumidity.Percent - measured.Humidity.Percent) < 1e-9);
    }

    /// <summary>The codes and the results are those of the worked example in the BMP280's datasheet, which has the same formulas.</summary>
    [Fact]
    public void Bme280_gives_the_worked_examples_temperature_and_pressure()
    {
        (Bme280 chip, SimulatedChip model) = Bus.Connect<Bme280>();
        model.WasReset += () => Calibrate(model, ("TEMP.ADC", 519_888), ("PRESS.ADC", 415_148));
        Assert.Throws<InvalidOperationException>(() => chip.Measure());
        chip.Start();
        (Temperature temperature, Pressure pressure, _) = chip.Measure();
        Assert.Equal(25.08, temperature.DegreesCelsius, 0.005);
        Assert.Equal(100653.27, pressure.Pascals, 0.02);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Mpu6050_agrees_but_for_the_temperature_for_which_it_has_the_MPU9250s_formula()
    {
        (Mpu6050 ours, SimulatedChip model, I2cDevice device) = Connect<Mpu6050>(0x68);
        using var theirs = new Iot.Device.Imu.Mpu6050(device);
        foreach (ushort word in Words)
        {
            (model[Mpu6050.Register.X], model[Mpu6050.Register.Z], model[Mpu6050.Register.Gyro1]) = (word, 0xFFFFUL - word, word);
            Mpu6050.AccelerationValue g = ours.Acceleration.Read();
            Assert.Equal(theirs.GetAccelerometer().X / 9.807, g.X, 1e-6);
            Assert.Equal(theirs.GetAccelerometer().Z / 9.807, g.Z, 1e-6);

            // It takes 32,768 steps for 250 °/s, where the register map has 131 for each.
            Assert.Equal(theirs.GetGyroscopeReading().Y * 32768 / 250 / 131, ours.Gyro[1].Read(), 1e-4);
        }

        model.SetValue("TEMP", 36.53);
        Assert.Equal((36.53, 20.94), (ours.Temperature.Read(), Math.Round(theirs.GetTemperature().DegreesCelsius, 2)));

        byte[] fifo = new byte[4];
        model.Enqueue("FIFO", [1, 2, 3, 4]);
        theirs.ReadFifo(fifo.AsSpan(0, 2));
        ours.Fifo.Read(fifo.AsSpan(2));
        Assert.Equal([1, 2, 3, 4], fifo);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Three_axes_are_one_transfer_of_the_fewest_clocks()
    {
        (Mpu6050 chip, _) = Bus.Connect<Mpu6050>();
        chip.Acceleration.Read();
        Assert.Equal(["1C r1", "3B r6"], Bus.Take());
        chip.Acceleration.Read();
        Assert.Equal(3 + (9 * (2 + 1 + 6)), Bus.Clocks); // START, a repeated one and STOP; two addresses, the pointer and the data.
        Assert.Equal(["3B r6"], Bus.Take());
    }

    [Fact]
    public void Ina219_agrees_where_the_top_bit_is_clear_and_has_both_signs_wrong_where_it_is_set()
    {
        (SampleChips.Ina219 ours, SimulatedChip model, I2cDevice device) = Connect<SampleChips.Ina219>(0x40);
        using var theirs = new Iot.Device.Adc.Ina219(device);
        foreach (ushort word in Words)
        {
            (model[SampleChips.Ina219.Register.Shunt], model[SampleChips.Ina219.Register.Bus]) = (word, word);
            (ElectricPotential shunt, ElectricPotential bus) = (ours.Shunt.Read(), ours.Bus.Read().V);
            Assert.Equal(unchecked((short)word) * 1e-5, shunt.Volts, 1e-9);
            Assert.Equal(word / 8 * 0.004, bus.Volts, 1e-9);
            Assert.Equal(shunt.Volts + (word >= 0x8000 ? 0.65536 : 0), theirs.ReadShuntVoltage().Volts, 1e-9);
            Assert.Equal(bus.Volts - (word >= 0x8000 ? 32.768 : 0), theirs.ReadBusVoltage().Volts, 1e-9);
        }

        Assert.Empty(Bus.Violations);
    }

    /// <summary>The datasheet has 10 µV for one step in each range, and these codes for the ends.</summary>
    [Theory]
    [InlineData(SampleChips.Ina219.ConfigPg.Millivolts40, 0x0FA0, 0xF060, 40)]
    [InlineData(SampleChips.Ina219.ConfigPg.Millivolts80, 0x1F40, 0xE0C0, 80)]
    [InlineData(SampleChips.Ina219.ConfigPg.Millivolts160, 0x3E80, 0xC180, 160)]
    [InlineData(SampleChips.Ina219.ConfigPg.Millivolts320, 0x7D00, 0x8300, 320)]
    public void Ina219_reads_both_ends_of_each_range(SampleChips.Ina219.ConfigPg range, ulong highest, ulong lowest, int millivolts)
    {
        (SampleChips.Ina219 chip, SimulatedChip model) = Bus.Connect<SampleChips.Ina219>();
        chip.Config.Modify(config => config with { Pg = range });
        model[SampleChips.Ina219.Register.Shunt] = highest;
        Assert.Equal(millivolts, chip.Shunt.Read().Millivolts, 1e-9);
        model[SampleChips.Ina219.Register.Shunt] = lowest;
        Assert.Equal(-millivolts, chip.Shunt.Read().Millivolts, 1e-9);
    }

    /// <summary>The bytes are from recordings of real chips in the sigrok project's public dumps.</summary>
    [Fact]
    public void Recorded_replies_give_the_recorded_readings()
    {
        using var sensor = new Sht31(new Replay(0x45, [0x67, 0xA2, 0xE4, 0x48, 0x7F, 0xE9]));
        Sht31.MeasureReply air = sensor.Measure();
        Assert.Equal((25.8, 28.3), (Math.Round(air.T, 1), Math.Round(air.Rh, 1)));

        using var clock = new Ds1307(new Replay(0x68, [0x41, 0x39, 0x68, 0x06, 0x02, 0x02, 0x19]));
        Ds1307.TimeValue time = clock.Time.Read();
        Assert.Equal(
            (2, 2, 19, 8, 39, 41, true, true),
            (time.Day.D, time.Month.M, time.Year, time.Hour.H12, time.Min.M, time.Sec.S, time.Hour.Twelve, time.Hour.Pm)
        );
    }

    private static void Calibrate(SimulatedChip model, params (string Name, int Code)[] more)
    {
        int[] pressure = [-10685, 3024, 2855, 140, -7, 15500, -14600, 6000];
        (string, int)[] others = [("T1", 27504), ("T2", 26435), ("T3", -1000), ("P1", 36477), ("H1", 75), ("H2", 362), ("H6", 30)];
        foreach ((string name, int code) in pressure.Select((code, i) => ($"P2To9[{i}]", code)).Concat(others).Concat(more))
        {
            model.SetValue(name, code);
        }
    }

    private (TChip, SimulatedChip, I2cDevice) Connect<TChip>(int address)
        where TChip : Chip, IChip<TChip>
    {
        I2cDevice device = Bus.CreateDevice(address);
        return (TChip.Create(device), Bus.Add<TChip>(address), device);
    }

    private sealed class Replay(int address, byte[] reply) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => new(99, address);

        public override void Read(Span<byte> buffer) => reply.CopyTo(buffer);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            // The reply is the same whatever is asked.
        }

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => Read(readBuffer);
    }
}
