namespace Registers.Tests.Runtime;

/// <summary>Bits that do not simply hold what was written: volatile, write-only and two-sided ones.</summary>
public sealed class VolatileTests : OnBus
{
    private readonly Clock _chip;
    private readonly SimulatedChip _model;

    public VolatileTests() => (_chip, _model) = Bus.Connect<Clock>();

    private (ulong, ulong, ulong) Time
    {
        get => (_model[Clock.Register.Hour], _model[Clock.Register.Min], _model[Clock.Register.Sec]);
        set => (_model[Clock.Register.Hour], _model[Clock.Register.Min], _model[Clock.Register.Sec]) = value;
    }

    [Fact]
    public void RestoreState_never_sets_the_clock()
    {
        Time = (9, 30, 0);
        Clock.State saved = _chip.ReadState();
        Time = (10, 45, 7);
        _chip.ReadState();
        _chip.RestoreState(saved);
        _chip.RestoreState(new() { Hour = 12 });
        Assert.Equal((10UL, 45UL, 7UL), Time);
    }

    [Fact]
    public void A_state_in_which_the_time_was_never_set_leaves_it_alone()
    {
        var settings = new Clock.State { Ctrl = new() { En = true } };
        _chip.Apply(settings);
        Time = (10, 45, 7);
        Clock.State earlier = _chip.ReadState();
        Time = (11, 0, 1);
        _chip.ReadState();
        _chip.Apply(settings);
        _chip.Apply(earlier);
        Assert.Equal((11UL, 0UL, 1UL), Time);
    }

    [Fact]
    public void A_volatile_register_is_sent_once_each_time_it_is_set_even_to_what_it_was()
    {
        Clock.State state = Known();
        (state.Hour, state.Min, state.Sec) = (12, 0, 0);
        _chip.Apply(state);
        _chip.Apply(state);
        state.Min = 0;
        _chip.Apply(state);
        state[Clock.RegisterMap.Find("SEC")[0]] = 0;
        _chip.Apply(state);
        Assert.Equal(["00 00 00 0C", "01 00", "00 00"], Bus.Take());
    }

    [Fact]
    public void A_first_Apply_sets_the_whole_time_in_one_burst()
    {
        Time = (10, 45, 7);
        _chip.Apply(
            new()
            {
                Hour = 12,
                Min = 0,
                Sec = 0,
            }
        );
        Assert.Equal((12UL, 0UL, 0UL), Time);
        Assert.Single(Bus.Take(), line => line.StartsWith("00 00 00 0C", StringComparison.Ordinal));
    }

    [Fact]
    public void What_was_set_reaches_each_chip_and_each_copy_and_ends_with_a_ReadState()
    {
        (Clock other, SimulatedChip model) = Bus.Connect<Clock>(0x51);
        (Clock.State state, Clock.State copy) = (Known(), new());
        (state.Min, model[Clock.Register.Min]) = (0, 59);
        _chip.Apply(state);
        state.CopyTo(copy);
        other.Apply(copy);
        Assert.Equal(0UL, model[Clock.Register.Min]);

        state.Min = 5;
        _chip.ReadState(state);
        Bus.ClearLog();
        _chip.Apply(state);
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void A_failed_Apply_sends_the_time_again_and_a_failed_Write_does_not()
    {
        Clock.State state = Known();
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => _chip.Min.Write(30));
        state.Ctrl = new() { En = true };
        _chip.Apply(state);
        state.Hour = 7;
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => _chip.Apply(state));
        _chip.Apply(state);
        Assert.Equal(["01 1E", "03 01", "02 07", "02 07"], Bus.Take());
    }

    [Fact]
    public void An_element_of_a_volatile_array_is_sent_once_it_is_changed()
    {
        _model[Clock.Register.Lap0] = 3;
        Clock.State state = Known();
        state.Lap[1] = state.Lap[0];
        _chip.Apply(state);
        _chip.Apply(state);
        Assert.Equal(["08 03"], Bus.Take());
    }

    [Theory]
    [InlineData(0x15, new string[0])]
    [InlineData(0x95, new[] { "06 15" })]
    public void Volatile_bits_beside_a_setting_go_back_as_the_chip_has_them_and_only_if_they_must(ulong day, string[] writes)
    {
        _model[Clock.Register.Day] = 0x03;
        Clock.State saved = Known();
        _model[Clock.Register.Day] = day;
        _chip.RestoreState(saved);
        Assert.Equal(["06 r1", .. writes, "03 00 00 00", "09 00"], Bus.Take());
    }

    [Fact]
    public void Modify_keeps_a_write_only_setting()
    {
        _chip.Ctrl.Write(new() { Gain = 9 });
        _chip.Ctrl.Modify(c => c with { En = true });
        Assert.Equal(["03 90", "03 r1", "03 91"], Bus.Take());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_write_only_register_that_a_failed_Apply_did_not_finish_is_sent_despite_a_ReadState(int failing)
    {
        _model[Clock.Register.Dac] = 0x80;
        var state = new Clock.State { Dac = 0 };
        Bus.FailTransfer(skipTransfers: failing);
        Assert.Throws<RegisterTransferException>(() => _chip.Apply(state));
        _chip.ReadState();
        _chip.Apply(state);
        Assert.Equal(0UL, _model[Clock.Register.Dac]);
    }

    [Fact]
    public void ReadState_shows_a_status_that_shares_its_bit_with_a_pulse_and_fires_it_only_when_told_to()
    {
        Clock.State state = Known();
        Assert.Equal((true, false, 0x80), (state.Adc.Idle, state.Adc.Start, state.Adc.Raw));
        Assert.Equal(Clock.AdcValue.FromRaw(0x80), state.Adc);
        _chip.Apply(state);
        state.Adc = state.Adc with { Mux = 2 };
        _chip.Apply(state);
        state.Adc = state.Adc with { Mux = 3, Start = true };
        _chip.Apply(state);
        Assert.Equal(["05 02", "05 83"], Bus.Take());
    }

    [Fact]
    public void ReadState_shows_both_a_status_and_the_write_only_setting_in_the_same_bits()
    {
        _chip.Pins.Write(new() { Out = 0b0011 });
        _model[Clock.Register.Pins] = 0b0110;
        Clock.State state = Known();
        Assert.Equal((0b0110, 0b0011), (state.Pins.In, state.Pins.Out));
        state.Pins = state.Pins with { Pull = true };
        _chip.Apply(state);
        _chip.Pins.Write(state.Pins);
        _chip.Pins.Write(state.Pins with { Out = 0b1000 });
        Assert.Equal(["09 83", "09 83", "09 88"], Bus.Take());
    }

    private Clock.State Known()
    {
        Clock.State state = _chip.ReadState();
        Bus.ClearLog();
        return state;
    }
}
