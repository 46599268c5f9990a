using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Jint;
using Registers.Tool;
using Registers.Tool.Chips;
using Registers.Tool.Live;

namespace Registers.Tests.Tool;

public sealed class PageTests : IDisposable
{
    private const string Numbers = """
        format: 1
        chip: NUMBERS
        i2c: { byteOrder: big }
        quantities: true
        registers:
          A:
            address: 0
            size: 32
            reset: 0x0100
            fields:
              ON: { bits: 31 }
              BUSY: { bits: 30, access: ro }
              MODE: { bits: 29:27, signed: true, enum: { Back: -1, Slow: 1 } }
              TRIM: { bits: 23:20, encoding: signMagnitude }
              TAPS: { bits: 19:16, encoding: reversed, signed: true }
              SEC: { bits: 14:8, encoding: bcd }
              V: { bits: 7:3, scale: 0.025, offset: 0.7, unit: V }
              CH: { bits: 0, count: 3 }
          B: { address: 4, size: 16, signed: true, scale: -1/340, offset: 36.53, count: 2 }
          C: { address: 8, size: 16, encoding: float }
          D: { address: 10, size: 32, encoding: float }
          E: { address: 14, size: 64 }
          F: { address: 22, signed: true }
          G: { address: 23, reset: 0, fields: { H24: { bits: 5:0 }, PM: { bits: 5, overlaps: true } } }
        """;

    private readonly TemporaryFolder _folder = new();
    private readonly Engine _script = new Engine().Execute(Resources.Text("numbers.js") + Resources.Text("csharp.js"));

    public void Dispose()
    {
        _folder.Dispose();
        _script.Dispose();
    }

    [Fact]
    public void The_page_loads_nothing_and_allows_only_its_own_script()
    {
        string page = PageOf("tlc59116");
        Assert.Equal(["data:,"], Regex.Matches(page, "(?:src|href)='([^#'][^']*)'").Select(match => match.Groups[1].Value));
        Assert.DoesNotMatch(@"url\(|@import|https?:", page);
        string script = Regex.Match(page, "<script>(.*)</script>", RegexOptions.Singleline).Groups[1].Value;
        Assert.Contains(
            $"script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'",
            WebUtility.HtmlDecode(page)
        );
    }

    [Fact]
    public void A_schemas_text_stays_text_in_the_page_in_JSON_and_in_the_terminal()
    {
        const string Text = "x</script><img src=x onerror='a'>\"{0}\u001B[2J\u202E\nnext";
        string quoted = JsonSerializer.Serialize(Text);
        string path = _folder.Add(
            "a.regs.yaml",
            $"format: 1\nchip: {quoted}\nname: A\ndescription: {quoted}\nregisters:\n  {quoted}:\n    {{ address: 0, reset: 0, name: R, description: {quoted}, fields: {{ {quoted}: {{ bits: 1:0, name: F, unit: {quoted} }} }} }}"
        );
        string page = PageOf(path);
        Assert.DoesNotContain("<img", page);
        Assert.DoesNotContain("onerror='", page);
        Assert.Single(Regex.Matches(page, "</script>"));
        Assert.Equal([Text], Cli.Run("dump --simulate --json --chip", more: $"{path}@0x10").Texts("register"));
        Assert.Single(Cli.Run("dump --simulate --chip", more: $"{path}@0x10").Lines());
        string[] printed =
        [
            page,
            Cli.Run("docs", more: path).Succeeded(),
            Cli.Decode(Text, "--chip tlc59116@0x60").Error,
            Cli.Run("check", more: _folder.Add("b.regs.yaml", Text)).Output,
        ];
        Assert.All(printed, text => Assert.DoesNotMatch("[\u001B\u202E]", text));
    }

    [Theory]
    [InlineData(0, "1.2", "V", "0x14")]
    [InlineData(0, "1.5", "V", null)]
    [InlineData(0, "1.48", "V", null)]
    [InlineData(0, "1.475 V", "V", "0x1F")]
    [InlineData(2, "2049", "C", "0x6800")]
    [InlineData(2, "2051", "C", "0x6802")]
    [InlineData(0, "59", "SEC", "0x59")]
    [InlineData(0, "80", "SEC", null)]
    [InlineData(0, "-5", "TRIM", "0x0D")]
    [InlineData(0, "-8", "TRIM", null)]
    [InlineData(0, "3", "TAPS", "0x0C")]
    [InlineData(2, "-2.5", "C", "0xC100")]
    [InlineData(2, "70000", "C", null)]
    [InlineData(3, "0.15625", "D", "0x3E200000")]
    [InlineData(4, "18446744073709551615", "E", "0xFFFFFFFFFFFFFFFF")]
    [InlineData(5, "-128", "F", "0x80")]
    [InlineData(5, "128", "F", null)]
    [InlineData(5, "7Fh", "F", "0x7F")]
    public void Typed_text_gives_the_bits_or_is_refused(int register, string text, string key, string? bits)
    {
        _script.Execute(
            $"var r = {RegistersOf(Numbers)[register]}, n = r.number ?? r.fields.find(f => f.key === '{key}'), b = parseNumber(n, '{text}');"
        );
        Assert.Equal(bits ?? "null", _script.Evaluate("b === null ? 'null' : hex(b, n.width)").AsString());
    }

