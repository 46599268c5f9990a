namespace Registers.Tests.Runtime;

public sealed class StateTests : OnBus
{
    [Fact]
    public void A_first_Apply_sends_the_addresses_and_the_current_then_wakes_the_chip_alone_and_then_the_rest()
    {
        (Tlc59108 chip, _) = Bus.Connect<Tlc59108>();
        var state = new Tlc59108.State { Mode1 = new() { OscillatorOff = false } };
        chip.Apply(state);
        chip.Apply(state);
        Assert.Equal(["8E 92 94 98 90", "12 FF", "00 01", "81 00 00 00 00 00 00 00 00 00 FF 00 00 00"], Bus.Take());
    }

    [Fact]
    public void ReadState_reaches_IREF_and_the_flags_alone_and_ignores_the_echo_of_its_own_mode()
    {
        (Tlc59116 chip, SimulatedChip model) = Bus.Connect<Tlc59116>();
        (model[Tlc59116.Register.Pwm7], model[Tlc59116.Register.ErrorFlags2]) = (9, 0x80);
        Tlc59116.State state = chip.ReadState();
        chip.Apply(state);
        Assert.Equal(["80 r28", "1C r1", "1D r1", "1E r1"], Bus.Take());
        Assert.Equal((0x11, 9, true), (state.Mode1.Raw, state.Pwm[7], state.ErrorFlags2.Ok7));
    }

    [Theory]
    [InlineData(new[] { 3 }, "05 01")]
    [InlineData(new[] { 0, 15 }, "B1 01 01")]
    [InlineData(new[] { 0, 3 }, "A2 01 00 00 01")]
    [InlineData(new[] { 0, 4 }, "02 01,06 01")]
    [InlineData(new[] { 1, 8, 14 }, "B0 01 00 00 01,0A 01")]
    public void Apply_merges_bridges_and_wraps(int[] channels, string transfers)
    {
        (Tlc59116 chip, Tlc59116.State state) = Known<Tlc59116, Tlc59116.State>();
        Array.ForEach(channels, channel => state.Pwm[channel] = 1);
        chip.Apply(state);
        Assert.Equal(transfers.Split(','), Bus.Take());
    }

    [Theory]
    [InlineData("one", 29)]
    [InlineData("all", 164)]
    [InlineData("dot", 38)]
    [InlineData("two dots", 76)]
    public void A_frame_costs_the_fewest_clocks(string pattern, int clocks)
    {
        (Tlc59116 chip, Tlc59116.State state) = Known<Tlc59116, Tlc59116.State>();
        for (int frame = 0; frame <= 16; frame++)
        {
            for (int channel = 0; channel < 16; channel++)
            {
                bool lit = pattern switch
                {
                    "one" => channel == 5,
                    "all" => true,
                    "dot" => channel == frame % 16,
                    _ => channel % 8 == frame % 8,
                };
                state.Pwm[channel] = (byte)(lit ? frame + 1 : 0);
            }

            Bus.ClearLog();
            chip.Apply(state);
            Assert.True(frame == 0 || Bus.Clocks == clocks, $"Frame {frame} took {Bus.Clocks} clocks.");
        }
    }

    [Theory]
    [InlineData(100, 8192, false, "A2 01 00 00 00 00 00 01")]
    [InlineData(20, 8192, true, "A2 01 00 00 00 00 00 01")]
    [InlineData(100, 7, true, "02 01,08 01")]
    public void Options_change_the_plan(int cost, int longest, bool together, string transfers)
    {
        (Tlc59116 chip, Tlc59116.State state) = Known<Tlc59116, Tlc59116.State>();
        chip.TransferOptions = new()
        {
            TransferCost = cost,
            MaxTransferLength = longest,
            SingleTransfer = together,
        };
        state.Pwm[0] = state.Pwm[6] = 1;
        chip.Apply(state);
        Assert.Equal(transfers.Split(','), Bus.Take());
    }

    [Fact]
    public void Handles_and_raw_writes_keep_the_memory_true()
    {
        (Tlc59116 chip, Tlc59116.State state) = Known<Tlc59116, Tlc59116.State>();
        chip.Pwm[8].Write(5);
        chip.WriteRaw([0xB1, 6, 7]);
        (state.Pwm[8], state.Pwm[15]) = (5, 6);
        Bus.ClearLog();
        chip.Apply(state);
        Assert.Equal(["02 00"], Bus.Take());
    }

