using SampleChips;

namespace Registers.Tests.Runtime;

public sealed class PageTests : OnBus
{
    [Fact]
    public void A_page_is_selected_unless_it_is_known_to_be_and_the_bits_beside_it_are_kept()
    {
        (Banks chip, SimulatedChip model) = Bus.Connect<Banks>();
        model[Banks.Register.BankSel] = 0x11;
        chip.Trim.Write(5);
        chip.Trim.Modify(trim => ++trim);
        chip.Pwr.Write(1);
        chip.Group.Read();
        chip.Rate.Write(2);
        Assert.Equal(["7F r1", "7F 21", "06 05", "06 r1", "06 06", "7F 01", "06 01", "70 r1", "07 02"], Bus.Take());
        Assert.Equal((1UL, 0UL, 6UL), (model[Banks.Register.Pwr], model[Banks.Register.Limit], model[Banks.Register.Trim]));
    }

    [Fact]
    public void ReadState_and_Apply_visit_each_page_once_and_the_states_own_page_is_no_order()
    {
        (Banks chip, _) = Bus.Connect<Banks>();
        Banks.State state = chip.ReadState();
        Assert.Equal(["70 r1", "7F r1", "06 r2", "7F 10", "06 r1", "7F 20", "06 r1"], Bus.Take());
        chip.Limit.Read();
        Bus.ClearLog();
        (state.Pwr, state.Rate, state.Limit, state.Trim) = (1, 2, 3, 4);
        chip.Apply(state);
        chip.Apply(state);
        Assert.Equal(["06 03", "7F 20", "06 04", "7F 00", "06 01 02"], Bus.Take());
        Assert.Empty(chip.VerifyState(state));
    }

    [Theory]
    [InlineData("write")]
    [InlineData("read")]
    [InlineData("raw")]
    [InlineData("reset")]
    [InlineData("forget")]
    public void After_a_failure_or_a_reset_the_page_is_not_assumed(string cause)
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip model = Bus.Add<Banks>(0x10);
        Banks chip = bus.Open<Banks>(0x10);
        chip.Pwr.Write(1);
        Action disturb = cause switch
        {
            "write" => () => chip.Rate.Write(1),
            "read" => () => chip.Group.Read(),
            "raw" => () => chip.WriteRaw([0x70]),
            "reset" => bus.SoftwareReset<Banks>,
            _ => chip.ForgetState,
        };
        Bus.FailTransfer(skipTransfers: cause is "reset" or "forget" ? 99 : 0);
        Assert.Equal(cause is "reset" or "forget", Record.Exception(disturb) is null);
        model[Banks.Register.BankSel] = 0x20;
        chip.Pwr.Write(9);
        Assert.Equal((9UL, 0UL), (model[Banks.Register.Pwr], model[Banks.Register.Trim]));
    }

    [Fact]
    public void Raw_writes_are_followed_across_pages()
    {
        (Banks chip, _) = Bus.Connect<Banks>();
        Banks.State state = chip.ReadState();
        chip.WriteRaw([0x7F, 0x10]);
        byte[] wire = new byte[2];
        chip.WriteRaw(wire.AsSpan(0, Banks.Burst.Write(wire, Banks.Register.Limit, [7])));
        Assert.Equal([(Banks.Register.Limit, 7UL)], Banks.Burst.Decode(wire, page: 1).ToArray());
        Assert.EndsWith("LIMIT = 0x07", Bus.Transfers[^1].ToString());
        Bus.ClearLog();
        chip.Apply(state);
        Assert.Equal(["06 00"], Bus.Take());
    }

    [Fact]
    public void A_raw_write_to_an_unknown_page_is_mended_by_the_next_Apply()
    {
        (Banks chip, SimulatedChip model) = Bus.Connect<Banks>();
        Banks.State state = chip.ReadState();
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => chip.Group.Read());
        chip.WriteRaw([0x06, 9]);
        chip.Apply(state);
        Assert.Equal(0UL, model[Banks.Register.Trim]);
    }

    [Fact]
    public void A_group_write_reaches_the_right_page_of_each_member()
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip[] models = [Bus.Add<Banks>(0x10), Bus.Add<Banks>(0x11)];
        Banks[] chips = [bus.Open<Banks>(0x10), bus.Open<Banks>(0x11)];
        Banks.GroupWriter group = bus.OpenGroup(Banks.Groups.All);
        Array.ForEach(chips, group.Join);
        chips[0].Trim.Read();
        group.Limit.Write(7);
        Assert.All(models, model => Assert.Equal((7UL, 0x11UL), (model[Banks.Register.Limit], model[Banks.Register.BankSel])));
    }

    [Fact]
    public void Whatever_fails_a_successful_Apply_leaves_each_page_as_asked()
    {
        (Is31Fl3731 chip, SimulatedChip model) = Bus.Connect<Is31Fl3731>();
        (var random, var state) = (new Random(3731), new Is31Fl3731.State());
        RegisterInfo[] paged = [.. model.Map.Registers.Where(register => register.Page is not null)];
        Array.ForEach(paged, register => state[register] = 0);
        int applied = 0;
        for (int step = 0; step < 2000; step++)
        {
            RegisterInfo register = paged[random.Next(paged.Length)];
            ulong value = (ulong)random.Next(2) * register.WritableMask;
            Bus.FailTransfer(random.Next(4), random.Next(12));
            if (step % 3 == 0)
            {
                Record.Exception(() => chip.Untyped.Write(register, value));
            }
            else
            {
                state[register] = value;
                if (Record.Exception(() => chip.Apply(state)) is null)
                {
                    applied++;
                    Assert.DoesNotContain(paged, each => state[each] != model[each]);
                }
            }

            Bus.CancelFailures();
        }

        Assert.InRange(applied, 500, 1300);
        Assert.Empty(Bus.Violations);
    }
}
