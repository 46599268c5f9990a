using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Registers.Analyzers;

namespace Registers.Tests.Analyzers;

/// <summary>A driver is judged at the end of its type. That must lose no warning, whichever way a build or an editor asks.</summary>
public sealed class AnalysisOrderTests
{
    private const string Mistake = "0x1D";

    [Theory]
    [InlineData(
        "partial class Lights(Tlc59116 chip) { void Start() => chip.WriteRaw([0x1D, 0]); }",
        "partial class Lights { void Log() { } }"
    )]
    [InlineData(
        "Chip.WriteRaw([0x1D, 0]); partial class Program { static Tlc59116 Chip = null!; }",
        "partial class Program { void Log() { } }"
    )]
    [InlineData("interface ILights { Tlc59116 Chip { get; } void Start() => Chip.WriteRaw([0x1D, 0]); }", "")]
    [InlineData("record struct Lights(Tlc59116 Chip) { void Start() => Chip.WriteRaw([0x1D, 0]); }", "")]
    [InlineData("class Base(int n); class Lights(Tlc59116 chip) : Base(chip.Pwm[0x1D].Read());", "")]
    [InlineData(
        "partial class Made { partial class Lights(Tlc59116 chip) { void Start() => chip.WriteRaw([0x1D, 0]); } }",
        "partial class Made { Tlc59116? _chip; }"
    )]
    [InlineData("namespace App { partial class Gadget { void Start(Tlc59116 chip) => chip.WriteRaw([0x1D, 0]); } }", "")]
    public async Task A_build_a_file_and_a_line_each_get_the_warning_once(string code, string generated)
    {
        Compilation written = Driver.Build(code);
        SyntaxTree tree = written.SyntaxTrees.Last();
        Compilation compilation = written.AddSyntaxTrees(CSharpSyntaxTree.ParseText(generated, UserProject.Language, "Other.g.cs"));
        var mistake = new TextSpan(tree.ToString().IndexOf(Mistake, StringComparison.Ordinal), Mistake.Length);
        CompilationWithAnalyzers Anew() => compilation.WithAnalyzers([new RegisterAnalyzer()]);

        Assert.All(
            [
                await Anew().GetAnalyzerDiagnosticsAsync(),
                await Anew().GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(tree), null, default),
                await Anew().GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(tree), mistake, default),
            ],
            found => Assert.Equal(mistake, Assert.Single(found).Location.SourceSpan)
        );
    }
}
