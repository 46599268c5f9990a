using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Registers.Generator;

namespace Registers.Benchmarks;

/// <summary>
/// Compiles a project that does not use Registers, in turns with and without what the package adds to the compiler's arguments,
/// and compares the processor time. Each compiler starts cold. The time is read from <c>/proc</c>, so this needs Linux.
/// </summary>
internal static class BystanderCost
{
    private const int EnumMembers = 5000;
    private const int LeastPairs = 7;

    private static readonly TimeSpan LeastTime = TimeSpan.FromMinutes(2);

    /// <param name="project">A project file that builds, or null for one with a large enum.</param>
    public static void Measure(string? project)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("registers-bystander");
        try
        {
            Compare(Path.GetFullPath(project ?? WriteEnumProject(scratch.FullName)), scratch.FullName);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void Compare(string project, string scratch)
    {
        string folder = Path.GetDirectoryName(project)!;
        JsonNode build = JsonNode.Parse(
            Dotnet(
                folder,
                "build",
                project,
                "-t:Compile",
                "-p:ProvideCommandLineArgs=true;SkipCompilerExecution=true;NonExistentFile=forces/the/target/to.run",
                "-getItem:CscCommandLineArgs",
                "-getProperty:RoslynTargetsPath"
            )
        )!;
        string compiler = Path.Combine((string)build["Properties"]!["RoslynTargetsPath"]!, "bincore", "csc.dll");
        string[] arguments =
        [
            .. build["Items"]!["CscCommandLineArgs"]!
                .AsArray()
                .Select(item => (string)item!["Identity"]!)
                .Where(item => item != "/noconfig"),
        ];
        (string without, string with) = (Path.Combine(scratch, "without.rsp"), Path.Combine(scratch, "with.rsp"));
        File.WriteAllLines(without, arguments);
        File.WriteAllLines(with, arguments.Concat(OfPackage(arguments)));

        double Compile(string responseFile)
        {
            double before = ChildrensSeconds();
            Dotnet(folder, compiler, "/noconfig", $"@{responseFile}");
            return ChildrensSeconds() - before;
        }

        var pairs = new List<(double Without, double With)>();
        for (var clock = Stopwatch.StartNew(); pairs.Count < LeastPairs || clock.Elapsed < LeastTime;)
        {
            double? early = pairs.Count % 2 == 0 ? null : Compile(with);
            pairs.Add((Compile(without), early ?? Compile(with)));
        }

        double[] ratios = [.. pairs.Select(pair => pair.With / pair.Without).Order()];
        Console.WriteLine(
            $"{Path.GetFileName(project)}, {pairs.Average(pair => pair.Without):F2} s without the package: median {ratios[ratios.Length / 2]:F3} of {ratios.Length} pairs, "
                + $"quartiles {ratios[ratios.Length / 4]:F3} and {ratios[3 * ratios.Length / 4]:F3}"
        );
    }

    /// <summary>What <c>Registers.Definitions</c> brings.</summary>
    private static IEnumerable<string> OfPackage(string[] arguments)
    {
        Type[] referenced = [typeof(Chip), typeof(Definitions.Tlc59116), typeof(System.Device.I2c.I2cDevice)];
        string[] analyzers =
        [
            typeof(RegisterGenerator).Assembly.Location,
            typeof(Analyzers.RegisterAnalyzer).Assembly.Location,
            typeof(YamlDotNet.Core.Parser).Assembly.Location,
            Path.Combine(AppContext.BaseDirectory, "Registers.CodeFixes.dll"),
        ];
        return referenced
            .Select(type => type.Assembly.Location)
            .Where(path => !Array.Exists(arguments, argument => argument.Contains(Path.GetFileName(path), StringComparison.Ordinal)))
            .Select(path => $"/reference:\"{path}\"")
            .Concat(analyzers.Select(path => $"/analyzer:\"{path}\""));
    }

    private static string WriteEnumProject(string folder)
    {
        string members = string.Join(",\n", Enumerable.Range(0, EnumMembers).Select(number => $"R{number}"));
        File.WriteAllText(Path.Combine(folder, "Reg.cs"), $"public enum Reg\n{{\n{members}\n}}\n");
        string project = Path.Combine(folder, "Enum.csproj");
        File.WriteAllText(
            project,
            "<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"
        );
        return project;
    }

    private static string Dotnet(string folder, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true }
        )!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"The build failed:\n{output[^Math.Min(output.Length, 2000)..]}");
    }

    /// <summary>The fields cutime and cstime of proc(5), which count hundredths of a second.</summary>
    private static double ChildrensSeconds() =>
        File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ')[13..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture))
        / 100.0;
}
