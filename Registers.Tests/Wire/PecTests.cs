using Registers.Tests.Tool;

namespace Registers.Tests.Wire;

/// <summary>
/// SMBus packet error checking. The MLX90614's datasheet has 30h for a read of 3AD2h at 07h, 48h for a write of C807h at 22h, and E8h for
/// its sleep command. The other PECs are the CRC-8/SMBUS of their transactions, worked out apart.
/// </summary>
public sealed class PecTests : OnBus
{
    private readonly Pyro _chip;
    private readonly SimulatedChip _model;
    private readonly ChipBus _bus;

    public PecTests()
    {
        _model = Bus.Add<Pyro>(0x5A);
        _bus = new ChipBus(Bus);
        _chip = _bus.Open<Pyro>(0x5A);
        _model[Pyro.Register.Object] = 0x3AD2;
    }

    private string[] Wire =>
        [.. Bus.Transfers.Select(transfer => $"{Wiretap.Hex(transfer.Written.Span)} > {Wiretap.Hex(transfer.Read.Span)}".Trim(' ', '>'))];

    [Fact]
    public void A_commands_own_PEC_needs_a_repeated_start_too()
    {
        RegisterMap map = Loaded.Map("format: 1\nchip: X\ncommands: { ASK: { code: 0, checksum: pec, reply: { N: { size: 8 } } } }");
        using var chip = new AnyChip(map, Bus.CreateDevice(0x20));
        Assert.Contains(
            "needs RepeatedStart",
            Assert.Throws<ArgumentException>(() => chip.TransferOptions = new() { RepeatedStart = false }).Message
        );
    }

    [Fact]
    public void A_read_a_write_and_a_command_are_as_in_the_datasheet()
    {
        Assert.Equal(301.16, _chip.Object.Read(), 1e-9);
        _chip.Pwm.Write(0xC807);
        _chip.Sleep();
        Assert.Equal(["07 > D2 3A 30", "22 07 C8 48", "FF E8"], Wire);
        Assert.Equal(0xC807UL, _model[Pyro.Register.Pwm]);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_reply_in_the_same_transfer_shares_one_PEC_and_one_after_a_wait_has_its_own()
    {
        _model.SetBytes("Ask", [0x34, 0x12]);
        _model.SetBytes("Convert", [0x34, 0x12]);
        _model.SetBytes("Flags", [0x10]);
        Assert.Equal((0x1234, 0x1234, 0x10), (_chip.Ask(1).Answer, _chip.Convert().Result, _chip.Flags().Bits));
        Assert.Equal(["30 01 > 34 12 54", "31 8C", "34 12 F9", "F0 > 10"], Wire);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_groups_write_covers_the_groups_address_and_its_members_remember_it()
    {
        Pyro.State state = _chip.ReadState();
        Bus.ClearLog();
        _bus.OpenGroup(Pyro.Groups.All).Pwm.Write(0xC807);
        state.Pwm = 0xC807;
        _chip.Apply(state);
        Assert.Equal(["22 07 C8 EC"], Bus.Take());
    }

    [Fact]
    public void A_wrong_PEC_throws_in_a_read_and_is_a_violation_in_a_write()
    {
        _model.CorruptNextChecksum();
        Assert.Contains("is 0x30, and it came with 0x31", Assert.Throws<IOException>(() => _chip.Object.Read()).Message);
        _chip.WriteRaw([0x22, 0x07, 0xC8, 0x49]);
        Assert.Contains("PEC", Assert.Single(Bus.Violations));
        Assert.Equal(0UL, _model[Pyro.Register.Pwm]);
    }

    [Fact]
    public void It_cannot_do_without_a_repeated_start() =>
        Assert.Contains(
            "needs RepeatedStart",
            Assert.Throws<ArgumentException>(() => _chip.TransferOptions = new() { RepeatedStart = false }).Message
        );

    [Fact]
    public void It_goes_over_an_adapter_that_knows_only_SMBus()
    {
        _chip.Dispose();
        using ChipBus smbus = SmbusKernel.Bus(Bus, SmbusKernel.Blocks);
        Pyro chip = smbus.Open<Pyro>(0x5A);
        chip.Pwm.Write(0xC807);
        Assert.Equal(0x3AD2, chip.Object.Code.Read());
        Assert.Equal(["22 07 C8 48", "07 > D2 3A 30"], Wire);
    }

    [Theory]
    [InlineData("W5A 07 R5A D2 3A 30; W5A 22 07 C8 48; W5A FF E8", "OBJECT PWM", null)]
    [InlineData("W5A 07 R5A D2 3A", "OBJECT", null)]
    [InlineData("R5A D2 3A 30; W5A 07 R5A D2 3A 30", "OBJECT", null)]
    [InlineData("W5A 07 R5A D2 3B 30", "", "the PEC of this transaction is 0x37, and it came with 0x30")]
    [InlineData("W5A 22 07 C8 49", "", "the PEC of this transaction is 0x48, and it came with 0x49")]
    [InlineData("W5A FF E9", "", "the PEC of this transaction is 0xE8, and it came with 0xE9")]
    public void The_decoder_checks_it(string script, string registers, string? problem)
    {
        Outcome outcome = Cli.Decode(new Traffic(script).Sigrok, "--chip <pyro> --json");
        Assert.Equal(registers, string.Join(' ', outcome.Texts("register")));
        Assert.Equal(problem, outcome.Texts("problem").SingleOrDefault());
    }
}