    [Fact]
    public void Typed_text_gives_the_same_bits_as_in_regs_set_which_uses_the_runtime()
    {
        const string Schema =
            $"{Numbers}\n  CHARGE: {{ address: 24, scale: 0.5, unit: Ah }}\n  TIME: {{ address: 25, encoding: bcd, scale: 2, unit: s }}";
        var random = new Random(8);
        string[] facts = RegistersOf(Schema);
        var chip = new ChipSchema(Loaded.Model(Schema));
        foreach (
            (int index, string name, double scale) in new[]
            {
                (0, "A.V", 2.0),
                (0, "A.SEC", 100),
                (0, "A.TRIM", 10),
                (1, "B0", 150),
                (2, "C", 7e4),
                (3, "D", 1e9),
                (7, "CHARGE", 140),
                (8, "TIME", 210),
            }
        )
        {
            NamedNumber number = new NameFinder(chip).Find(name) switch
            {
                Named.Field field => field.Number,
                var whole => ((Named.Whole)whole).Registers[0].Whole,
            };
            _script.Execute($"var r = {facts[index]}, n = r.number ?? r.fields.find(f => f.key === '{number.Key}');");
            IEnumerable<string> drawn = Enumerable
                .Range(0, 300)
                .Select(_ => Math.Round(((2 * random.NextDouble()) - 1) * scale, random.Next(4)).ToString(CultureInfo.InvariantCulture));
            foreach (string text in drawn.Concat(["2Ah", "0x1A", "1.48", "2049", "65504", "65505", "127.5", "127.6"]))
            {
                string expected = "null";
                Record.Exception(() => expected = $"{NumberText.Parse(number, name, text)}");
                Assert.Equal((name, text, expected), (name, text, _script.Evaluate($"String(parseNumber(n, '{text}'))").AsString()));
            }
        }
    }

    [Fact]
    public void The_CSharp_to_paste_compiles_and_writes_the_typed_value()
    {
        var random = new Random(5);
        (int Address, int Length, ulong Writable)[] registers =
        [
            (0, 4, 0xB8FF_7FFF),
            (6, 2, 0xFFFF),
            (8, 2, 0xFFFF),
            (10, 4, uint.MaxValue),
            (14, 8, ulong.MaxValue),
            (22, 1, 0xFF),
            (23, 1, 0x3F),
        ];
        string[] facts = RegistersOf(Numbers);
        (string Code, string Wire)[] cases =
        [
            .. from item in registers.Index()
            from _ in Enumerable.Range(0, 25)
            let raw = unchecked((ulong)random.NextInt64(long.MinValue, long.MaxValue)) >> (64 - (8 * item.Item.Length))
            let code = _script.Evaluate($"csharpOf('Numbers', {facts[item.Index]}, 1, {raw}n)").AsString()
            where !code.StartsWith("//", StringComparison.Ordinal)
            select (code, $"{item.Item.Address:X2}{(raw & item.Item.Writable).ToString($"X{2 * item.Item.Length}", null)}"),
        ];
        var project = new UserProject(
            [Numbers],
            $"namespace App; internal static class Pasted {{ public static void Run(I2cDevice device) {{ var chip = new Numbers(device); {string.Join('\n', cases.Select(item => item.Code))} }} }}"
        );
        using var bus = new SimulatedBus();
        var assembly = UserProject.Load(project.Clean().Compilation);
        bus.Add((RegisterMap)assembly.GetType("App.Numbers")!.GetProperty("RegisterMap")!.GetValue(null)!, 0x10);
        assembly.GetType("App.Pasted")!.GetMethod("Run")!.Invoke(null, [bus.CreateDevice(0x10)]);
        Assert.InRange(cases.Length, 165, 175);
        Assert.Contains(cases, item => item.Code.Contains("UnitsNet.ElectricPotential.From("));
        Assert.Equal(cases.Select(item => item.Wire), bus.Transfers.Select(transfer => Convert.ToHexString(transfer.Written.Span)));
    }

    [Fact]
    public void Without_a_file_it_is_a_table_and_a_schema_is_never_overwritten()
    {
        string[] lines = Cli.Run("docs TLC59108").Lines();
        Assert.Contains("0x02..0x09 PWM0..7 8 read/write 0x00 Pwm", lines);
        Assert.Contains("LDR1 3:2 read/write Off Led1 Off=0 On=1 Pwm=2 PwmAndGroup=3", lines);

        string path = _folder.Add("a.regs.yaml", Numbers);
        Cli.Run("docs tlc59108 -o", more: path).Refused("name of a schema");
        Cli.Run("docs tlc59108 -o", more: Path.Combine(_folder.Path, "no", "page.html")).Refused("There is no folder");
        Assert.Equal(Numbers, File.ReadAllText(path));
    }

    private string[] RegistersOf(string schema) =>
        [
            .. Regex
                .Matches(PageOf(_folder.Add("n.regs.yaml", schema)), "data-register='([^']*)'")
                .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value)),
        ];

    private string PageOf(string chip)
    {
        string path = Path.Combine(_folder.Path, "page.html");
        Cli.Run("docs", more: [chip, "-o", path]).Succeeded();
        return File.ReadAllText(path);
    }
}
