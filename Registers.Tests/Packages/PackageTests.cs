using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Registers.Tests.Packages;

[Collection(nameof(PackedFeed))]
public sealed class PackageTests(PackedFeed feed)
{
    private const string Variant = "format: 1\nchip: MINE\nextends: TLC59116\nregisters: { IREF: null, GRPPWM: { name: Dimmer } }";

    private static readonly (string, string) Printer = (
        "Printer.cs",
        """
        using System.Device.I2c;
        internal sealed class Printer(int address) : System.Device.I2c.I2cDevice
        {
            public override I2cConnectionSettings ConnectionSettings => new(1, address);
            public override void Read(Span<byte> buffer) => buffer.Clear();
            public override void Write(ReadOnlySpan<byte> buffer) => Console.Write($"{Convert.ToHexString(buffer)} ");
            public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => readBuffer.Clear();
        }
        """
    );

    [Fact]
    public void Each_package_has_its_README_docs_and_symbols()
    {
        string[] libraries = ["Registers.Definitions", "Registers.Leds", "Registers.Runtime", "Registers.Simulation"];
        Assert.Equal(6, Directory.GetFiles(feed.Feed, "*.nupkg").Length);
        Assert.All(
            libraries,
            name =>
            {
                Assert.Superset(
                    new HashSet<string> { "README.md", $"lib/net8.0/{name}.dll", $"lib/net8.0/{name}.xml" },
                    Entries(name, "nupkg")
                );
                Assert.Contains($"lib/net8.0/{name}.pdb", Entries(name, "snupkg"));
            }
        );
        Assert.Superset(
            new HashSet<string> { "README.md", "schema/registers.schema.json", "analyzers/dotnet/cs/Registers.CodeFixes.dll" },
            Entries("Registers.Generator", "nupkg")
        );
    }

    [Theory]
    [InlineData("Registers.Generator")]
    [InlineData("Registers.Definitions")]
    [InlineData("Registers.Leds")]
    [InlineData("Registers.Simulation")]
    public void A_package_takes_only_its_own_version_of_our_others(string package)
    {
        using ZipArchive archive = ZipFile.OpenRead(Path.Combine(feed.Feed, $"{package}.{PackedFeed.Version}.nupkg"));
        using var nuspec = new StreamReader(archive.GetEntry($"{package}.nuspec")!.Open());
        MatchCollection ours = Regex.Matches(nuspec.ReadToEnd(), "<dependency id=\"Registers[.]\\w+\" version=\"([^\"]*)\"");
        Assert.Equal([$"[{PackedFeed.Version}]"], ours.Select(match => match.Groups[1].Value).Distinct());
    }

    [Fact]
    public void The_generators_package_has_the_YAML_parser_under_a_name_of_its_own_and_with_its_licence()
    {
        using ZipArchive archive = ZipFile.OpenRead(Path.Combine(feed.Feed, $"Registers.Generator.{PackedFeed.Version}.nupkg"));
        Assert.Equal(
            ["Registers.Analyzers.dll", "Registers.CodeFixes.dll", "Registers.Generator.dll", "Registers.YamlDotNet.dll"],
            archive.Entries.Select(entry => entry.Name).Where(name => Path.GetExtension(name) == ".dll").Order()
        );

        using var notices = new StreamReader(archive.GetEntry("THIRD-PARTY-NOTICES.txt")!.Open());
        Assert.Matches("(?s)Copyright .* Antoine Aubry.*Permission is hereby granted.*PROVIDED \"AS IS\"", notices.ReadToEnd());
    }

    [Fact]
    public void Definitions_alone_gives_the_chips_and_lets_a_schema_extend_them() =>
        Assert.Equal(
            "0380 1207",
            Run(
                feed.Create(
                    "Direct",
                    ["Registers.Definitions"],
                    Printer,
                    ("chips/mine.regs.yaml", Variant),
                    (
                        "Program.cs",
                        "new Registers.Definitions.Tlc59116(new Printer(0x60)).Pwm[1].Write(128); new Direct.Mine(new Printer(0x60)).Dimmer.Write(7);"
                    )
                )
            )
        );

    /// <summary>These analyzers carry YamlDotNet 11, and crash with warning AD0001 if they are given a later one.</summary>
    [Fact]
    public void The_generator_alone_builds_a_schema_of_ones_own_beside_analyzers_with_an_older_YAML_parser() =>
        Assert.Equal(
            "051000",
            Run(
                feed.Create(
                    "Own",
                    ["Registers.Generator", "<PackageReference Include='SecurityCodeScan.VS2019' Version='5.6.7' />"],
                    Printer,
                    ("ina219.regs.json", Repository.Read("Registers.Tests/Schemas/ina219.regs.json")),
                    ("Program.cs", "new Own.Ina219(new Printer(0x40)).Calibration.Write(new() { Fs = 2048 });")
                )
            )
        );

    [Fact]
    public void A_project_that_gets_Definitions_through_another_can_extend_its_chips()
    {
        feed.Create("Library", ["Registers.Definitions"]);
        Assert.Equal(
            "1207",
            Run(
                feed.Create(
                    "Indirect",
                    ["../Library/Library.csproj"],
                    Printer,
                    ("mine.regs.yml", Variant),
                    ("Program.cs", "new Indirect.Mine(new Printer(0x60)).Dimmer.Write(7);")
                )
            )
        );
    }

