namespace Registers.Tests.Tool;

/// <summary>The tool on chips with scales that follow settings, constants, reset bits, write pages and ports.</summary>
public sealed class ScaleAndRuleTests : OnBus
{
    [Fact]
    public void A_recording_gives_the_code_and_a_note_until_it_has_shown_the_range()
    {
        Outcome outcome = Cli.Decode(
            new Traffic("W68 3B R68 C0 00; W68 1C 10; W68 3B R68 C0 00; W68 6B 80; W68 3B R68 C0 00").Sigrok,
            "--chip <mpu6050>@0x68 --json"
        );
        Assert.Equal(["-16384", "-4", "-1"], outcome.Texts("value"));
        Assert.Equal(["g", "g"], outcome.Texts("unit"));
        Assert.StartsWith("ACCEL_CONFIG.AFS_SEL is not known", Assert.Single(outcome.Texts("note")));
    }

    [Fact]
    public void A_range_that_comes_with_its_reading_counts_ahead_of_the_last_one() =>
        Assert.Equal(
            ["0x20 read LIGHT 0x05 E=0 M=5", "0x20 read Lux = 5", "0x20 read LIGHT 0xC5 E=3 (was 0) M=40", "0x20 read Lux = 40"],
            Cli.Decode(new Traffic("W20 09 R20 05; W20 09 R20 C5").Sigrok, "--chip <ranger>@0x20").Accesses()
        );

    [Fact]
    public void So_does_one_that_comes_after_its_reading()
    {
        Outcome outcome = Cli.Decode(
            new Traffic("W20 10 R20 05 00; W20 10 R20 05 01; W20 10 R20 05 00").Sigrok,
            "--chip <zapper>@0x20 --json"
        );
        Assert.Equal(["5", "50", "5"], outcome.Texts("value"));

        Bus.Add<Zapper>(0x20)[Zapper.Register.Gear] = 1;
        Cli.On(Bus, "get Sample --chip <zapper>@0x20").Succeeded();
        Assert.Equal(["10 r2"], Bus.Take());
    }

    [Theory]
    [InlineData("W20 12 01; W20 26 R20 04", "40")]
    [InlineData("W20 12 B6; W20 26 R20 04", "4")]
    [InlineData("W20 26 04 00 80", "40")]
    public void A_reset_changes_the_range_only_with_the_right_constant_and_for_what_follows(string script, string value) =>
        Assert.Equal([value], Cli.Decode(new Traffic($"W20 25 01; {script}").Sigrok, "--chip <zapper>@0x20 --json").Texts("value"));

    [Fact]
    public void Get_and_dump_read_the_range_and_set_takes_the_one_that_the_chip_will_have()
    {
        SimulatedChip model = Bus.Add<Ranger>(0x20);
        (model[Ranger.Register.Config], model[Ranger.Register.Limit]) = (0x80, 5);
        Outcome Run(string command) => Cli.On(Bus, $"{command} --chip <ranger>@0x20");

        Assert.Equal(["30"], Run("get LIMIT --json").Texts("value"));
        Assert.Contains("0x20 read LIMIT 0x05 30 (reset 10)", Run("dump").Lines());
        Run("set LIMIT=50").Succeeded();
        Assert.Equal(10UL, model[Ranger.Register.Limit]);
        Assert.Contains("LIMIT 0x28 50", string.Concat(Run("set LIMIT=50 CONFIG.RANGE=Middle").Lines()));
        Assert.Equal(40UL, model[Ranger.Register.Limit]);

        Bus.ClearLog();
        Run("set HIGH=1 LIMIT=400").Refused("holds 10 to 265");
        Run("set OUT=10").Refused("follows GAIN, which cannot be read");
        Run("set CONFIG.RANGE=Odd LIMIT=20").Refused("no scale for LIMIT");
        Assert.All(Bus.Transfers, transfer => Assert.Equal(1, transfer.Written.Length));
    }

    [Theory]
    [InlineData("CTRL.RESET=1")]
    [InlineData("BOTH=0")]
    public void Set_refuses_a_value_whose_range_another_assignment_may_change_unseen(string other)
    {
        SimulatedChip model = Bus.Add<Zapper>(0x20);
        model[Zapper.Register.Config] = 1;
        Cli.On(Bus, $"set {other} LIMIT=20 --chip <zapper>@0x20").Refused("may change CONFIG.RANGE");
        Assert.Equal((1UL, 0UL), (model[Zapper.Register.Config], model[Zapper.Register.Limit]));
    }

    [Fact]
    public void Set_keeps_to_constants_and_ranges()
    {
        Bus.Add<Warden>(0x20);
        Outcome Run(string command) => Cli.On(Bus, $"{command} --chip <warden>@0x20");

        Run("set DOG.TIME=1").Succeeded();
        Assert.Contains("00 5A 01", Bus.Take());
        Run("set DOG.KEY=1").Refused("is a constant");
        Run("set DOG=0x0001").Refused("write 0x5A01");
        Run("set MONTH=13").Refused("holds 1 to 12");
        Run("get Fetch").Refused("a span of any length");
    }

    [Theory]
    [InlineData("W20 00 69 03", "<warden>@0x20", "this is not what the constant bits 15:8 of DOG (0x00) must be")]
    [InlineData("W20 00 5A 03; W20 A0 01 02 03; W20 A3 00 00 00 R20 01 02", "<warden>@0x20", null)]
    [InlineData("W20 07 R20 01 02", "<warden>@0x20", "FIFO (0x07) has frames of 6 bytes, and this transfer has 2")]
    [InlineData("W50 07 01 02", "<at24c02>@0x50", "this write runs past the end of its page of 8 addresses and wraps to BYTE0 (0x00)")]
    [InlineData("W50 07 01; W50 08 02", "<at24c02>@0x50", null)]
    public void A_recording_is_held_to_the_rules(string script, string chip, string? problem) =>
        Assert.Equal(problem, Cli.Decode(new Traffic(script).Sigrok, $"--chip {chip} --json").Texts("problem").SingleOrDefault());

    [Theory]
    [InlineData(
        "ranger",
        "One step follows CONFIG.RANGE, from 10 at code 0: 0.5 at Low, 1 at Middle, 4 at High. It can be set to 10 to 500."
    )]
    [InlineData("warden", "Every write has 0x5A here.")]
    [InlineData("warden", "Setting it resets the chip.")]
    [InlineData("warden", "Reply: DATA of any length.")]
    [InlineData("at24c02", "No write crosses a multiple of 8 addresses. After each write the chip is left alone for 10 ms")]
    [InlineData("pyro", "Each transaction ends with an SMBus PEC")]
    public void The_page_tells_of_them(string chip, string text)
    {
        using var folder = new TemporaryFolder();
        string path = Path.Combine(folder.Path, "map.html");
        Cli.Run($"docs <{chip}>", more: ["-o", path]).Succeeded();
        Assert.Contains(text, File.ReadAllText(path));
    }
}
