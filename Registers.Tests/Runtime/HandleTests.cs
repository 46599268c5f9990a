using System.Device.I2c;

namespace Registers.Tests.Runtime;

public sealed class HandleTests : OnBus
{
    [Fact]
    public void The_constructor_and_Dispose_send_nothing_and_Dispose_closes_the_device()
    {
        I2cDevice device = Bus.CreateDevice(0x60);
        new Tlc59116(device).Dispose();
        Assert.Empty(Bus.Take());
        Assert.Throws<ObjectDisposedException>(() => device.WriteByte(0));
    }

    [Fact]
    public void Reads_writes_and_modifies_always_reach_the_chip()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        chip.Mode1.Modify(m => m with { OscillatorOff = false });
        chip.LedOut[1].Write(new() { Led0 = Tlc59116.LedState.Pwm });
        chip.Pwm[3].Write(128);
        chip.Pwm[3].Write(128);
        chip.Iref.Modify(7, static (iref, code) => iref with { CurrentCode = code });
        Assert.Equal(128, chip.Pwm[3].Read());
        Assert.Equal(["00 r1", "00 01", "15 02", "05 80", "05 80", "1C r1", "1C C7", "05 r1"], Bus.Take());
    }

    [Fact]
    public void A_frame_is_one_transfer_each_way()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        byte[] frame = [.. Enumerable.Range(1, 16).Select(value => (byte)value)],
            back = new byte[16];
        chip.Pwm.Write(frame);
        chip.Pwm.Read(back);
        chip.Pwm.Write(14, [9, 9]);
        Assert.Equal(frame, back);
        Assert.Equal(["A2 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10", "A2 r16", "B0 09 09"], Bus.Take());
    }

    [Theory]
    [InlineData(0, 17)]
    [InlineData(15, 2)]
    [InlineData(-1, 1)]
    [InlineData(int.MaxValue, 2)]
    public void A_span_or_index_outside_the_array_is_refused_before_a_byte_goes_out(int start, int length)
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Pwm.Write(start, new byte[length]));
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Pwm.Read(start, new byte[length]));
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Pwm[start < 0 ? start : Math.Max(start, 16)]);
        Assert.Empty(Bus.Take());
    }

    [Theory]
    [InlineData(0xFF)]
    public void Read_only_bits_go_out_at_their_reset_value(byte raw)
    {
        (Tlc59116F chip, _) = Bus.Connect<Tlc59116F>();
        chip.Mode1.Write(Tlc59116F.Mode1Value.FromRaw(raw));
        chip.SubAddress1.Write(Tlc59116F.SubAddress1Value.FromRaw(raw));
        Assert.Equal(["00 1F", "18 DE"], Bus.Take());
    }

    [Fact]
    public void Modify_keeps_reserved_bits_as_read_and_Write_sends_their_reset_value()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Trim] = 0x83;
        chip.Trim.Modify(_ => new() { Offset = 1 });
        chip.Trim.Write(chip.Trim.Read());
        Assert.Equal(["0A r1", "0A 87", "0A r1", "0A 04"], Bus.Take());
    }

    [Fact]
    public void Modify_clears_no_flag_that_it_only_read()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Flags] = 0b0_1_101_1_01;
        chip.Flags.Modify(f => f with { Enable = true });
        Assert.Equal(["00 r1", "00 87"], Bus.Take());
        Assert.Equal(0b1_1_101_1_01UL, model[Gadget.Register.Flags]);
    }

    [Fact]
    public void Modify_clears_the_flags_that_it_is_told_to()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Flags] = 0b0_1_111_1_11;
        chip.Flags.Modify(f => f with { Errors = 0b010, Lost = false });
        Assert.Equal(0b0_1_101_0_11UL, model[Gadget.Register.Flags]);
    }

    [Fact]
    public void Write_leaves_flags_alone_unless_told_otherwise()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Flags] = 0x7F;
        chip.Flags.Write(new() { Enable = true });
        Assert.Equal(0xFFUL, model[Gadget.Register.Flags]);
    }

    [Fact]
    public void A_pulse_bit_that_still_reads_1_does_not_fire_twice()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        chip.Ctrl.Modify(c => c with { Start = true, Key = 2 });
        model[Gadget.Register.Ctrl] = 0xC0;
        chip.Ctrl.Modify(c => c with { Gain = Gadget.CtrlGain.High });
        Assert.Equal(["01 r1", "01 E0", "01 r1", "01 63"], Bus.Take());
    }

    [Fact]
    public void Wide_registers_go_out_in_their_byte_order_and_keep_their_sign()
    {
        (Gadget chip, _) = Bus.Connect<Gadget>();
        Assert.Equal(-2, chip.Sample.Read());
        chip.Sample.Write(-0x123456);
        chip.Serial.Write(0x8877665544332211);
        chip.Limit.Write([0x0102, 0x0304]);
        Assert.Equal((-0x123456, 0x8877665544332211), (chip.Sample.Read(), chip.Serial.Read()));
        Assert.Equal(["0B r3", "0B ED CB AA", "0E 11 22 33 44 55 66 77 88", "16 01 02 03 04", "0B r3", "0E r8"], Bus.Take());
    }

    [Theory]
    [InlineData(0x800000)]
    [InlineData(-0x800001)]
    public void A_number_too_big_for_a_24_bit_register_is_not_truncated(int value)
    {
        (Gadget chip, _) = Bus.Connect<Gadget>();
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Sample.Write(value));
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Apply(new() { Sample = value }));
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void A_16_bit_pointer_goes_out_whole_and_without_auto_increment_each_register_is_a_transfer()
    {
        (Far chip, SimulatedChip model) = Bus.Connect<Far>();
        chip.Away.Write(7);
        chip.Gpio.Write([0x1122, 0x3344]);
        Assert.Equal(["04 15 07", "06 00 22 11", "06 02 44 33"], Bus.Take());
        Assert.Equal((0UL, 7UL, 0x3344UL), (model[Far.Register.Near], model[Far.Register.Away], model[Far.Register.Gpio1]));
    }

    [Fact]
    public void The_auto_increment_bit_is_set_when_a_transfer_needs_it_and_again_after_it_was_cleared()
    {
        (Pca9685 chip, _) = Bus.Connect<Pca9685>();
        chip.Mode2.Write(new());
        chip.LedOff.Write([new() { Full = false, Count = 0x123 }, new()]);
        chip.Mode1.Write(new());
        chip.LedOn[0].Write(new() { Count = 1 });
        Assert.Equal(["01 04", "00 r1", "00 31", "08 23 01", "0C 00 10", "00 11", "00 r1", "00 31", "06 01 00"], Bus.Take());
    }

    [Fact]
    public void Arrays_obey_the_longest_transfer_and_split_no_register()
    {
        (Gadget chip, _) = Bus.Connect<Gadget>();
        chip.TransferOptions = new() { MaxTransferLength = 9 };
        (Tlc59108 leds, _) = Bus.Connect<Tlc59108>();
        leds.TransferOptions = new() { MaxTransferLength = 6 };
        leds.Pwm.Write(new byte[8]);
        leds.Pwm.Read(new byte[8]);
        Assert.Equal(["A2 00 00 00 00 00", "A7 00 00 00", "A2 r6", "A8 r2"], Bus.Take());
        chip.Apply(chip.ReadState());
        Assert.All(Bus.Transfers, transfer => Assert.InRange(transfer.Read.Length, 1, 9));
        Assert.Contains(
            "SERIAL",
            Assert.Throws<ArgumentOutOfRangeException>(() => chip.TransferOptions = new() { MaxTransferLength = 8 }).Message
        );
    }

    [Fact]
    public void A_failed_transfer_names_the_chip_the_address_the_register_and_the_operation()
    {
        using var chip = new Tlc59116(Bus.CreateDevice(0x61));
        RegisterTransferException failure = Assert.Throws<RegisterTransferException>(() => chip.Pwm[2].Write(1));
        Assert.StartsWith("Write of PWM2 (0x04) to the TLC59116 at I2C address 0x61 failed", failure.Message);
        Assert.Equal(
            ("TLC59116", 0x61, "PWM2", RegisterOperation.Write),
            (failure.ChipName, failure.DeviceAddress, failure.Register!.Symbol, failure.Operation)
        );
        Assert.IsType<IOException>(failure.InnerException);
        Assert.StartsWith("Read of IREF (0x1C) from", Assert.Throws<RegisterTransferException>(() => chip.Iref.Read()).Message);
    }

    [Fact]
    public void Every_use_after_Dispose_throws()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        Tlc59116.State state = chip.ReadState();
        chip.Dispose();
        chip.Dispose();
        Action[] uses =
        [
            () => chip.Mode1.Read(),
            () => chip.Pwm[0].Write(1),
            () => chip.Mode1.Modify(m => m),
            () => chip.Pwm.Write([1]),
            () => chip.Pwm.Read(new byte[1]),
            () => chip.WriteRaw([2, 0]),
            () => chip.ReadState(),
            () => chip.Apply(state),
            () => chip.VerifyState(state),
            chip.ForgetState,
        ];
        Assert.All(uses, use => Assert.Throws<ObjectDisposedException>(use));
    }

    [Fact]
    public void Starting_the_oscillator_is_waited_out_by_every_route()
    {
        (Tlc59116 chip, SimulatedChip model) = Bus.Connect<Tlc59116>();
        Action[] routes =
        [
            () => chip.Mode1.Write(new() { OscillatorOff = false }),
            () => chip.Mode1.Modify(m => m with { OscillatorOff = false }),
            () => chip.WriteRaw([0x00, 0x01]),
            () => chip.Apply(new() { Mode1 = new() { OscillatorOff = false } }),
            () =>
            {
                Bus.FailTransfer(afterBytes: 2);
                Assert.Throws<RegisterTransferException>(() => chip.Mode1.Write(new() { OscillatorOff = false }));
            },
        ];
        foreach (Action wake in routes.Concat(routes).Concat(routes))
        {
            chip.Mode1.Write(new());
            wake();
            chip.Pwm[0].Write(1);
            Assert.Equal(0x01UL, model[Tlc59116.Register.Mode1]);
        }

        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Nothing_allocates_once_warm()
    {
        using var silent = new SilentBus();
        using var bus = new ChipBus(silent);
        using Tlc59116 chip = bus.Open<Tlc59116>(0x60),
            other = bus.Open<Tlc59116>(0x61);
        using Pca9685 wide = bus.Open<Pca9685>(0x41);
        using Tlc59116.GroupWriter group = bus.OpenGroup(Tlc59116.Groups.AllCall);
        (Tlc59116.State state, Pca9685.State wideState, byte[] frame, byte[] wire) = (new(), new(), new byte[16], new byte[17]);
        var outputs = new Tlc59116.LedOutValue[4];
        Assert.Equal(
            0,
            Wiretap.Allocations(() =>
            {
                chip.Mode2.Write(chip.Mode2.Read());
                chip.Mode1.Modify(static m => m with { Sub1 = true });
                chip.Iref.Modify(3, static (iref, code) => iref with { CurrentCode = code });
                chip.Pwm.Write(frame);
                chip.Pwm.Read(frame);
                chip.LedOut.Write(outputs);
                chip.WriteRaw(wire.AsSpan(0, Tlc59116.Burst.Write(wire, Tlc59116.AutoIncrement.Brightness, Tlc59116.Register.Pwm0, frame)));
                foreach ((Tlc59116.Register register, ulong value) in Tlc59116.Burst.Decode(wire))
                {
                    frame[(int)register - 2] = (byte)value;
                }

                chip.ReadState(state);
                (state.Pwm[0], state.Pwm[15], state.Pwm[7]) = (1, 2, 3);
                chip.Apply(state);
                group.Pwm.Write(frame);
                wide.ReadState(wideState);
                wideState.LedOff[3] = new() { Count = 5 };
                wide.Apply(wideState);
            })
        );
    }
}
