using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Registers.Generator;

namespace Registers.Benchmarks;

/// <summary>Builds projects of 5,000 and 50,000 lines with <c>ReportAnalyzer</c>, and sets our analyzer's time against the compiler's.</summary>
internal static partial class AnalyzerShare
{
    private const int Builds = 7;
    private const int Files = 500;
    private const int MethodsPerFile = 5;
    private const string OneThread = "-p:CompilerResponseFile=../serial.rsp";

    public static void Measure()
    {
        DirectoryInfo root = Directory.CreateTempSubdirectory("registers-analyzers");
        try
        {
            (string large, string small) = (root.CreateSubdirectory("large").FullName, root.CreateSubdirectory("small").FullName);
            Console.WriteLine($"{WriteProject(large, Files):N0} lines, and {WriteProject(small, Files / 10):N0}");
            File.WriteAllText(Path.Combine(root.FullName, "serial.rsp"), "/parallel-");
            Report("The first build", [Build(large, "")]);

            // The report is wall-clock time, so on a busy machine it also counts the time for which a thread was put aside.
            Report("Warm, on all cores", [.. Enumerable.Range(0, Builds).Select(_ => Build(large, ""))]);
            var pairs = Enumerable.Range(0, Builds).Select(_ => (Large: Build(large, OneThread), Small: Build(small, OneThread))).ToArray();
            Report("Warm, on one thread", [.. pairs.Select(pair => pair.Large)]);
            double[] growth = [.. pairs.Select(pair => pair.Large.Ours / pair.Small.Ours).Order()];
            Console.WriteLine(
                $"Ten times the code, on one thread: median {growth[Builds / 2]:F1} times the analyzer's time, from {growth[0]:F1} to {growth[^1]:F1}"
            );
        }
        finally
        {
            root.Delete(recursive: true);
        }
    }

    private static void Report(string title, (double Ours, double Compiler)[] builds)
    {
        (double Ours, double Compiler)[] sorted = [.. builds.OrderBy(build => build.Ours / build.Compiler)];
        (double ours, double compiler) = sorted[sorted.Length / 2];
        Console.WriteLine(
            $"{title}: median {ours / compiler:P1} ({ours:N0} of {compiler:N0} ms), from {sorted[0].Ours / sorted[0].Compiler:P1} to {sorted[^1].Ours / sorted[^1].Compiler:P1}"
        );
    }

    private static (double Ours, double Compiler) Build(string folder, string options)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            $"build --no-incremental -tl:off -v:detailed -clp:PerformanceSummary -p:ReportAnalyzer=true {options}"
        )
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
        };
        using Process process = Process.Start(start)!;
        string log = process.StandardOutput.ReadToEnd();
        return log.Contains("Build succeeded", StringComparison.Ordinal)
            ? (1000 * Number(AnalyzerSeconds().Match(log)), Number(CompilerMilliseconds().Match(log)))
            : throw new InvalidOperationException($"The build failed:\n{log[^Math.Min(log.Length, 2000)..]}");
    }

    [GeneratedRegex(@"([\d.,]+)\s+\S+\s+Registers\.Generator\.Analyzers\.RegisterAnalyzer")]
    private static partial Regex AnalyzerSeconds();

    [GeneratedRegex(@"(\d+) ms\s+Csc\s")]
    private static partial Regex CompilerMilliseconds();

    private static double Number(Match match) => double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static int WriteProject(string folder, int files)
    {
        Type[] referenced = [typeof(Chip), typeof(Definitions.Tlc59116), typeof(System.Device.I2c.I2cDevice)];
        File.WriteAllText(
            Path.Combine(folder, "Large.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable></PropertyGroup>
              <ItemGroup>
                {string.Concat(referenced.Select(type => $"<Reference Include='{type.Assembly.Location}' />"))}
                <Analyzer Include='{typeof(RegisterGenerator).Assembly.Location};{typeof(YamlDotNet.Core.Parser).Assembly.Location}' />
              </ItemGroup>
            </Project>
            """
        );

        int lines = 0;
        for (int file = 0; file < files; file++)
        {
            string methods = string.Join(
                '\n',
                Enumerable.Range(0, MethodsPerFile).Select(method => method == 0 && file % 2 == 0 ? Driver(method) : Ordinary(method))
            );
            string text =
                $"using System.Device.I2c;\nusing Registers;\nusing Registers.Definitions;\npublic class Class{file}\n{{\n{methods}\n}}\n";
            File.WriteAllText(Path.Combine(folder, $"Class{file}.cs"), text);
            lines += text.Count(c => c == '\n');
        }

        return lines;
    }

    /// <summary>One method in ten drives a chip: directly, and through three helpers that come with it.</summary>
    private static string Driver(int index) =>
        $$"""
            public void Drive{{index}}([I2cTarget<Tlc59116>] I2cDevice device, Tlc59116 chip, byte level)
            {
                Span<byte> buffer = stackalloc byte[3];
                buffer[0] = 0x80;
                buffer[1] = 0x01;
                buffer[2] = 0x20;
                device.Write(buffer);
                device.Write([0xA2, level, level, 0x10]);
                chip.Mode1.Modify(m => m with { OscillatorOff = false });
                chip.Mode2.Write(Tlc59116.Mode2Value.FromRaw(0x08));
                Tlc59116.State state = chip.ReadState();
                for (int i = 0; i < 16; i++)
                {
                    state.Pwm[i] = level;
                }

                state.Iref = state.Iref with { CurrentCode = 12 };
                chip.Apply(state);
                WriteRegister(Tlc59116.Register.Mode2, 0x20);
                WriteRegister(Tlc59116.Register.Pwm3, level);
                SetBits(Tlc59116.Register.Mode1, 0x01);
            }

            [I2cTarget<Tlc59116>] public I2cDevice Device { get; init; } = null!;
            private readonly byte[] _buffer = new byte[2];

            private void SetBits(Tlc59116.Register register, int bits) => WriteRegister(register, (byte)(ReadRegister(register) | bits));

            private byte ReadRegister(Tlc59116.Register register)
            {
                Device.WriteByte((byte)register);
                return Device.ReadByte();
            }

            private void WriteRegister(Tlc59116.Register register, byte value)
            {
                _buffer[0] = (byte)((int)register & 0x1F);
                _buffer[1] = value;
                Device.Write(_buffer);
            }
            """;

    private static string Ordinary(int index) =>
        $$"""
            public string Report{{index}}(List<int> values, Dictionary<string, int> totals, TextWriter log)
            {
                var text = new System.Text.StringBuilder();
                int largest = values.Where(value => value > {{index}}).DefaultIfEmpty().Max();
                foreach (int value in values)
                {
                    string key = value % 2 == 0 ? "even" : "odd";
                    totals[key] = totals.GetValueOrDefault(key) + value;
                    if (value == largest)
                    {
                        log.Write($"{key}: {value}");
                    }

                    text.Append(value).Append(' ');
                }

                values.Add(largest + 1);
                return text.ToString().Trim();
            }
            """;
}
