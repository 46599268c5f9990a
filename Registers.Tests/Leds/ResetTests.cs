using System.ComponentModel;
using System.Drawing;
using Registers.Leds;
using Registers.Tests.Leds.Datasheet;
using UnitsNet;

namespace Registers.Tests.Leds;

/// <summary>A TLC59116 with REXT = 180 ohms, set to 10 mA. A reset makes that 104 mA.</summary>
public sealed class ResetTests : IDisposable
{
    private readonly LedChipModel _model = new(0x60);
    private readonly LedChipModel _neighbour = new(0x69);
    private readonly LedBusModel _wires;
    private readonly ChipBus _bus;
    private readonly Tlc59116 _chip;
    private readonly ConstantCurrentLedDriver _leds;
    private double _most;

    public ResetTests()
    {
        _wires = new LedBusModel(_model, _neighbour) { AfterTransfer = () => _most = Math.Max(_most, _model.LitMilliamperes) };
        _bus = new ChipBus(_wires);
        _chip = _bus.Open<Tlc59116>(0x60);
        _leds = new ConstantCurrentLedDriver(_chip, ElectricResistance.FromOhms(180));
        _leds.SetCurrent(ElectricCurrent.FromMilliamperes(10));
    }

    public void Dispose()
    {
        _leds.Dispose();
        _bus.Dispose();
        _wires.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Restore_never_lights_an_LED_above_its_current_wherever_it_fails(bool isKnown)
    {
        _leds.Fill(1);
        for (int transfer = 0; transfer <= 11; transfer++)
        {
            Reset(isKnown);
            _wires.Fail(transfer, afterBytes: 0);
            Assert.Equal(transfer < 11, Record.Exception(() => _leds.Restore()) is RegisterTransferException);
            _wires.CancelFailure();
            _leds.Restore();
            AssertShows(1);
        }
    }

    [Fact]
    public void A_second_reset_between_any_two_transfers_of_the_recovery_does_no_harm()
    {
        _leds.Fill(1);
        for (int transfer = 1; transfer <= 11; transfer++)
        {
            _model.Reset();
            int at = _wires.Transfers + transfer;
            _wires.AfterTransfer += () => (_wires.Transfers == at ? _model : _neighbour).Reset();
            _leds.Restore();
            _leds.Restore();
            AssertShows(1);
        }
    }

    [Fact]
    public void A_frame_does_not_wake_a_chip_that_has_reset()
    {
        _leds.Fill(0);
        _model.Reset();
        _leds.CreateRgbLed(0, 1, 2).SetColor(Color.Red);
        Assert.True(_model.IsAsleep);
        AssertShows(0);
    }

    [Fact]
    public void Waking_a_chip_that_reset_in_its_sleep_sends_the_current_and_the_whole_picture()
    {
        _leds.Fill(0.5);
        _leds.Sleep();
        _model.Reset();
        _leds.Fill(1);
        _leds.Wake();
        AssertShows(1);
        Assert.True(_model.HasClearedFlags);
    }

    [Theory]
    [InlineData(false, "Modify")]
    [InlineData(true, "Modify")]
    [InlineData(false, "Join")]
    [InlineData(true, "Join")]
    [InlineData(true, "Apply")]
    public void After_a_reset_only_what_the_user_changed_is_adopted(bool isKnown, string route)
    {
        _leds.Fill(0.5);
        Reset(isKnown);
        if (route == "Join")
        {
            _bus.OpenGroup(Tlc59116.Groups.Sub2, 0x6E).Join(_chip);
        }
        else if (route == "Modify")
        {
            _chip.Mode1.Modify(mode => mode with { AllCall = false });
        }
        else
        {
            Tlc59116.State state = _chip.ReadState();
            state.Mode1 = state.Mode1 with { AllCall = false };
            _chip.Apply(state);
        }

        _leds.Fill(0.75);
        AssertShows(0.75);
        Assert.Equal(route == "Join" ? 0x05 : 0x00, _model[0]);
    }

    [Fact]
    public void After_a_reset_a_changed_field_of_IREF_is_adopted_whole_and_the_others_are_not()
    {
        _leds.Fill(0.5);
        _bus.SoftwareReset<Tlc59116>();
        _chip.Iref.Modify(iref => iref with { CurrentCode = 5 });
        _leds.Fill(0.75);
        Assert.Equal(0x05, _model[0x1C]);
        Assert.InRange(_most, 9, 10.1);
    }

    [Fact]
    public void A_group_that_is_left_after_a_reset_stays_left()
    {
        Tlc59116.GroupWriter group = _bus.OpenGroup(Tlc59116.Groups.Sub2, 0x6E);
        group.Join(_chip);
        _bus.SoftwareReset<Tlc59116>();
        group.Leave(_chip);
        _leds.Fill(0.5);
        Assert.Equal(0x01, _model[0]);
    }

    [Theory]
    [InlineData("Modify")]
    [InlineData("Write")]
    [InlineData("Apply")]
    [InlineData("group")]
    public void A_user_who_wakes_a_chip_that_has_reset_gets_the_picture_at_the_current_that_was_set(string route)
    {
        _model.Reset();
        _leds.Fill(1);
        Action wake = route switch
        {
            "Modify" => () => _chip.Mode1.Modify(mode => mode with { OscillatorOff = false }),
            "Write" => () => _chip.Mode1.Write(new() { OscillatorOff = false }),
            "group" => () => _bus.OpenGroup(Tlc59116.Groups.AllCall).Mode1.Write(new() { OscillatorOff = false }),
            _ => WakeByState,
        };
        wake();
        AssertShows(1);

        void WakeByState()
        {
            Tlc59116.State state = _chip.ReadState();
            state.Mode1 = state.Mode1 with { OscillatorOff = false };
            _chip.Apply(state);
        }
    }

    [Fact]
    public void A_read_that_contradicts_the_driver_has_its_next_call_restore_the_chip()
    {
        _leds.Fill(0.5);
        _model.Reset();
        _chip.Pwm[3].Read();
        _leds.SetBrightness(0, 0.5);
        AssertShows(0.5);
    }

    [Theory]
    [InlineData(typeof(InvalidOperationException))]
    [InlineData(typeof(Win32Exception))]
    public void A_fault_scan_puts_everything_back_whatever_the_adapter_throws(Type exception)
    {
        _leds.Fill(0.25);
        for (int transfer = 0; transfer < 6; transfer++)
        {
            _wires.Fail(transfer, afterBytes: transfer < 5 ? 9 : 0, (Exception)Activator.CreateInstance(exception)!);
            Assert.Equal(transfer < 5 ? exception : null, Record.Exception(() => _leds.FindFaults())?.GetType());
            AssertShows(0.25);
        }
    }

    [Fact]
    public void A_reset_is_not_taken_for_faulty_LEDs()
    {
        _leds.Fill(1);
        _model.Reset();
        Assert.Empty(_leds.FindFaults());
        AssertShows(1);
        _model.Reset();
        Assert.Empty(_leds.ReadFaults());
    }

    [Fact]
    public void A_chip_that_resets_whenever_it_lights_is_reported()
    {
        _wires.AfterTransfer = () => (_model.LitMilliamperes > 0 ? _model : _neighbour).Reset();
        Assert.Contains("resets when its LEDs light", Assert.Throws<IOException>(() => _leds.FindFaults()).Message);
    }

    [Fact]
    public void ReadFaults_changes_nothing_and_Restore_then_clears_the_flags()
    {
        _leds.Fill(1);
        _bus.SoftwareReset<Tlc59116>();
        Assert.Empty(_leds.ReadFaults());
        AssertShows(0);
        Assert.True(_leds.Restore());
        Assert.True(_model.HasClearedFlags);
        AssertShows(1);
    }

    [Fact]
    public void A_group_is_never_enabled_ahead_of_its_address()
    {
        var other = new LedDriver(_bus.Open<Tlc59116>(0x69));
        Tlc59116.GroupWriter group = _bus.OpenGroup(Tlc59116.Groups.Sub1, 0x6E);
        group.Join(_chip);
        group.Join(other.Chip);
        for (int transfer = 0; transfer < 6; transfer++)
        {
            _bus.SoftwareReset<Tlc59116>();
            _wires.Fail(transfer, afterBytes: 0);
            Record.Exception(() => _leds.Fill(0));
            _wires.CancelFailure();
            other.Fill(1);
            AssertShows(0);
        }
    }

    private void Reset(bool isKnown) => (isKnown ? _bus.SoftwareReset<Tlc59116> : (Action)_model.Reset)();

    private void AssertShows(double duty)
    {
        Assert.Equal(Enumerable.Repeat(duty, 16), _model.Duties);
        Assert.InRange(_most, duty > 0 ? 9.9 : 0, 10.1);
        Assert.Empty(_wires.Violations);
    }
}
