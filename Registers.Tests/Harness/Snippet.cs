using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Registers.Analyzers;

namespace Registers.Tests.Harness;

/// <summary>Statements in a method that has one of each chip at hand.</summary>
internal static class Snippet
{
    private static readonly Compilation Chips = new UserProject(
        new[] { "gadget.regs.yaml", "far.regs.yml", "pca9685.regs.yaml", "ina219.regs.json" }.Select(name => new SchemaText(
            name,
            Repository.Read($"Registers.Tests/Schemas/{name}")
        ))
    ).Compilation;

    private static string Source(string statements) =>
        $$"""
            using App;
            internal class Code(
                [I2cTarget<Tlc59116>] I2cDevice device, [I2cTarget<Tlc59116F>] I2cDevice deviceF, [I2cTarget<Tlc59108>] I2cDevice device8, I2cDevice plain,
                Tlc59116 chip, Tlc59116F chipF, Tlc59108 chip8, Gadget gadget, Far far, Ina219 ina, Pca9685 pca, I2cBus bus)
            {
                private const byte Mode1 = 0x00;
                [I2cTarget<Tlc59116>] private I2cDevice? _field;
                [I2cTarget<Tlc59116>] private I2cDevice Property { get; } = device;
                private readonly byte[] _buffer = new byte[8];
                private static void Fill(Span<byte> bytes) => bytes.Clear();
                private static void Drive([I2cTarget<Tlc59108>] I2cDevice target) { }

                public void Run(byte unknown, bool flag, byte[] frame, Tlc59116.State state, byte[] wire)
                {
            {{statements}}
                }
            }
            """;

    public static Compilation Build(string statements) =>
        Chips.AddSyntaxTrees(CSharpSyntaxTree.ParseText(Source(statements), UserProject.Language));

    public static string[] CompileErrors(string statements) => [.. Errors(Build(statements)).Select(item => item.Id)];

    public static Diagnostic[] Analyze(string statements)
    {
        Compilation compilation = Build(statements);
        Assert.Empty(Errors(compilation).Select(UserProject.Show));
        return Analyze(compilation);
    }

    public static Diagnostic[] Analyze(Compilation compilation) =>
        [
            .. compilation
                .WithAnalyzers([new RegisterAnalyzer()])
                .GetAnalyzerSemanticDiagnosticsAsync(ModelOf(compilation), null, default)
                .Result,
        ];

    public static string Underlined(this Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree?.GetText().ToString(diagnostic.Location.SourceSpan) ?? diagnostic.ToString();

    private static SemanticModel ModelOf(Compilation compilation) => compilation.GetSemanticModel(compilation.SyntaxTrees.Last());

    private static IEnumerable<Diagnostic> Errors(Compilation compilation) =>
        ModelOf(compilation).GetDiagnostics().Where(item => item.Severity == DiagnosticSeverity.Error);
}
