namespace Registers.Tests.Runtime;

/// <summary>What is remembered of a chip is trusted only while it is true.</summary>
public sealed class MemoryTests : OnBus
{
    [Fact]
    public void After_a_failure_the_enable_bit_is_set_again_so_that_a_retry_swaps_no_bytes()
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        chip.T.Write(1);
        model.PowerCycle();
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => chip.T.Write(0xABCD));
        chip.T.Write(0xABCD);
        Assert.Equal(0xABCDUL, model[Keeper.Register.T]);
    }

    [Fact]
    public void After_a_chained_transfer_has_failed_the_page_is_selected_again()
    {
        using var bus = new ChipBus(Bus);
        (SimulatedChip model, _) = (Bus.Add<Banks>(0x10), Bus.Add<Banks>(0x11));
        Banks[] chips = [bus.Open<Banks>(0x10), bus.Open<Banks>(0x11)];
        Banks.State[] states = Array.ConvertAll(chips, chip => chip.ReadState());
        chips[0].Trim.Write(0);
        model.PowerCycle();
        Array.ForEach(states, state => state.Group = 0xE2);
        Bus.FailTransfer();
        bus.Apply(chips, states);
        chips[0].Trim.Write(7);
        Assert.Equal((0UL, 7UL), (model[Banks.Register.Pwr], model[Banks.Register.Trim]));
    }

    [Theory]
    [InlineData("the same write", false)]
    [InlineData("another write", false)]
    [InlineData("Modify of its register", false)]
    [InlineData("Apply of a state that was read", false)]
    [InlineData("a write that chooses otherwise", true)]
    [InlineData("a state that chooses otherwise", true)]
    [InlineData("a raw burst that chooses otherwise", true)]
    public void A_put_back_that_failed_is_still_owed_until_the_user_sets_the_field(string next, bool endsAsleep)
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        Bus.FailTransfer(skipTransfers: 3);
        Assert.Throws<RegisterTransferException>(() => chip.Pre.Write(5));
        Assert.Equal(0x10UL, model[Keeper.Register.Mode]);
        Action act = next switch
        {
            "the same write" => () => chip.Pre.Write(5),
            "another write" => () => chip.Level.Write(1),
            "Modify of its register" => () => chip.Mode.Modify(mode => mode with { Join = true }),
            "Apply of a state that was read" => () => chip.Apply(chip.ReadState()),
            "a write that chooses otherwise" => () => chip.Mode.Modify(mode => mode with { Sleep = true }),
            "a raw burst that chooses otherwise" => () => chip.WriteRaw([0x00, 0x30, 0x00]),
            _ => () => chip.Apply(new() { Mode = new() { Sleep = true } }),
        };
        act();
        Assert.Equal(endsAsleep, (model[Keeper.Register.Mode] & 0x10) != 0);
        chip.Pre.Write(6);
        Assert.Equal(endsAsleep, (model[Keeper.Register.Mode] & 0x10) != 0);
    }

    [Fact]
    public void A_put_back_is_not_owed_to_a_chip_that_was_reset()
    {
        (Keeper chip, _) = Bus.Connect<Keeper>();
        Bus.FailTransfer(skipTransfers: 3);
        Assert.Throws<RegisterTransferException>(() => chip.Pre.Write(5));
        chip.ForgetState();
        Bus.ClearLog();
        chip.Level.Write(1);
        Assert.Equal(["0E 01"], Bus.Take());
    }

    [Fact]
    public void ForgetState_forgets_what_was_written_to_a_write_only_register()
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        chip.C0.Write(new() { Fast = true });
        model.PowerCycle();
        chip.ForgetState();
        chip.C0.Write(chip.ReadState().C0 with { Irq = true });
        Assert.Equal(0x04UL, model[Keeper.Register.C0]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_reset_value_that_stands_in_for_a_write_only_lock_is_not_knowledge(bool byApply)
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        model[Keeper.Register.Wo] = 1;
        Keeper.State state = chip.ReadState();
        state.Guarded = 5;
        if (byApply)
        {
            chip.Apply(state);
        }
        else
        {
            chip.Guarded.Write(5);
        }

        Assert.Equal(5UL, model[Keeper.Register.Guarded]);
    }

    [Fact]
    public void A_write_only_register_is_left_alone_after_ReadState_until_it_is_assigned_even_its_reset_value()
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        model[Keeper.Register.C0] = 0x20;
        Keeper.State state = chip.ReadState();
        chip.Apply(state);
        Assert.Equal(0x20UL, model[Keeper.Register.C0]);
        state.C0 = new();
        chip.Apply(state);
        Assert.Equal(0UL, model[Keeper.Register.C0]);
    }

    [Fact]
    public void A_member_that_was_just_opened_keeps_a_write_only_field_that_its_group_set()
    {
        using var bus = new ChipBus(Bus);
        (SimulatedChip member, SimulatedChip outsider) = (Bus.Add<Keeper>(0x30), Bus.Add<Keeper>(0x31));
        member[Keeper.Register.Mode] = 0x01;
        Keeper[] chips = [bus.Open<Keeper>(0x30), bus.Open<Keeper>(0x31)];
        bus.OpenGroup(Keeper.Groups.All).Ctrl.Write(new() { Gain = 9 });
        Array.ForEach(chips, chip => chip.Ctrl.Modify(ctrl => ctrl with { En = true }));
        Assert.Equal((0x91UL, 0x01UL), (member[Keeper.Register.Ctrl], outsider[Keeper.Register.Ctrl]));
    }

    [Fact]
    public void So_does_a_member_with_checksums()
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip model = Bus.Add<KeeperChecked>(0x30);
        KeeperChecked chip = bus.Open<KeeperChecked>(0x30);
        KeeperChecked.GroupWriter group = bus.OpenGroup(KeeperChecked.Groups.All);
        group.Join(chip);
        group.Ctrl.Write(new() { Gain = 9 });
        chip.Ctrl.Modify(ctrl => ctrl with { En = true });
        Assert.Equal(0x91UL, model[KeeperChecked.Register.Ctrl]);
    }

    [Fact]
    public void A_key_that_one_write_uses_up_is_given_before_each()
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        model.Written += (register, _) => model[Keeper.Register.Key] = register.Symbol == "KEY" ? model[register] : 0;
        Keeper.State state = chip.ReadState();
        (state.K1, state.K2[0]) = (1, 2);
        chip.Apply(state);
        Assert.Equal((1UL, 2UL), (model[Keeper.Register.K1], model[Keeper.Register.K20]));
        chip.K2.Write([3, 4]);
        Assert.Equal((3UL, 4UL), (model[Keeper.Register.K20], model[Keeper.Register.K21]));
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_raw_reset_command_on_SPI_is_not_taken_for_a_read()
    {
        var spi = new SimulatedSpiBus();
        SimulatedChip model = spi.Add(Radio.RegisterMap);
        using var chip = new Radio(spi.CreateDevice(Radio.SpiSettings()));
        var state = new Radio.State { Power = 5 };
        chip.Apply(state);
        chip.WriteRaw([0xC0]);
        Assert.Equal(0UL, model[Radio.Register.Power]);
        chip.Apply(state);
        Assert.Equal(5UL, model[Radio.Register.Power]);
    }
}