    [Theory]
    [InlineData(0x62)]
    [InlineData(0x9C)]
    public void After_a_raw_write_whose_way_is_undefined_everything_is_sent_again(byte control)
    {
        (Tlc59116 chip, Tlc59116.State state) = Known<Tlc59116, Tlc59116.State>();
        chip.WriteRaw([control, 0xFF]);
        Bus.ClearLog();
        chip.Apply(state);
        Assert.Equal([2, 28, 2], Bus.Transfers.Select(transfer => transfer.Written.Length));
    }

    [Fact]
    public void ReadState_touches_no_register_that_reading_clears_or_that_is_write_only()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        (model[Gadget.Register.Events], model[Gadget.Register.Mixed]) = (0x55, 0x83);
        chip.Apply(chip.ReadState());
        Assert.Equal(["00 r3", "04 r1", "06 r22", "1D r1", "1D r2", "1E r2"], Bus.Take());
        Assert.Equal((0x55, 0, 0x83), (chip.Events.Read(), chip.Events.Read(), chip.Mixed.Read().Raw));
    }

    [Fact]
    public void Apply_bridges_nothing_that_is_volatile_read_only_or_has_a_side_effect()
    {
        (Gadget chip, Gadget.State state) = Known<Gadget, Gadget.State>();
        chip.TransferOptions = new() { SingleTransfer = true };
        state.Flags = state.Flags with { Enable = true };
        (state.A, state.B, state.C, state.D, state.Trim) = (1, 2, 3, 4, new() { Offset = 1 });
        chip.Apply(state);
        Assert.Equal(["00 87", "02 01", "04 02", "06 03", "08 04", "0A 04"], Bus.Take());
    }

    [Fact]
    public void Apply_clears_no_flag_that_ReadState_saw()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Flags] = 0x6D;
        Gadget.State state = chip.ReadState();
        state.Flags = state.Flags with { Enable = true };
        chip.Apply(state);
        Assert.Equal((true, 0xEDUL), (state.Flags.Done, model[Gadget.Register.Flags]));
    }

    [Fact]
    public void A_pulse_in_a_state_fires_once_each_time_it_is_set_and_is_not_retried()
    {
        (Gadget chip, Gadget.State state) = Known<Gadget, Gadget.State>();
        state.Ctrl = new() { Start = true };
        chip.Apply(state);
        chip.Apply(state);
        state.Ctrl = new();
        chip.Apply(state);
        state.Ctrl = new() { Start = true };
        Bus.FailTransfer(afterBytes: 2);
        Assert.Throws<RegisterTransferException>(() => chip.Apply(state));
        chip.Apply(state);
        Assert.Equal(["01 C0", "01 C0", "01 40"], Bus.Take());
    }

    [Fact]
    public void A_volatile_register_is_written_only_when_the_state_changes_it()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Seconds] = 10;
        Gadget.State state = chip.ReadState();
        model[Gadget.Register.Seconds] = 12;
        chip.Seconds.Read();
        chip.RestoreState(state);
        Assert.Equal(12UL, model[Gadget.Register.Seconds]);
        state.Seconds = 30;
        Bus.ClearLog();
        chip.Apply(state);
        chip.Apply(state);
        Assert.Equal(["07 1E"], Bus.Take());
    }

    [Fact]
    public void Registers_that_overlap_do_not_undo_each_other()
    {
        (Gadget chip, Gadget.State state) = Known<Gadget, Gadget.State>();
        state.Both = 0xABCD;
        chip.Apply(state);
        chip.Apply(state);
        Assert.Equal(["1D AB CD"], Bus.Take());
        Assert.Equal(0xCD, chip.High.Read());
    }

    [Fact]
    public void A_register_that_overlaps_is_sent_again_after_a_NACK_and_after_a_power_loss()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        var state = new Gadget.State { Both = 0x1111 };
        chip.Apply(state);
        Bus.FailTransfer(afterBytes: 3);
        Assert.Throws<RegisterTransferException>(() => chip.Apply(new() { Both = 0x9999 }));
        chip.Apply(state);
        Assert.Equal(0x1111, chip.Both.Read());
        model.PowerCycle();
        chip.RestoreState(state);
        Assert.Equal(0x1111, chip.Both.Read());
    }

    [Fact]
    public void A_write_only_register_is_unknown_until_it_is_written_or_a_state_is_read()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Command] = 0x80;
        chip.Apply(new());
        Assert.Equal(0UL, model[Gadget.Register.Command]);

        model[Gadget.Register.Command] = 0x80;
        chip.ForgetState();
        chip.Apply(chip.ReadState());
        Assert.Equal(0x80UL, model[Gadget.Register.Command]);
    }

    [Fact]
    public void Apply_turns_auto_increment_on_without_reading_and_leaves_it_on()
    {
        (Pca9685 chip, SimulatedChip model) = Bus.Connect<Pca9685>();
        var state = new Pca9685.State();
        state.LedOff[15] = new() { Full = false, Count = 0x800 };
        chip.Apply(state);
        chip.Apply(state);
        Assert.Equal([2, 2, 70], Bus.Transfers.Select(transfer => transfer.Written.Length));
        Assert.Equal((0x31UL, 0x800UL), (model[Pca9685.Register.Mode1], model[Pca9685.Register.LedOff15]));
        Assert.Empty(chip.VerifyState(state));
    }

    [Fact]
    public void After_a_NACK_only_what_that_transfer_may_have_touched_is_sent_again()
    {
        (Tlc59116 chip, Tlc59116.State state) = Known<Tlc59116, Tlc59116.State>();
        state.Pwm[2] = state.Pwm[8] = state.Pwm[9] = 7;
        Bus.FailTransfer(afterBytes: 2, skipTransfers: 1);
        Assert.Throws<RegisterTransferException>(() => chip.Apply(state));
        state.Pwm[8] = 0;
        chip.Apply(state);
        Assert.Equal(["04 07", "AA 07 07", "AA 00 07"], Bus.Take());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_frame_is_unknown_if_it_fails_and_known_once_it_arrives(bool wholeFrameFails)
    {
        (Tlc59116 chip, Tlc59116.State state) = Known<Tlc59116, Tlc59116.State>();
        byte[] frame = new byte[16];
        void Fail()
        {
            Bus.FailTransfer();
            Assert.Throws<RegisterTransferException>(wholeFrameFails ? () => chip.Pwm.Write(frame) : () => chip.Pwm[3].Write(0));
        }

        chip.Pwm.Write(frame);
        Fail();
        chip.Pwm.Write(frame);
        Bus.ClearLog();
        chip.Apply(state);
        Assert.Empty(Bus.Take());

        Fail();
        Bus.ClearLog();
        chip.Apply(state);
        Assert.Equal(wholeFrameFails ? 17 : 2, Assert.Single(Bus.Transfers).Written.Length);
    }

    [Fact]
    public void A_failed_ReadState_leaves_the_state_as_it_was()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        var state = new Tlc59116.State { GroupPwm = 3 };
        Bus.FailTransfer(skipTransfers: 2);
        Assert.Throws<RegisterTransferException>(() => chip.ReadState(state));
        Assert.Equal(3, state.GroupPwm);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_chip_that_lost_power_is_found_out_and_restored(bool verifyFirst)
    {
        (Tlc59116 chip, SimulatedChip model) = Bus.Connect<Tlc59116>();
        var state = new Tlc59116.State
        {
            Mode1 = new() { OscillatorOff = false },
            GroupPwm = 9,
        };
        chip.Apply(state);
        model.PowerCycle();
        if (verifyFirst)
        {
            Assert.Equal(
                [("MODE1", 0x01UL), ("GRPPWM", 9UL)],
                chip.VerifyState(state).Select(difference => (difference.Register.Symbol, difference.Expected))
            );
            chip.Apply(state);
        }
        else
        {
            chip.RestoreState(state);
        }

        Assert.Equal((0x01UL, 9UL), (model[Tlc59116.Register.Mode1], model[Tlc59116.Register.GroupPwm]));
        Assert.Empty(chip.VerifyState(state));
        Assert.Empty(Bus.Violations);
    }

    private (TChip Chip, TState State) Known<TChip, TState>()
        where TChip : Chip<TState>, IChip<TChip>
        where TState : ChipState
    {
        (TChip chip, _) = Bus.Connect<TChip>();
        TState state = chip.ReadState();
        Bus.ClearLog();
        return (chip, state);
    }
}
