using System.Diagnostics;

namespace Registers.Tests.Packages;

[Collection(nameof(PackedFeed))]
public sealed class ToolPackageTests(PackedFeed feed)
{
    [Fact]
    public void The_packed_tool_installs_outside_the_checkout_and_decodes_with_a_variant_of_a_shipped_chip()
    {
        using var folder = new TemporaryFolder();
        string config = folder.Add(
            "nuget.config",
            $"<configuration><packageSources><clear /><add key='ours' value='{feed.Feed}' /></packageSources></configuration>"
        );
        folder.Add("mine.regs.yaml", "format: 1\nchip: MINE\nextends: TLC59116\n");
        folder.Add("capture.txt", new Tool.Traffic("W60 08 40; W60 62 01").Sigrok);
        Shell
            .Dotnet(
                folder.Path,
                "tool",
                "install",
                "Registers.Tool",
                "--version",
                PackedFeed.Version,
                "--tool-path",
                "tools",
                "--configfile",
                config
            )
            .Succeeded();

        var start = new ProcessStartInfo(
            Path.Combine(folder.Path, "tools", "regs"),
            ["decode", "capture.txt", "--chip", "mine.regs.yaml@0x60"]
        );
        if (Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { } host)
        {
            start.Environment["DOTNET_ROOT"] = Path.GetDirectoryName(
                File.ResolveLinkTarget(host, returnFinalTarget: true)?.FullName ?? host
            );
        }

        Outcome outcome = Shell.Run(folder.Path, start);
        Assert.Equal(["1 0x60 write PWM6 0x40", "2 0x60 problem: auto-increment 011 is reserved"], outcome.Lines().Take(2));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Empty(Directory.GetFiles(folder.Path, "Microsoft.CodeAnalysis*", SearchOption.AllDirectories));
    }
}
