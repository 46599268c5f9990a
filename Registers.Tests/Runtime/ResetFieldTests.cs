using static Registers.Tests.Zapper;

namespace Registers.Tests.Runtime;

/// <summary>Fields that reset a chip, and other things that change a range behind a write's back.</summary>
public sealed class ResetFieldTests : OnBus
{
    private readonly ChipBus _bus;
    private readonly Zapper _chip;
    private readonly SimulatedChip _model;
    private int _resets;

    public ResetFieldTests()
    {
        _model = Bus.Add<Zapper>(0x20);
        _model.WasReset += () => _resets++;
        _bus = new ChipBus(Bus);
        _chip = _bus.Open<Zapper>(0x20);
    }

    [Fact]
    public void A_reset_that_a_failure_kept_from_going_out_goes_with_the_next_Apply()
    {
        State state = _chip.ReadState();
        state.Restart = state.Restart with { Now = true };
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => _chip.Apply(state));
        Assert.Equal(0, _resets);
        _chip.Apply(state);
        Assert.Equal(1, _resets);
    }

    [Fact]
    public void The_reset_of_a_state_keeps_reserved_bits_that_only_the_chip_knows()
    {
        _model[Register.Restart] = 0x30;
        _chip.Apply(new() { Restart = new() { Now = true } });
        Assert.Contains("22 B0", Bus.Take());
    }

    [Fact]
    public void All_the_resets_of_a_state_come_before_its_values()
    {
        _chip.Apply(
            new()
            {
                Ctrl = new() { Reset = true },
                First = 5,
                Restart = new() { Now = true },
                Trim = 6,
            }
        );
        Assert.Equal((2, 5UL, 6UL), (_resets, _model[Register.First], _model[Register.Trim]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_reset_by_a_group_or_by_raw_bytes_gives_a_write_only_range_its_reset_value(bool byGroup)
    {
        _chip.ReadState();
        _chip.Gain.Write(1);
        if (byGroup)
        {
            _bus.OpenGroup(Groups.All).Ctrl.Write(new() { Reset = true });
        }
        else
        {
            _chip.WriteRaw([0x00, 0x81]);
        }

        Assert.Equal(4, _chip.Out.Read());
    }

    [Fact]
    public void Another_code_than_the_constant_resets_nothing()
    {
#pragma warning disable REG101 // The wrong code is the point.
        _chip.WriteRaw([0x12, 0x01]);
#pragma warning restore REG101
        Bus.ClearLog();
        _chip.Flush.Write(new());
        Assert.Equal(0, _resets);
        _chip.Key.Write(new());
        Assert.Equal(1, _resets);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_block_that_would_reset_the_range_of_its_own_values_is_refused()
    {
        var setup = new SetupValue
        {
            Ctrl = new() { Reset = true },
            Limit = 20,
        };
        Assert.Contains("Write CTRL (0x00) on its own", Assert.Throws<ArgumentException>(() => _chip.Setup.Write(setup)).Message);
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void A_range_follows_a_write_of_a_register_that_overlaps_it()
    {
        _chip.Config.Write(new() { Range = true });
        _chip.Setup.Write(new() { Limit = 20 });
        Assert.Equal(20UL, _model[Register.Limit]);
        _chip.Both.Write(0);
        _chip.Limit.Write(20);
        Assert.Equal(2UL, _model[Register.Limit]);
    }

    [Fact]
    public void A_range_that_is_still_to_be_put_back_is_so_before_it_counts()
    {
        Bus.FailTransfer(skipTransfers: 3);
        Assert.Throws<RegisterTransferException>(() => _chip.Trim.Write(1));
        Assert.Equal(1UL, _model[Register.Lock]);
        _chip.Level.Write(new() { N = 100 });
        Assert.Equal((0UL, 100), (_model[Register.Lock], _model.GetValue("LEVEL.N")));
    }

    [Fact]
    public void A_state_keeps_the_side_of_a_scaled_register_that_was_read()
    {
        _model.SetValue("LEVEL.DONE", 1);
        _model[Register.Motor] = 7;
        State state = _chip.ReadState();
        state.Level = state.Level with { N = 3 };
        state.Motor = state.Motor with { Goal = 90 };
        Assert.Equal((true, 3, 7), (state.Level.Done, state.Level.N, state.Motor.Now));
        _chip.Apply(state);
        Assert.Subset(Bus.Take().ToHashSet(), new HashSet<string> { "24 03", "27 09" });
    }
}
