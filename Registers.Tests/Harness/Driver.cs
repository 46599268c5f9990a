using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Registers.Tests.Harness;

/// <summary>A hand-written driver in which each mistake is marked, as in <c>Write(0, /*REG101*/0x81)</c>, just before what is to be underlined.</summary>
internal static class Driver
{
    private const string Usings =
        "using System.Buffers.Binary; using System.Device.Spi; using System.Threading; using System.Threading.Tasks; using App; ";

    private static readonly Compilation Chips = new UserProject(
        "Registers.Tests/Schemas/gadget.regs.yaml Registers.Tests/Schemas/pca9685.regs.yaml Registers.Tests/Schemas/ina219.regs.json Registers.Tests/Schemas/meter.regs.yaml"
            .Split(' ')
            .Concat("adxl345 bme280 max31856 mpu6050 tcs3472".Split(' ').Select(chip => $"samples/Chips/{chip}.regs.yaml"))
            .Select(path => new SchemaText(path, Repository.Read(path)))
            .Append(new("paged.regs.yaml", Paged))
            .Append(new("pair.regs.yaml", Pair))
    ).Compilation;

    /// <summary>Several of these share a chip select.</summary>
    private static string Pair =>
        """
            format: 1
            chip: PAIR
            spi: { mode: 0, frequency: 1 MHz, pointer: { read: 0100_ppp1 aaaa_aaaa, write: 0100_ppp0 aaaa_aaaa } }
            pages: { select: BANK.N }
            registers:
              BANK: { address: 0x7F, reset: 0, fields: { N: { bits: 0 } } }
              LEVEL: { page: 0, address: 6 }
              LIMIT: { page: 1, address: 1 }
            """;

    private static string Paged =>
        """
            format: 1
            chip: PAGED
            i2c: { autoIncrement: always }
            pages: { select: BANK.N }
            registers:
              BANK: { address: 0x7F, reset: 0, fields: { N: { bits: 5:4 } } }
              STATUS: { page: 0, address: 1, access: ro }
              LIMIT: { page: 1, address: 1 }
              ID: { page: 0, address: 2, access: ro }
              COUNT: { page: 1, address: 2, access: ro }
              LOW: { page: 0, address: 3, reset: 0, fields: { A: { bits: 3:0 } } }
              MIDDLE: { page: 1, address: 3, reset: 0, fields: { B: { bits: 5:2 } } }
              FIFO: { page: 0, address: 4, port: true }
              PLAIN: { page: 1, address: 4 }
              SYSTEM: { address: 0x7E, reset: 0, fields: { RESET: { bits: 0, access: pulse } } }
            """;

    public static Compilation Build(params string[] files) =>
        Chips
            .WithOptions(((CSharpCompilationOptions)Chips.Options).WithOverflowChecks(false))
            .AddSyntaxTrees(files.Select(file => CSharpSyntaxTree.ParseText(Usings + file, UserProject.Language)).ToArray());

    /// <summary>The diagnostics of the last file.</summary>
    public static Diagnostic[] Analyze(params string[] files)
    {
        Compilation compilation = Build(files);
        Assert.Empty(
            compilation
                .SyntaxTrees.TakeLast(files.Length)
                .SelectMany(tree => compilation.GetSemanticModel(tree).GetDiagnostics())
                .Where(item => item.Severity == DiagnosticSeverity.Error)
                .Select(UserProject.Show)
        );
        return [.. Snippet.Analyze(compilation).OrderBy(item => item.Location.SourceSpan.Start)];
    }

    /// <summary>Asserts that the last file has the marked diagnostics and no others.</summary>
    public static void HasJustTheMarked(params string[] files)
    {
        string text = Usings + files[^1];
        string At(string id, int start) => $"{id} at {start}: {text[start..Math.Min(start + 40, text.Length)]}";

        Assert.Equal(
            Regex.Matches(text, @"/\*(REG\d+)\*/").Select(mark => At(mark.Groups[1].Value, mark.Index + mark.Length)),
            Analyze(files)
                .Select(item =>
                    item.Id == "AD0001" ? item.Descriptor.Description.ToString(null) : At(item.Id, item.Location.SourceSpan.Start)
                )
        );
    }
}