    [Fact]
    public void The_READMEs_first_light_takes_at_most_five_lines_and_sets_half_brightness()
    {
        string code = Regex
            .Matches(Repository.Read("README.md"), "```csharp\n(.*?)```", RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value)
            .First(block => block.Contains("new LedDriver"));
        Assert.InRange(code.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length, 1, 5);

        // The sample runs as it stands, but for the device: a class of the project's own hides the real I2cDevice.
        const string Stand =
            "internal static class I2cDevice { public static Printer Create(System.Device.I2c.I2cConnectionSettings settings) => new(settings.DeviceAddress); }";
        Assert.Equal("0280 1402", Run(feed.Create("FirstLight", ["Registers.Leds"], Printer, ("Stand.cs", Stand), ("Program.cs", code))));
    }

    [Fact]
    public void Warnings_show_in_a_build_can_be_silenced_and_are_fixed_by_dotnet_format()
    {
        string folder = feed.Create(
            "Warned",
            ["Registers.Definitions"],
            Printer,
            (".editorconfig", "root = true\n[*.cs]\ndotnet_diagnostic.REG106.severity = none\n"),
            (
                "Program.cs",
                """
                using Registers.Definitions;
                Drive(new Printer(0x60), [1]);
                static void Drive([Registers.I2cTarget<Tlc59116>] System.Device.I2c.I2cDevice device, byte[] levels)
                {
                    Set(0x80); void Set(int mode) => device.Write([0, (byte)(mode + 1)]);   // This one has no fix.
                    device.Write([0x01, 0x21]);
                    device.Write(stackalloc byte[] { 0x1D, 0x00 });
                    byte[] bytes = [0x9B, 0xD0, 0x11, .. levels];
                    device.Write(bytes);
                #pragma warning disable REG103
                    device.Write([0x62]);
                    if (levels.Length == 0) _ = Tlc59116.I2cAddress(8);
                }
                """
            )
        );
        string output = Shell.Dotnet(folder, "build", "-tl:off").Succeeded();
        Assert.Equal(
            ["(5,9): warning REG101", "(6,25): warning REG101", "(7,38): warning REG102", "(8,33): warning REG104"],
            Regex.Matches(output, @"\(\d+,\d+\): warning \w+").Select(match => match.Value).Distinct().Order()
        );

        Shell.Dotnet(folder, "format", "analyzers", "--no-restore", "--diagnostics", "REG101").Succeeded();
        Assert.Contains("device.Write([0x01, 0x20]);", File.ReadAllText(Path.Combine(folder, "Program.cs")));
    }

    /// <summary>The other tests of the analyzers run on the oldest compiler that we support, which has none of this.</summary>
    [Fact]
    public void Extension_blocks_and_partial_members_are_traced_as_they_run()
    {
        const string Code = """
            using System.Device.I2c;
            new Lights(new Printer(0x60)).Start();
            static class Wire
            {
                extension(I2cDevice device) { public void Set(byte reg, byte value) => device.Write([reg, value]); }
                extension(Span<byte> frame) { public byte Data { set => frame[1] = value; } public void Mask() => frame[1] &= 0x1F; }
                extension(byte reg) { public bool IsWritable => reg < 0x1D; }
                extension(ref byte bits) { public void Clear() => bits = 0; }
            }
            partial class Lights([Registers.I2cTarget<Registers.Definitions.Tlc59116>] I2cDevice device)
            {
                partial byte Mode { get; set; } partial class Part { public partial Part(); public partial Part() { } }
                partial byte Mode { get; set => field = (byte)(value & 0x1F); }
                void Guarded(byte reg) { if (reg.IsWritable) device.Set(reg, 0); }
                public void Start()
                {
                    device.Set(0x1D, 0);
                    Span<byte> masked = [0, 0x81], filled = [0, 0x81];
                    masked.Mask(); device.Write(masked);
                    filled.Data = 1; device.Write(filled);
                    byte bits = 0x81; bits.Clear(); device.Set(0, bits);
                    Mode = 0x81; device.Set(0, Mode);
                    Guarded(0x1D);
                }
            }
            """;
        string folder = feed.Create("Modern", ["Registers.Definitions"], Printer, ("Program.cs", Code));
        string output = Shell.Dotnet(folder, "build", "-tl:off", "-o", "bin").Succeeded();
        Assert.Equal(
            ["(17,20): warning REG102"],
            Regex.Matches(output, @"(\(\d+,\d+\))?: warning \w+").Select(match => match.Value).Distinct()
        );
        Assert.Equal("1D00 0001 0001 0000 0001", Shell.Dotnet(folder, "bin/Modern.dll").Succeeded().Trim());
    }

    private static string Run(string folder)
    {
        Shell.Dotnet(folder, "build", "-warnaserror", "-o", "bin").Succeeded();
        return Shell.Dotnet(folder, $"bin/{Path.GetFileName(folder)}.dll").Succeeded().Trim();
    }

    private HashSet<string> Entries(string package, string extension)
    {
        using ZipArchive archive = ZipFile.OpenRead(Path.Combine(feed.Feed, $"{package}.{PackedFeed.Version}.{extension}"));
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }
}
