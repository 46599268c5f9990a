using System.Text;
using Registers.Tool;

namespace Registers.Tests.Tool;

public sealed class CheckTests : IDisposable
{
    private const string Broken = "format: 1\r\nchip: BAD\r\nregisters:\r\n  A: { adress: 0 }\r\n  B: { address: 1, reset: 0x100 }\r\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_problem_has_its_line_and_a_caret()
    {
        string path = _folder.Add("a.regs.yaml", "format: 1\nchip: A\nregisters:\n  A: { address: 0, acess: ro }\n");
        Outcome outcome = Cli.Run("check", more: path);
        string[] lines = outcome.Output.Split(Environment.NewLine);
        Assert.StartsWith($"{path}(4,20): error REG002: ", lines[0]);
        Assert.Equal(
            ["    4 |   A: { address: 0, acess: ro }", "      |                    ^^^^^", "1 schema, 1 error, 0 warnings", ""],
            lines[1..]
        );
        Assert.Equal(1, outcome.ExitCode);
    }

    [Theory]
    [InlineData("none", true)]
    [InlineData("always", false)]
    public void A_block_that_can_tear_gets_a_suggestion_which_fails_nothing_and_its_docs_say_so(string increment, bool tears)
    {
        string schema =
            $"format: 1\nchip: RTC\ni2c: {{ autoIncrement: {increment} }}\n"
            + "registers: { SEC: { address: 0, volatile: true }, MIN: { like: SEC, address: 1 }, A: { address: 4 }, B: { address: 6 } }\n"
            + "blocks: { Time: [SEC, MIN], Settings: [A, B] }";
        string output = Cli.Run("check", more: _folder.Add("rtc.regs.yaml", schema)).Succeeded();
        Assert.Equal(
            tears,
            output.Contains("(5,11): suggestion REG018: 'Time' takes several transfers to read, because the chip has no auto-increment")
        );
        Assert.EndsWith(tears ? "0 warnings, 1 suggestion" : "0 warnings", output.TrimEnd());
        Assert.Contains(
            tears
                ? "It covers SEC, MIN. A read takes several transfers, because the chip has no auto-increment, so it can tear"
                : "It covers SEC, MIN. A read is one transfer, but can tear if MaxTransferLength is too small",
            UserProject.Of(schema).Clean().Generated.Values.Single()
        );
    }

    [Fact]
    public void The_diagnostics_are_the_generators_also_in_UTF_16()
    {
        File.WriteAllText(Path.Combine(_folder.Path, "bad.regs.yaml"), Broken, Encoding.Unicode);
        string[] expected = [.. UserProject.Of(Broken).Problems.Select(UserProject.Show)];
        Assert.NotEmpty(expected);
        Assert.Equal(
            expected,
            Cli.Run("check --json", more: _folder.Path)
                .Objects()
                .Select(item => $"{item["id"]} {item["line"]}:{item["column"]} {item["message"]}")
        );
    }

    [Fact]
    public void A_schema_extends_shipped_chips_and_those_beside_it_whatever_else_lies_there()
    {
        _folder.Add("bad.regs.yaml", Broken);
        _folder.Add("base.regs.json", """{ "format": 1, "chip": "BASE", "extends": "TLC59116", "registers": { "IREF": null } }""");
        string path = _folder.Add("a@b.regs.yaml", "format: 1\nchip: MINE\nextends: BASE\nregisters: { GRPPWM: { name: Dimmer } }");
        Cli.Run("check", more: path).Succeeded();
        Assert.Equal("0x60 read GRPPWM 0xFF", Cli.Run("get dimmer --simulate --chip", more: $"{path}@0x60").Lines()[0]);
    }

    [Fact]
    public void Each_project_in_a_folder_is_checked_apart_and_its_output_is_left_out()
    {
        const string Chip = "format: 1\nchip: A\nregisters: { R: { address: 0 } }";
        foreach (string path in new[] { "one/a.regs.yaml", "two/chips/a.regs.yaml", "two/bin/a.regs.yaml", "one/p.csproj", "two/p.csproj" })
        {
            _folder.Add(path, Chip);
        }

        Assert.Equal(["2 schemas, 0 errors, 0 warnings"], Cli.Run("check", more: _folder.Path).Lines());
        _folder.Add("two/again.regs.yml", Chip);
        Assert.Equal(["REG011"], Cli.Run("check --json", more: _folder.Path).Texts("id"));
    }

    [Fact]
    public void Nothing_to_check_and_a_broken_chip_stop_the_tool()
    {
        Cli.Run("check", more: _folder.Path).Refused("There is no *.regs.yaml");
        Cli.Run("check missing.regs.yaml").Refused("no file or folder");
        Cli.Run("docs", more: _folder.Add("bad.regs.yaml", Broken)).Refused("error REG010");
    }

    [Theory]
    [InlineData(true, null, true)]
    [InlineData(true, "", true)]
    [InlineData(true, "1", false)]
    [InlineData(false, null, false)]
    public void Colour_needs_a_terminal_and_no_NO_COLOR(bool isTerminal, string? noColor, bool isColoured)
    {
        bool wanted = Host.WantsColour(isTerminal, name => name == "NO_COLOR" ? noColor : null);
        Assert.Equal(isColoured, Cli.Run("docs tlc59108", setUp: host => host with { UsesColour = wanted }).Output.Contains('\u001B'));
    }
}
