namespace Registers.Tests.Runtime;

public sealed class IncrementStyleTests : OnBus
{
    [Fact]
    public void Where_only_reads_count_on_each_register_is_a_write_of_its_own()
    {
        (Weather chip, _) = Bus.Connect<Weather>();
        Weather.State state = chip.ReadState();
        (state.CtrlMeas, state.Config) = (0x27, 0xA0);
        chip.Apply(state);
        chip.Spare.Write([1, 2]);
        chip.Spare.Read(new byte[2]);
        Assert.Equal(["F2 r6", "F4 27", "F5 A0", "F6 01", "F7 02", "F6 r2"], Bus.Take());
    }

    [Fact]
    public void A_burst_written_to_such_a_chip_is_refused_or_reported_and_not_believed()
    {
        (Weather chip, SimulatedChip model) = Bus.Connect<Weather>();
        byte[] data = [0x27, 0xA0];
        Assert.Throws<ArgumentException>(() => Weather.Burst.Write(new byte[3], Weather.Register.CtrlMeas, data));
        Assert.Equal(1, Weather.Burst.Read(new byte[1], Weather.Register.CtrlMeas, 2));

        Weather.State state = chip.ReadState();
        chip.WriteRaw([0xF4, .. data]);
        Assert.Contains("takes 1 byte and not 2", Assert.Single(Bus.Violations));
        Assert.Equal((0x27UL, 0UL), (model[Weather.Register.CtrlMeas], model[Weather.Register.Config]));
        (state.CtrlMeas, state.Config) = (0x27, 0xA0);
        chip.Apply(state);
        Assert.Equal(0xA0UL, model[Weather.Register.Config]);
    }

    [Fact]
    public void Where_the_pointer_never_moves_each_address_is_a_transfer()
    {
        (Still chip, SimulatedChip model) = Bus.Connect<Still>();
        Assert.Equal(0x1234, chip.Word.Read());
        chip.Word.Write(0xABCD);
        Still.State state = chip.ReadState();
        (state.Word, state.Next) = (0x5678, 9);
        chip.Apply(state);
        Assert.Equal(["10 r1", "11 r1", "10 AB", "11 CD", "10 r1", "11 r1", "12 r1", "10 56", "11 78", "12 09"], Bus.Take());
        Assert.Equal(0x5678UL, model[Still.Register.Word]);
    }

    [Fact]
    public void The_simulator_shows_a_driver_that_reads_such_a_register_in_one_go_the_same_byte_twice()
    {
        (Still chip, _) = Bus.Connect<Still>();
        byte[] reply = new byte[2];
        chip.ReadRaw([0x10], reply);
        Assert.Equal([0x12, 0x12], reply);
        Assert.Contains("same byte", Assert.Single(Bus.Violations));
        Assert.Contains(
            "each take a transfer",
            Assert.Throws<ArgumentException>(() => Still.Burst.Read(new byte[1], Still.Register.Word, 2)).Message
        );
    }

    [Fact]
    public void Half_a_register_that_arrived_is_mended_by_the_next_Apply()
    {
        (Still chip, SimulatedChip model) = Bus.Connect<Still>();
        Still.State state = chip.ReadState();
        Bus.FailTransfer(skipTransfers: 1);
        Assert.Throws<RegisterTransferException>(() => chip.Word.Write(0xABCD));
        chip.Apply(state);
        Assert.Equal(0x1234UL, model[Still.Register.Word]);
    }
}
