using SampleChips;
using static SampleChips.Mpu6050;

namespace Registers.Tests.Samples;

/// <summary>Real chips whose readings follow a range. The steps for one unit are those of their datasheets.</summary>
public sealed class RangeTests : OnBus
{
    private readonly Mpu6050 _chip;
    private readonly SimulatedChip _model;

    public RangeTests()
    {
        (_chip, _model) = Bus.Connect<Mpu6050>();
        _model.WasReset += HoldBothEnds;
        HoldBothEnds();
    }

    public static TheoryData<int, double, double> Ranges =>
        new()
        {
            { 0, 16384, 131 },
            { 1, 8192, 65.5 },
            { 2, 4096, 32.8 },
            { 3, 2048, 16.4 },
        };

    [Theory]
    [MemberData(nameof(Ranges))]
    public void A_range_that_an_earlier_program_left_is_read_first(int range, double stepsPerG, double stepsPerDegree)
    {
        _model[Register.AccelConfig] = _model[Register.GyroConfig] = (ulong)range << 3;
        ReadsBothEnds(stepsPerG, stepsPerDegree);
    }

    [Theory]
    [MemberData(nameof(Ranges))]
    public void A_reading_follows_Apply_and_then_a_reset(int range, double stepsPerG, double stepsPerDegree)
    {
        State state = _chip.ReadState();
        state.AccelConfig = new() { AfsSel = (AccelConfigAfsSel)range };
        state.GyroConfig = new() { FsSel = (GyroConfigFsSel)range };
        Assert.Equal(-32768 / stepsPerG, state.X);
        _chip.Apply(state);
        ReadsBothEnds(stepsPerG, stepsPerDegree);

        _chip.PwrMgmt1.Write(new() { DeviceReset = true });
        Bus.Take();
        Assert.Equal(-2, _chip.X.Read());
        Assert.Equal(["3B r2"], Bus.Take());
        ReadsBothEnds(16384, 131);
    }

    [Theory]
    [MemberData(nameof(Ranges))]
    public void A_reading_follows_a_failed_write_of_the_range_whether_or_not_that_arrived(
        int range,
        double stepsPerG,
        double stepsPerDegree
    )
    {
        foreach (bool arrives in new[] { false, true })
        {
            ReadsBothEnds(16384, 131);
            Bus.FailTransfer(afterBytes: arrives ? 2 : 1);
            Assert.Throws<RegisterTransferException>(() => _chip.AccelConfig.Write(new() { AfsSel = (AccelConfigAfsSel)range }));
            Bus.FailTransfer(afterBytes: arrives ? 2 : 1);
            Assert.Throws<RegisterTransferException>(() => _chip.WriteRaw([0x1B, (byte)(range << 3)]));
        }

        ReadsBothEnds(stepsPerG, stepsPerDegree);
    }

    [Fact]
    public void A_chip_that_lost_power_is_asked_again_after_a_failure_or_with_AlwaysPrepare()
    {
        _chip.AccelConfig.Write(new() { AfsSel = AccelConfigAfsSel.G16 });
        _model.PowerCycle();
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => _chip.X.Read());
        Assert.Equal(-2, _chip.X.Read());

        _chip.TransferOptions = new() { AlwaysPrepare = true };
        _chip.AccelConfig.Write(new() { AfsSel = AccelConfigAfsSel.G16 });
        _model.PowerCycle();
        Assert.Equal(-2, _chip.Acceleration.Read().X);
    }

    [Fact]
    public async Task A_reading_is_right_while_another_thread_changes_the_range()
    {
        // The chip lies still under 1.5 g.
        _model.Reading += _ => _model[Register.X] = 24576UL >> (int)(_model[Register.AccelConfig] >> 3);
        var seen = new HashSet<int>();
        using var stop = new CancellationTokenSource();
        Task changing = Task.Run(() =>
        {
            for (int i = 0; !stop.IsCancellationRequested; i++)
            {
                _chip.AccelConfig.Write(new() { AfsSel = (AccelConfigAfsSel)(i % 4) });
                Thread.Yield();
            }
        });
        try
        {
            for (int i = 0; i < 500 || seen.Count < 4; i++)
            {
                AccelerationValue reading = _chip.Acceleration.Read();
                Assert.Equal((1.5, 1.5, 1.5), (_chip.X.Read(), reading.X, _chip.ReadState().X));
                seen.Add(reading.XCode);
                Bus.ClearLog();
            }
        }
        finally
        {
            await stop.CancelAsync();
            await changing;
        }
    }

    [Fact]
    public void With_the_range_known_three_axes_allocate_nothing()
    {
        using var chip = new Mpu6050(new SilentBus().CreateDevice(0x68));
        double sum = 0;
        Assert.Equal(0, Wiretap.Allocations(() => sum += chip.Acceleration.Read().Z + chip.X.Read()));
    }

    [Theory]
    [InlineData(0x00, 0x01FF, 511 / 256.0)]
    [InlineData(0x03, 0xFE00, -16)]
    [InlineData(0x0B, 0xF000, -16)]
    [InlineData(0x09, 0x0100, 1)]
    [InlineData(0x06, 0x8000, -8)]
    [InlineData(0x0F, 0x0800, 1)]
    public void An_ADXL345_follows_its_range_its_resolution_and_its_justification(byte format, ulong code, double g)
    {
        (Adxl345 chip, SimulatedChip model) = Bus.Connect<Adxl345>(0x53);
        model[Adxl345.Register.Data1] = code;
        chip.DataFormat.Write(Adxl345.DataFormatValue.FromRaw(format));
        Assert.Equal(g, chip.Data[1].Read());
        Assert.Equal([$"31 {format:X2}", "34 r2"], Bus.Take());
    }

    private void HoldBothEnds() =>
        (_model[Register.X], _model[Register.Y], _model[Register.Gyro0], _model[Register.Gyro1]) = (0x8000, 0x7FFF, 0x8000, 0x7FFF);

    private void ReadsBothEnds(double stepsPerG, double stepsPerDegree)
    {
        AccelerationValue g = _chip.Acceleration.Read();
        Assert.Equal((-32768 / stepsPerG, 32767 / stepsPerG, 32767 / stepsPerG), (g.X, g.Y, _chip.Y.Read()));
        double[] rates = new double[2];
        _chip.Gyro.Read(rates);
        Assert.Equal(-32768 / stepsPerDegree, rates[0], 1e-9);
        Assert.Equal(32767 / stepsPerDegree, rates[1], 1e-9);
        Assert.Empty(Bus.Violations);
    }
}
