namespace Registers.Tests.Runtime;

public sealed class ReadOrderTests : OnBus
{
    [Fact]
    public void A_register_that_latches_another_is_read_first_in_a_value_a_block_and_a_state()
    {
        (Patchwork chip, SimulatedChip model) = Bus.Connect<Patchwork>();
        model.Reading += register => model[Patchwork.Register.Hi] = register.Symbol == "LO" ? 2 : model[Patchwork.Register.Hi];
        Func<int>[] reads = [chip.Count.Read, () => chip.Both.Read().Hi << 8, () => chip.ReadState().Hi << 8];
        Assert.All(
            reads,
            read =>
            {
                model[Patchwork.Register.Hi] = 1;
                Assert.Equal(0x0200, read());
            }
        );
    }

    [Fact]
    public void The_order_holds_through_a_register_that_is_not_read_and_no_burst_passes_a_latching_one()
    {
        RegisterMap map = Loaded.Map(
            """
            format: 1
            chip: X
            i2c: { autoIncrement: always }
            registers:
              A: { address: 0, access: ro }
              B: { address: 1, access: ro, before: [A] }
              C: { address: 2, access: ro, before: [B] }
              D: { address: 3, access: ro }
              E: { address: 4, access: ro, before: [F] }
              F: { address: 5, access: ro }
            blocks: { Ends: [A, C], Gap: [D, F] }
            """
        );
        Bus.Add(map, 0x10);
        using var chip = new AnyChip(map, Bus.CreateDevice(0x10));
        new ReadOnlyBlock<ushort>(chip, 0).Read();
        new ReadOnlyBlock<ushort>(chip, 1).Read();
        Assert.Equal(["02 r1", "00 r1", "03 r1", "05 r1"], Bus.Take());
    }
}
