namespace Registers.Tests.Runtime;

public sealed class AlwaysPrepareTests : OnBus
{
    private static readonly TransferOptions Options = new() { AlwaysPrepare = true };

    [Fact]
    public void A_chip_that_lost_power_unnoticed_is_given_its_page_and_its_enable_bit_again()
    {
        (Keeper chip, SimulatedChip model) = Bus.Connect<Keeper>();
        chip.TransferOptions = Options;
        chip.Trim.Write(1);
        chip.T.Write(1);
        model.PowerCycle();
        chip.Trim.Write(7);
        chip.T.Write(0xABCD);
        Assert.Equal((0UL, 7UL, 0xABCDUL), (model[Keeper.Register.Pwr], model[Keeper.Register.Trim], model[Keeper.Register.T]));
    }

    [Fact]
    public void A_page_that_another_program_selects_is_noticed_once_in_each_operation()
    {
        using var bus = new ChipBus(Bus) { TransferOptions = Options };
        SimulatedChip model = Bus.Add<Banks>(0x10);
        Banks chip = bus.Open<Banks>(0x10);
        Banks.State state = chip.ReadState();
        model[Banks.Register.BankSel] = 0x01;
        Bus.ClearLog();
        chip.Trim.Modify(trim => ++trim);
        Assert.Equal(["7F r1", "7F 21", "06 r1", "06 01"], Bus.Take());

        model[Banks.Register.BankSel] = 0x00;
        state.Trim = 5;
        bus.Apply([chip], [state]);
        Assert.Equal((0UL, 5UL), (model[Banks.Register.Pwr], model[Banks.Register.Trim]));
    }
}
