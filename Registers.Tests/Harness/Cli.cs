using System.Device.I2c;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Registers.Tool;
using Registers.Tool.Commands;

namespace Registers.Tests.Harness;

/// <summary>Runs the tool in this process.</summary>
internal static class Cli
{
    /// <summary>An argument that is a chip's name in angle brackets, as in &lt;fm75&gt;@0x48, stands for its schema in the repository.</summary>
    public static Outcome Run(string command, byte[]? input = null, Func<Host, Host>? setUp = null, params string[] more)
    {
        using MemoryStream from = new(input ?? []),
            output = new();
        using var errors = new StringWriter();
        var host = new Host(from, output, errors)
        {
            OpenI2c = _ => throw new IOException("The test has no bus."),
            OpenSpi = _ => throw new IOException("The test has no bus."),
        };
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int status = Regs.Run(
            [.. words.Select(word => Regex.Replace(word, @"^<(\w+)>", match => SchemaOf(match.Groups[1].Value))), .. more],
            setUp?.Invoke(host) ?? host
        );
        Assert.DoesNotContain("bug in regs", errors.ToString());
        return new(status, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    public static Outcome Decode(string recording, string options) => Run($"decode - {options}", Encoding.UTF8.GetBytes(recording));

    /// <summary>The bus outlives the command, so that a test can look at it.</summary>
    public static Outcome On(I2cBus bus, string command) =>
        Run($"{command} --bus 1", setUp: host => host with { OpenI2c = _ => new ChipBus(bus, shouldDispose: false) });

    /// <summary>The lines of the output, with single spaces.</summary>
    public static string[] Lines(this Outcome outcome) =>
        [
            .. outcome
                .Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(line => Regex.Replace(line.Trim(), " +", " ")),
        ];

    public static JsonObject[] Objects(this Outcome outcome) =>
        [.. outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!.AsObject())];

    public static string[] Texts(this Outcome outcome, string key) =>
        [.. outcome.Objects().Where(item => item[key] is not null).Select(item => $"{item[key]}")];

    /// <summary>Asserts that the tool could not do its job, and said so in a line that has the given words.</summary>
    public static void Refused(this Outcome outcome, string cause)
    {
        Assert.Contains(cause, outcome.Error);
        Assert.Equal(2, outcome.ExitCode);
        Assert.DoesNotContain("   at ", outcome.Error);
    }

    public static string SchemaOf(string chip) =>
        Directory.GetFiles(Path.Combine(Repository.Root, "Registers.Tests", "Schemas"), $"{chip}.regs.yaml").SingleOrDefault()
        ?? Path.Combine(Repository.Root, "samples", "Chips", $"{chip}.regs.yaml");
}

internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("regs é").FullName;

    public string Add(string name, string text)
    {
        string path = System.IO.Path.Combine(Path, name);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
