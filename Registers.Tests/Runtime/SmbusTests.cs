using Iot.Device.Tca954x;
using SampleChips;

namespace Registers.Tests.Runtime;

/// <summary>Chips on an adapter that knows only SMBus.</summary>
public sealed class SmbusTests : OnBus
{
    [Theory]
    [InlineData(SmbusKernel.Bytes, 1)]
    [InlineData(SmbusKernel.Words, 2)]
    [InlineData(SmbusKernel.Blocks, 32)]
    public void Arrays_and_states_keep_within_what_the_adapter_offers(uint functions, int longest)
    {
        SimulatedChip model = Bus.Add<Pca9685>(0x40);
        Bus.Add<Tlc59116>(0x60);
        using ChipBus bus = SmbusKernel.Bus(Bus, functions);
        Tlc59116 chip = bus.Open<Tlc59116>(0x60);
        byte[] levels = [.. Enumerable.Range(1, 16).Select(level => (byte)level)],
            read = new byte[16];

        chip.Pwm.Write(levels);
        chip.Pwm.Read(read);
        Assert.Equal(levels, read);
        Assert.Equal(2 * ((16 + longest - 1) / longest), Bus.Transfers.Count);

        Tlc59116.State state = chip.ReadState();
        state.Pwm.Fill(0x77);
        chip.Apply(state);
        Assert.Empty(chip.VerifyState(state));
        if (longest > 1)
        {
            bus.Open<Pca9685>(0x40).RestoreState(new());
            Assert.Equal(0x1EUL, model[Pca9685.Register.PreScale]);
        }

        Assert.All(Bus.Transfers, transfer => Assert.InRange(transfer.Written.Length - 1 + transfer.Read.Length, 1, longest));
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_word_keeps_the_byte_order_of_its_chip_and_a_port_takes_several_calls()
    {
        Bus.Add<Fm75>(0x48).SetBytes("TEMP", [0x19, 0x80]);
        Bus.Add<Logger>(0x20).Enqueue("FIFO", [.. Enumerable.Range(0, 70).Select(value => (byte)value)]);
        using ChipBus bus = SmbusKernel.Bus(Bus, SmbusKernel.Blocks);
        Chip sensor = bus.Open<Fm75>(0x48);
        Assert.Equal(0x1980UL, sensor.Untyped.Read(Fm75.RegisterMap.Find("TEMP")[0]));

        byte[] samples = new byte[70];
        bus.Open<Logger>(0x20).Fifo.Read(samples);
        Assert.Equal(Enumerable.Range(0, 70), samples.Select(value => (int)value));
        Assert.Equal(["00 r2", "01 r32", "01 r32", "01 r6"], Bus.Take());
    }

    [Fact]
    public void Several_chips_get_their_states_in_turn_and_a_scan_finds_them()
    {
        SimulatedChip[] models = [Bus.Add<Tlc59116>(0x60), Bus.Add<Tlc59116>(0x61)];
        using ChipBus bus = SmbusKernel.Bus(Bus, SmbusKernel.Blocks);
        Tlc59116[] chips = [bus.Open<Tlc59116>(0x60), bus.Open<Tlc59116>(0x61)];
        Tlc59116.State[] states = [new(), new()];
        (states[0].Pwm[3], states[1].Pwm[4]) = (10, 20);
        bus.Apply(chips, states);
        Assert.Equal((10UL, 20UL), (models[0][Tlc59116.Register.Pwm3], models[1][Tlc59116.Register.Pwm4]));
        Assert.Equal([0x60, 0x61], bus.Scan<Tlc59116>());
    }

    [Fact]
    public void What_the_adapter_cannot_send_is_refused_before_any_byte()
    {
        using ChipBus bus = SmbusKernel.Bus(Bus, SmbusKernel.Words);
        void Refuses(Action call, string limit)
        {
            Assert.EndsWith($"knows only SMBus. It {limit}.", Assert.ThrowsAny<IOException>(call).Message);
            Assert.Empty(Bus.Transfers);
        }

        Far far = bus.Open<Far>(0x10);
        Refuses(() => far.Near.Read(), "sends one byte ahead of a read, and not 2");
        Refuses(() => far.Gpio[0].Write(1), "writes up to 3 bytes at once, and not 4");
        Refuses(() => far.Apply(new()), "writes up to 3 bytes at once, and not 4");
        Refuses(() => far.WriteRaw([6, 0, 3, 4]), "writes up to 3 bytes at once, and not 4");
        Refuses(() => bus.Open<Zapper>(0x13).Guarded.Write(1), "writes up to 3 bytes at once, and not 4");
        Refuses(() => bus.Open<Hygro>(0x11).Measure(), "reads up to 1 byte without a pointer, and not 3");
        Refuses(() => bus.Open<Bme280>(0x76).ReadState(), "reads up to 2 bytes after a pointer, and not 3");
        Refuses(() => bus.CreateDevice(0x12).Read(new byte[2]), "reads up to 1 byte without a pointer, and not 2");

        far.TransferOptions = new() { RepeatedStart = false };
        Refuses(() => far.Gpio[0].Read(), "reads up to 1 byte without a pointer, and not 2");
    }

    [Fact]
    public void A_pointer_of_two_bytes_is_read_from_if_a_STOP_may_follow_it()
    {
        Bus.Add<Far>(0x10)[Far.Register.Away] = 0x42;
        using ChipBus bus = SmbusKernel.Bus(Bus, SmbusKernel.Words);
        Far far = bus.Open<Far>(0x10);
        far.TransferOptions = new() { RepeatedStart = false };
        Assert.Equal(0x42, far.Away.Read());
        Assert.Equal(["04 15", "r1"], Bus.Take());
    }

    [Fact]
    public void A_multiplexers_channel_has_the_limits_of_its_main_bus()
    {
        Bus.Add(Loaded.Map("format: 1\nchip: MUX\ni2c: { pointer: none }\nregisters: { CHANNELS: { reset: 0 } }"), 0x70);
        Bus.Add<Tlc59116>(0x60);
        using ChipBus main = SmbusKernel.Bus(Bus, SmbusKernel.Words);
        using var multiplexer = new Tca9548A(main.CreateDevice(0x70), main);
        using var channel = new ChipBus(multiplexer[0], syncRoot: main.SyncRoot);
        channel.Open<Tlc59116>(0x60).Pwm.Write([1, 2, 3]);
        Assert.Equal(["60: A2 01 02", "60: 04 03"], Bus.Take(withAddress: true).Where(line => line.StartsWith('6')));
    }

    [Fact]
    public void The_tool_sets_a_register_and_a_missing_chip_is_a_missing_answer()
    {
        SimulatedChip model = Bus.Add<Tlc59116>(0x60);
        using ChipBus bus = SmbusKernel.Bus(Bus, SmbusKernel.Bytes);
        Cli.On(bus, "set PWM2=9 --chip tlc59116@0x60").Succeeded();
        Assert.Equal(9UL, model[Tlc59116.Register.Pwm2]);
        Assert.Equal(
            TransferFailure.NoAcknowledge,
            Assert.Throws<RegisterTransferException>(() => bus.Open<Tlc59116>(0x61).Mode1.Read()).Cause
        );
    }
}
