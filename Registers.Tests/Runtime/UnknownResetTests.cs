namespace Registers.Tests.Runtime;

public sealed class UnknownResetTests : OnBus
{
    private readonly Supply _chip;
    private readonly SimulatedChip _model;

    public UnknownResetTests()
    {
        (_chip, _model) = Bus.Connect<Supply>();
        (_model[Supply.Register.Rails], _model[Supply.Register.Charge]) = (0x5F, 0xC8);
    }

    [Fact]
    public void A_register_goes_out_only_once_it_is_assigned_and_no_burst_passes_over_it()
    {
        var state = new Supply.State { Adc = 0xFF, Ramp = 0 };
        _chip.Ramp.Write(0);
        _chip.Rails.Write(0x5F);
        Bus.ClearLog();
        _chip.Apply(state);
        state.Limit = 0;
        state.Rails = 0;
        _chip.Apply(state);
        Assert.Equal(["00 00", "02 FF", "01 00", "08 00"], Bus.Take());
    }

    [Fact]
    public void An_array_counts_once_its_span_is_taken_and_an_element_that_is_set_by_its_register_alone()
    {
        Supply.State state = Settled();
        state[Supply.RegisterMap.Find("VOLTS")[1]] = 7;
        _chip.Apply(state);
        state.Volts[1] = 8;
        _chip.Apply(state);
        Assert.Equal(["04 07", "03 00 08"], Bus.Take());
    }

    [Fact]
    public void A_state_that_was_read_restores_what_it_read_and_so_does_its_copy()
    {
        var copy = new Supply.State();
        _chip.ReadState().CopyTo(copy);
        _model[Supply.Register.Rails] = 0;
        _model[Supply.Register.Pins] = 0xAA;
        _chip.RestoreState(copy);
        Assert.Equal(
            (0x5FUL, 0xC8UL, 0xAAUL),
            (_model[Supply.Register.Rails], _model[Supply.Register.Charge], _model[Supply.Register.Pins])
        );
    }

    [Fact]
    public void A_register_that_a_state_lacks_is_not_verified_and_prints_as_unknown()
    {
        var state = new Supply.State { Adc = 0 };
        Assert.Empty(_chip.VerifyState(state));
        Assert.Contains("RAILS = unknown", state.ToString());
        Assert.Contains("ADC = 0x00", state.ToString());
    }

    [Fact]
    public void Of_two_that_overlap_the_one_that_was_assigned_is_sent_even_as_0()
    {
        Supply.State state = Settled();
        state.Low = 0;
        _chip.Apply(state);
        _chip.Apply(state);
        Assert.Equal(["10 00"], Bus.Take());
    }

    [Fact]
    public void A_latch_that_a_state_lacks_is_written_as_the_chip_has_it()
    {
        Supply.State state = Settled();
        state.Ramp = 3;
        _chip.Apply(state);
        Assert.Equal(["07 03", "01 r1", "01 5F"], Bus.Take());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reserved_bits_come_from_the_chip(bool byApply)
    {
        Supply.State state = Settled();
        state.Charge = new() { Current = 3 };
        if (byApply)
        {
            _chip.Apply(state);
        }
        else
        {
            _chip.Charge.Write(state.Charge);
        }

        Assert.Equal(["05 r1", "05 C3"], Bus.Take());
    }

    [Fact]
    public void A_write_only_field_that_nobody_has_set_is_not_guessed()
    {
        Assert.Contains(
            "bits 7:1 of PINS (0x06)",
            Assert.Throws<InvalidOperationException>(() => _chip.Pins.Modify(pins => pins with { Pull = true })).Message
        );
        _chip.Pins.Write(new() { Out = 3 });
        _chip.Pins.Modify(pins => pins with { Pull = true });
        Assert.Equal(["06 r1", "06 06", "06 r1", "06 07"], Bus.Take());
    }

    [Theory]
    [InlineData("registers: { A: { address: 0, count: 2, reset: [§unknown, 0] } }")]
    [InlineData("commands: { C: { code: 1, arguments: { A: { size: 8, reset: §unknown } } } }")]
    public void Only_a_whole_register_can_be_unknown(string schema) => Faulty.HasOneProblem(schema, "REG005", "'reset'");

    /// <summary>A new state, for which nothing is left to send.</summary>
    private Supply.State Settled()
    {
        var state = new Supply.State();
        _chip.Apply(state);
        Bus.ClearLog();
        return state;
    }
}
