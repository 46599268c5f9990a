namespace Registers.Tests.Runtime;

/// <summary>A write to a group means the same to every chip that hears it, or is refused.</summary>
public sealed class GroupPreparationTests : OnBus
{
    [Fact]
    public void A_member_that_is_not_open_gets_its_page_through_the_group()
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip model = Bus.Add<Banks>(0x10);
        model[Banks.Register.BankSel] = 0x01;
        bus.OpenGroup(Banks.Groups.All).Trim.Write(7);
        Assert.Equal(["70: 7F 21", "70: 06 07"], Bus.Take(withAddress: true));
        Assert.Equal((0UL, 7UL), (model[Banks.Register.Pwr], model[Banks.Register.Trim]));
    }

    [Fact]
    public void Where_the_group_cannot_select_the_page_the_write_is_refused_until_every_chip_is_open()
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip[] models = [Member<Keeper>(0x30), Member<Keeper>(0x31)];
        (models[0][Keeper.Register.Status], models[1][Keeper.Register.Status]) = (0x01, 0x02);
        bus.Open<Keeper>(0x30);
        Keeper.GroupWriter group = bus.OpenGroup(Keeper.Groups.All);
        Assert.Contains("0x31 is not open", Assert.Throws<InvalidOperationException>(() => group.Trim.Write(7)).Message);
        Assert.All(Bus.Transfers, transfer => Assert.True(transfer.Written.Length <= 1));

        Keeper second = bus.Open<Keeper>(0x31);
        group.Trim.Write(7);
        Assert.Equal(
            [(0x11UL, 0UL, 7UL), (0x12UL, 0UL, 7UL)],
            models.Select(model => (model[Keeper.Register.Status], model[Keeper.Register.Pwr], model[Keeper.Register.Trim]))
        );

        second.Dispose();
        Assert.Throws<InvalidOperationException>(() => group.Pwr.Write(1));
    }

    [Fact]
    public async Task A_members_command_is_seen_out_before_its_page_is_selected()
    {
        using var bus = new ChipBus(Bus);
        Member<Keeper>(0x30).SetValue("Measure.T", 21);
        Keeper chip = bus.Open<Keeper>(0x30);
        Keeper.GroupWriter group = bus.OpenGroup(Keeper.Groups.All);
        group.Pwr.Write(1);
        chip.Pwr.Write(1);
        Bus.ClearLog();
        Task<Keeper.MeasureReply> reply = chip.MeasureAsync();
        group.Trim.Write(7);
        Assert.Equal(21, (await reply).T);
        Assert.Equal(["30: F0", "30: r1", "30: 01 10", "70: 10 07"], Bus.Take(withAddress: true).Select(line => line.Replace("  ", " ")));
    }

    [Fact]
    public void A_condition_that_only_a_variant_has_is_met()
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip model = Member<KeeperLocked>(0x30);
        bus.Open<KeeperLocked>(0x30);
        bus.OpenGroup(Keeper.Groups.All).Level.Write(7);
        Assert.Equal((7UL, 0x01UL), (model[KeeperLocked.Register.Level], model[KeeperLocked.Register.Mode]));
    }

    [Fact]
    public void A_variant_with_another_byte_order_or_its_fields_elsewhere_is_refused_before_any_write()
    {
        using var bus = new ChipBus(Bus);
        Member<KeeperLocked>(0x30);
        bus.Open<KeeperLocked>(0x30);
        Keeper.GroupWriter group = bus.OpenGroup(Keeper.Groups.All);
        Assert.Contains("in the other order", Assert.Throws<InvalidOperationException>(() => group.T.Write(0x1234)).Message);
        Assert.Contains("another meaning", Assert.Throws<InvalidOperationException>(() => group.C0.Write(new() { Fast = true })).Message);
        Assert.All(Bus.Transfers, transfer => Assert.False(transfer.Read.IsEmpty));
    }

    [Fact]
    public void A_variant_that_gives_a_code_another_name_or_takes_a_setting_as_a_flag_is_refused()
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip model = Member<KeeperLocked>(0x30);
        bus.Open<KeeperLocked>(0x30);
        Keeper.GroupWriter group = bus.OpenGroup(Keeper.Groups.All);
        Assert.Throws<InvalidOperationException>(() => group.Range.Write(new() { Span = Keeper.RangeSpan.Low }));
        Assert.Throws<InvalidOperationException>(() => group.Alarm.Write(new() { On = true }));
        group.Range.Write(new() { Span = Keeper.RangeSpan.Middle });
        Assert.Equal(1UL, model[KeeperLocked.Register.Range]);
    }

    [Fact]
    public void A_member_still_tells_of_group_writes_after_one_of_its_transfers_has_failed()
    {
        using var bus = new ChipBus(Bus);
        Member<Keeper>(0x30);
        Keeper chip = bus.Open<Keeper>(0x30);
        chip.ReadState();
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => chip.Level.Read());
        int writes = 0;
        chip.Untyped.Written += (_, _) => writes++;
        bus.OpenGroup(Keeper.Groups.All).Level.Write(3);
        Assert.Equal(1, writes);
    }

    private SimulatedChip Member<TChip>(int address)
        where TChip : Chip, IChip<TChip>
    {
        SimulatedChip model = Bus.Add<TChip>(address);
        model.SetValue("MODE.JOIN", 1);
        return model;
    }
}
