namespace Registers.Tests.Runtime;

public sealed class OrderTests : OnBus
{
    [Fact]
    public void Outputs_are_set_before_they_are_driven_and_not_driven_if_that_fails()
    {
        (Expander chip, SimulatedChip model) = Bus.Connect<Expander>();
        var state = new Expander.State();
        state.Iodir.Clear();
        state.Olat.Fill(0xFF);
        Bus.FailTransfer(afterBytes: 2);
        Assert.Throws<RegisterTransferException>(() => chip.RestoreState(state));
        Assert.Equal(0xFFUL, model[Expander.Register.Iodir0]);
        chip.RestoreState(state);
        Assert.Equal(["14 FF FF", "14 FF FF", "00 00 00 00 00"], Bus.Take());
    }

    [Fact]
    public void The_current_goes_before_anything_that_can_light_and_an_address_before_its_enable_bit()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        Tlc59116.State state = chip.ReadState();
        Bus.ClearLog();
        (state.Pwm[0], state.Iref) = (9, new() { CurrentCode = 0 });
        chip.Apply(state);
        (state.Mode1, state.SubAddress1) = (new() { Sub1 = true }, new() { Address = 0x6E });
        chip.Apply(state);
        Assert.Equal(["1C C0", "02 09", "18 DC", "00 19"], Bus.Take());
    }

    [Fact]
    public void No_burst_rewrites_MODE1_or_a_group_address_in_passing()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        Tlc59116.State state = chip.ReadState();
        Bus.ClearLog();
        (state.Pwm[0], state.LedOut[3]) = (9, new() { Led0 = Tlc59116.LedState.On });
        chip.Untyped.Apply(state, singleTransfer: true);
        Assert.Equal(["82 09 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 FF 00 00 00 00 01"], Bus.Take());
    }

    [Fact]
    public void RestoreState_sets_the_prescaler_while_the_chip_sleeps()
    {
        (Pca9685 chip, SimulatedChip model) = Bus.Connect<Pca9685>();
        chip.RestoreState(
            new()
            {
                Mode1 = new() { Sleep = false },
                PreScale = 121,
            }
        );
        Assert.Equal(["00 31", "FE 79", "00 21"], Bus.Take()[..3]);
        Assert.Equal((121UL, 0x21UL), (model[Pca9685.Register.PreScale], model[Pca9685.Register.Mode1]));
    }

    [Fact]
    public void Every_typed_write_meets_the_condition_if_need_be_and_puts_it_back()
    {
        (Pca9685 chip, _) = Bus.Connect<Pca9685>();
        chip.PreScale.Write(3);
        chip.Mode1.Write(new() { Sleep = false });
        chip.PreScale.Modify(value => (byte)(value + 1));
        Assert.Equal(["00 r1", "FE 03", "00 01", "FE r1", "00 r1", "00 11", "FE 04", "00 01"], Bus.Take());

        Pca9685.State state = chip.ReadState();
        Bus.ClearLog();
        state.PreScale = 5;
        chip.Apply(state);
        Assert.Equal(["00 31", "FE 05", "00 21"], Bus.Take());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Conditions_are_put_back_wherever_the_write_fails(bool byApply)
    {
        (Vault chip, SimulatedChip model) = Bus.Connect<Vault>();
        model[Vault.Register.Run] = 0x82;
        Vault.State state = chip.ReadState();
        state.Trim.Fill(7);
        Action write = byApply ? () => chip.Apply(state) : () => chip.Trim.Write([7, 7]);
        Bus.ClearLog();
        write();
        string[] transfers = Bus.Take();
        Assert.Equal(["01 A0", "02 r1", "02 80", "03 07", "02 r1", "04 07", "02 82", "01 00"], transfers[^8..]);

        for (int failing = 0; failing < transfers.Length - 2; failing++)
        {
            state.Trim.Fill((byte)failing);
            Bus.FailTransfer(afterBytes: 2, failing);
            Assert.Throws<RegisterTransferException>(write);
            Assert.Equal((0UL, 0x82UL), (model[Vault.Register.Key], model[Vault.Register.Run]));
        }

        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_chip_is_powered_up_before_it_is_unlocked_and_a_volatile_condition_ends_as_the_chip_had_it()
    {
        (Vault chip, SimulatedChip model) = Bus.Connect<Vault>();
        model[Vault.Register.Run] = 0x03;
        var state = new Vault.State
        {
            Power = new() { Up = true },
            Level = 9,
        };
        state.Trim.Fill(7);
        chip.RestoreState(state);
        Assert.Equal(["00 80", "01 A0", "02 r1", "02 00", "03 07", "02 r1", "04 07", "01 00", "02 03", "02 r1", "05 09 E0"], Bus.Take());
    }

    [Fact]
    public void A_group_write_meets_the_conditions_of_each_member()
    {
        using var bus = new ChipBus(Bus);
        (SimulatedChip member, SimulatedChip outsider) = (Bus.Add<Pca9685>(0x41), Bus.Add<Pca9685>(0x42));
        bus.Open<Pca9685>(0x41).Mode1.Write(new() { Sleep = false });
        bus.Open<Pca9685>(0x42).Mode1.Write(new() { Sleep = false, Allcall = false });
        Bus.ClearLog();
        bus.OpenGroup(Pca9685.Groups.AllCall).PreScale.Write(121);
        Assert.Equal(
            (121UL, 0x01UL, 30UL),
            (member[Pca9685.Register.PreScale], member[Pca9685.Register.Mode1], outsider[Pca9685.Register.PreScale])
        );
        Assert.DoesNotContain(Bus.Take(withAddress: true), line => line.StartsWith("42", StringComparison.Ordinal));
    }

    [Fact]
    public void A_raw_write_outside_its_condition_is_ignored_reported_and_not_believed()
    {
        (Pca9685 chip, SimulatedChip model) = Bus.Connect<Pca9685>();
        var state = new Pca9685.State { Mode1 = new() { Sleep = false } };
        chip.Apply(state);
        Bus.ClearLog();
        chip.WriteRaw([0xFE, 121]);
        Assert.Contains("PRE_SCALE (0xFE) takes a write only while MODE1.SLEEP is 1", Assert.Single(Bus.Violations));
        Assert.EndsWith("PRE_SCALE = 0x79 (ignored)", Bus.Transfers[0].ToString());
        Assert.Equal(30UL, model[Pca9685.Register.PreScale]);
        state.PreScale = 121;
        chip.Apply(state);
        Assert.Equal(121UL, model[Pca9685.Register.PreScale]);
    }

    [Fact]
    public void A_latched_register_takes_effect_through_the_latch_that_Apply_sends_too()
    {
        (Weather chip, SimulatedChip model) = Bus.Connect<Weather>();
        Weather.State state = chip.ReadState();
        Bus.ClearLog();
        state.CtrlHum = 5;
        chip.Apply(state);
        Assert.EndsWith("CTRL_HUM = 0x05 (waits for CTRL_MEAS)", Bus.Transfers[0].ToString());
        Assert.Equal(["F2 05", "F4 00"], Bus.Take());
        Assert.Equal(5UL, model[Weather.Register.CtrlHum]);
    }

    [Fact]
    public void A_latch_that_is_owed_is_sent_by_the_next_Apply()
    {
        (Weather chip, SimulatedChip model) = Bus.Connect<Weather>();
        chip.CtrlHum.Write(3);
        Assert.Equal((3, 0UL), (chip.CtrlHum.Read(), model[Weather.Register.CtrlHum]));
        Weather.State state = chip.ReadState();
        Bus.ClearLog();
        chip.Apply(state);
        chip.Apply(state);
        Assert.Equal(["F4 00"], Bus.Take());
        Assert.Equal(3UL, model[Weather.Register.CtrlHum]);
    }

    [Fact]
    public void Rules_too_tangled_to_search_are_still_kept()
    {
        var builder = new CompilerServices.RegisterMapBuilder("ZIP", pointerBits: 16, increment: CompilerServices.IncrementStyle.Always);
        builder.Register("LATE", "Late", address: 0, count: 500, stride: 2);
        builder.Register("EARLY", "Early", address: 1, count: 500, stride: 2);
        builder.Before("LATE");
        RegisterMap map = builder.Build();
        var written = new List<int>();
        Bus.Add(map, 0x10).Written += (register, _) => written.Add(register.Address % 2);
        new AnyChip(map, Bus.CreateDevice(0x10)).Apply(new AnyState(map));
        Assert.Equal([.. Enumerable.Repeat(1, 500), .. Enumerable.Repeat(0, 500)], written);
    }

    [Fact]
    public void Keeping_an_order_allocates_nothing()
    {
        using var bus = new SilentBus();
        (var leds, var vault) = (new Tlc59116(bus.CreateDevice(0x60)), new Vault(bus.CreateDevice(0x10)));
        (var ledState, var vaultState) = (new Tlc59116.State(), new Vault.State());
        Assert.Equal(
            0,
            Wiretap.Allocations(() =>
            {
                leds.RestoreState(ledState);
                vault.RestoreState(vaultState);
                vault.Trim[0].Write(1);
            })
        );
    }
}
