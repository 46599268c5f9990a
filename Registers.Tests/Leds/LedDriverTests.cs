using System.Device.Gpio;
using System.Device.Pwm;
using System.Drawing;
using Iot.Device.Multiplexing;
using Registers.Leds;

namespace Registers.Tests.Leds;

public sealed class LedDriverTests : OnBus
{
    private SimulatedChip _model = null!;
    private SimulatedLeds _lights = null!;

    private double[] Duties => [.. Enumerable.Range(0, 4).Select(_lights.GetDuty)];

    [Fact]
    public void One_driver_serves_each_chip_and_a_variant_that_only_a_schema_describes()
    {
        Func<LedDriver>[] drivers =
        [
            () => Start<Tlc59116>(0x60),
            () => Start<Tlc59116F>(0x61),
            () => Start<Tlc59108>(0x40),
            () => Start<Tiny4>(0x41),
        ];
        Assert.Equal(
            [16, 16, 8, 4],
            drivers
                .Select(start =>
                {
                    using LedDriver leds = start();
                    leds.SetBrightness(3, 0.5);
                    leds.TurnOn(1);
                    leds.TurnOn(2);
                    leds.TurnOff(2);
                    Assert.Equal([0, 1, 0, 0.5], Duties);
                    return leds.ChannelCount;
                })
                .ToArray()
        );
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_chip_of_another_kind_is_refused_with_what_it_lacks()
    {
        Assert.Contains(
            "lacks MODE1.OSC, MODE2.DMBLNK, PWM, GRPPWM, GRPFREQ, LEDOUT.LDR",
            Assert.Throws<ArgumentException>(() => new LedDriver(Bus.Connect<Pca9685>().Chip)).Message
        );
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void Starting_wakes_a_fresh_chip_and_a_restart_writes_nothing()
    {
        Bus.Add<Tlc59116F>(0x60);
        using (var first = new LedDriver(new Tlc59116F(Bus.CreateDevice(0x60))))
        {
            Assert.Equal(["80 r28", "00 01"], Bus.Take());
            first.SetBrightness(2, 0.25);
            first.TurnOn(5);
            first.Dim(0.5, [2]);
            Bus.ClearLog();
        }

        using var second = new LedDriver(new Tlc59116F(Bus.CreateDevice(0x60)));
        Assert.Equal((0.25, 1, 0), (second.GetBrightness(2), second.GetBrightness(5), second.GetBrightness(0)));
        second.SetBrightness(2, 0.5);
        Assert.Equal(["80 r28", "04 80"], Bus.Take());
    }

    [Fact]
    public void A_stale_duty_cycle_behind_a_channel_that_is_off_never_lights()
    {
        (Tlc59108 chip, _model) = Bus.Connect<Tlc59108>();
        _lights = new SimulatedLeds(_model);
        chip.Pwm.Write([200, 200, 200, 200]);
        new LedDriver(chip).Dim(0.5);
        Assert.Equal([0, 0, 0, 0], Duties);
    }

    [Fact]
    public void A_frame_is_one_transfer_and_only_what_differs()
    {
        LedDriver leds = Start<Tlc59108>();
        leds.SetBrightness([0.5, 0, 0, 0, 0, 0, 0, 0.25]);
        leds.SetBrightness([0.5, 0, 0.75, 0, 0, 0, 0, 1]);
        leds.SetBrightness([0.5, 0, 0.75, 0, 0, 0, 0, 1]);
        Assert.Equal(["82 80 00 00 00 00 00 00 40 FF 00 AA AA", "84 C0 00 00 00 00 FF FF 00 AA 6A"], Bus.Take());
    }

    [Fact]
    public void A_frame_allocates_nothing()
    {
        using var bus = new SilentBus();
        using var leds = new LedDriver(new Tlc59116(bus.CreateDevice(0x60))) { Gamma = 2.2 };
        ColorLed lamp = leds.CreateRgbLed(0, 1, 2);
        double[] frame = new double[16];
        Assert.Equal(
            0,
            Wiretap.Allocations(() =>
            {
                frame[3] = frame[12] = 1 - frame[3];
                leds.SetBrightness(frame);
                leds.SetBrightness(4, 0.5);
                lamp.SetColor(Color.FromArgb(1, 2, 3));
            })
        );
    }

    [Fact]
    public void Duty_is_value_over_256_and_gamma_is_an_exponent()
    {
        LedDriver leds = Start<Tlc59116>();
        leds.SetBrightness(0, 1 / 256.0);
        leds.SetBrightness(1, 255 / 256.0);
        leds.Gamma = 2;
        leds.SetBrightness(2, 0.5);
        Assert.Equal([1, 255, 64], ((Tlc59116)leds.Chip).ReadState().Pwm[..3].ToArray());
        Assert.Equal(0.5, leds.GetBrightness(2));
    }

    [Fact]
    public void Colours_go_to_their_channels_together()
    {
        LedDriver leds = Start<Tlc59116>();
        leds.CreateRgbaLed(red: 3, green: 2, blue: 1, alpha: 0).SetColor(Color.FromArgb(64, 255, 0, 51));
        Assert.Equal([64 / 256.0, 51 / 256.0, 0, 1], Duties);
        Assert.Single(Bus.Take());
    }

    [Fact]
    public void Lit_channels_join_the_group_and_leave_it_again()
    {
        LedDriver leds = Start<Tlc59116F>();
        leds.SetBrightness(0, 0.5);
        leds.TurnOn(1);
        leds.Dim(0.25);
        leds.SetBrightness(2, 0.25);
        Assert.Equal([0.125, 255 / 1024.0, 0.0625, 0], Duties);
        leds.LeaveGroup([1]);
        Assert.Equal([0.125, 1, 0.0625, 0], Duties);
        leds.Dim(0.5, [2]);
        leds.JoinGroup([0]);
        Assert.Equal([0.25, 1, 0.125, 0], Duties);
        leds.LeaveGroup();
        Assert.Equal([0.5, 1, 0.25, 0], Duties);
    }

    [Fact]
    public void The_ends_of_dimming_are_made_through_LEDOUT_and_lose_no_level()
    {
        LedDriver leds = Start<Tlc59108>();
        leds.SetBrightness(0, 0.5);
        leds.Dim(0);
        leds.TurnOn(1);
        Assert.Equal((0UL, 0xFFUL), (_model[Tlc59108.Register.LedOut0], _model[Tlc59108.Register.GroupPwm]));
        leds.Dim(1);
        Assert.Equal([0.5, 1, 0, 0], Duties);
    }

    [Theory]
    [InlineData(41, 0x00)]
    [InlineData(1000, 0x17)]
    [InlineData(1030, 0x18)]
    [InlineData(10_667, 0xFF)]
    [InlineData(10_730, 0xFF)]
    public void A_blink_takes_the_nearest_period_and_dimming_zeroes_it_again(int milliseconds, ulong code)
    {
        LedDriver leds = Start<Tlc59116F>();
        leds.TurnOn(0);
        leds.Blink(TimeSpan.FromMilliseconds(milliseconds), dutyCycle: 0.25);
        Assert.Equal(
            (0x20UL, 0x40UL, code),
            (_model[Tlc59116F.Register.Mode2], _model[Tlc59116F.Register.GroupPwm], _model[Tlc59116F.Register.GroupFrequency])
        );
        Assert.Equal(
            (255 / 256.0, 0),
            (
                _lights.GetDuty(0, TimeSpan.FromMilliseconds(1.2 * milliseconds)),
                _lights.GetDuty(0, TimeSpan.FromMilliseconds(0.3 * milliseconds))
            )
        );
        leds.Dim(0.5);
        Assert.Equal((0UL, 0UL), (_model[Tlc59116F.Register.Mode2], _model[Tlc59116F.Register.GroupFrequency]));
    }

    [Fact]
    public void A_blink_with_a_duty_of_1_is_steady_light()
    {
        LedDriver leds = Start<Tlc59116>();
        leds.TurnOn(0);
        leds.Blink(TimeSpan.FromSeconds(1), dutyCycle: 1);
        Assert.Equal(1, _lights.GetDuty(0));
    }

    [Fact]
    public void A_bad_argument_throws_before_a_byte_is_sent_and_leaves_no_trace()
    {
        LedDriver leds = Start<Tlc59108>();
        TimeSpan second = TimeSpan.FromSeconds(1);
        Action[] calls =
        [
            .. from level in new[] { double.NaN, -0.001, 1.001, double.PositiveInfinity }
            from call in new Action[]
            {
                () => leds.SetBrightness(0, level),
                () => leds.SetBrightness([1, 1, 1, 1, 1, 1, 1, level]),
                () => leds.Fill(level),
                () => leds.Dim(level),
                () => leds.Blink(second, level),
                () => leds.CreatePwmChannel(0).DutyCycle = level,
            }
            select call,
            () => leds.SetBrightness(8, 1),
            () => leds.TurnOn(-1),
            () => leds.SetBrightness(new double[7]),
            () => leds.SetBrightness(new double[16]),
            () => leds.Dim(0.5, [0, 8]),
            () => leds.Blink(second, 0.5, [8]),
            () => leds.JoinGroup([0, 8]),
            () => leds.CreateRgbLed(0, 1, 8),
            () => leds.CreateRgbLed(0, 1, 1),
            () => leds.Blink(TimeSpan.FromMilliseconds(40.9)),
            () => leds.Blink(TimeSpan.FromSeconds(10.74)),
            () => leds.Blink(-second),
            () => leds.Gamma = 0,
        ];
        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
        leds.Wake();
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void Waking_sends_the_outputs_again_after_the_oscillator_has_started()
    {
        LedDriver leds = Start<Tlc59116F>();
        leds.Sleep();
        leds.SetBrightness(0, 0.5);
        Assert.Equal(0, _lights.GetDuty(0));
        Bus.ClearLog();
        leds.Wake();
        Assert.Equal(["1B D0", "00 01", "81 00"], Bus.Take().Select(line => line[..5]));
        Assert.Equal(0.5, _lights.GetDuty(0));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 0.25)]
    public void An_open_drain_chip_is_dark_in_its_sleep_and_never_shows_its_old_picture_on_waking(bool byRegister, double level)
    {
        LedDriver leds = Start<Tlc59116F>();
        leds.Fill(1);
        leds.Sleep();
        Assert.Equal([0, 0, 0, 0], Duties);
        _model.Written += (_, _) => Assert.InRange(Duties.Max(), 0, level);
        leds.Fill(level);
        (byRegister ? () => ((Tlc59116F)leds.Chip).Mode1.Modify(m => m with { OscillatorOff = false }) : (Action)leds.Wake)();
        Assert.Equal([level, level, level, level], Duties);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void The_simulator_shows_that_an_open_drain_chip_holds_its_outputs_while_it_sleeps()
    {
        (Tlc59116F chip, _model) = Bus.Connect<Tlc59116F>();
        _lights = new SimulatedLeds(_model);
        chip.Mode1.Write(new() { OscillatorOff = false });
        chip.LedOut[0].Write(new() { Led0 = Tlc59116F.LedState.On });
        chip.Mode1.Write(new());
        chip.LedOut[0].Write(new());
        chip.Mode1.Write(new() { OscillatorOff = false });
        Assert.Equal(1, _lights.GetDuty(0));
        chip.LedOut[0].Write(new());
        Assert.Equal(0, _lights.GetDuty(0));
    }

    [Fact]
    public void A_driver_that_starts_on_a_sleeping_open_drain_chip_shows_the_picture_that_was_left()
    {
        LedDriver leds = Start<Tlc59116F>();
        leds.SetBrightness(1, 0.5);
        leds.Sleep();
        leds.Dispose();
        using var again = new LedDriver(new Tlc59116F(Bus.CreateDevice(_model.Address)));
        Assert.Equal([0, 0.5, 0, 0], Duties);
    }

    [Fact]
    public void Two_drivers_on_one_chip_take_in_each_others_changes()
    {
        LedDriver first = Start<Tlc59116>();
        var second = new LedDriver(first.Chip);
        first.SetBrightness(0, 0.5);
        second.Sleep();
        first.Wake();
        second.SetBrightness(1, 0.25);
        Assert.Equal([0.5, 0.25, 0, 0], Duties);
    }

    [Fact]
    public void What_is_written_through_the_typed_registers_is_kept()
    {
        LedDriver leds = Start<Tlc59116>();
        var chip = (Tlc59116)leds.Chip;
        leds.SetBrightness(0, 0.5);
        chip.Mode1.Modify(m => m with { AllCall = false });
        chip.Pwm[0].Write(64);
        leds.ChangeOnAck = true;
        leds.Dim(0.5);
        Assert.Equal((0x00UL, 0x08UL, 0.125), (_model[Tlc59116.Register.Mode1], _model[Tlc59116.Register.Mode2], _lights.GetDuty(0)));
    }

    [Fact]
    public void After_a_failure_the_next_call_finishes_the_job_and_Restore_mends_a_power_loss()
    {
        LedDriver leds = Start<Tlc59116>();
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => leds.SetBrightness(0, 0.5));
        leds.SetBrightness(3, 0.25);
        Assert.False(leds.Restore());
        _model.PowerCycle();
        Assert.True(leds.Restore());
        Assert.Equal([0.5, 0, 0, 0.25], Duties);
    }

    [Fact]
    public void Dispose_leaves_the_LEDs_lit_and_closes_the_chip()
    {
        LedDriver leds = Start<Tlc59116>();
        leds.TurnOn(0);
        leds.Dispose();
        Assert.Equal(1, _lights.GetDuty(0));
        Assert.Throws<ObjectDisposedException>(() => leds.TurnOff(0));
        Assert.Throws<ObjectDisposedException>(() => ((Tlc59116)leds.Chip).Mode1.Read());
    }

    [Fact]
    public void A_channel_is_a_PwmChannel()
    {
        using PwmChannel pwm = Start<Tlc59116>().CreatePwmChannel(2);
        pwm.DutyCycle = 0.25;
        Assert.Equal((0.25, 97_000), (_lights.GetDuty(2), pwm.Frequency));
        pwm.Stop();
        pwm.DutyCycle = 0.75;
        Assert.Equal((0, 0.75), (_lights.GetDuty(2), pwm.DutyCycle));
        pwm.Start();
        Assert.Equal(0.75, _lights.GetDuty(2));
        Assert.Throws<NotSupportedException>(() => pwm.Frequency = 400);
    }

    [Fact]
    public async Task The_outputs_are_an_IOutputSegment_whose_display_can_be_cancelled()
    {
        using IOutputSegment segment = Start<Tlc59116>().CreateOutputSegment();
        segment.Write([0b0101, 0x80]);
        segment[1] = PinValue.High;
        Assert.Empty(Bus.Take());
        using var source = new CancellationTokenSource();
        Task display = segment.DisplayAsync(source.Token);
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => display);
        Assert.Equal([1, 1, 1, 0, 1], [.. Duties, _lights.GetDuty(15)]);
        segment.TurnOffAll();
        Assert.Equal([0, 0, 0, 0], Duties);
    }

    private LedDriver Start<TChip>(int? address = null)
        where TChip : Chip, IChip<TChip>
    {
        (TChip chip, _model) = Bus.Connect<TChip>(address);
        _lights = new SimulatedLeds(_model);
        var leds = new LedDriver(chip);
        Bus.Take();
        return leds;
    }
}
