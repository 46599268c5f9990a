using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;
using Registers.Analyzers;
using Registers.Generator;

namespace Registers.Tests.Harness;

internal sealed class SchemaText(string path, SourceText? text) : AdditionalText
{
    public SchemaText(string path, string text)
        : this(path, SourceText.From(text)) { }

    public override string Path => path;

    public static implicit operator SchemaText(string yaml) => new("chip.regs.yaml", yaml);

    public override SourceText? GetText(CancellationToken cancellationToken = default) => text;
}

/// <summary>A user's project in memory: schemas and C#, run through the generator, the compiler and the analyzers.</summary>
internal sealed class UserProject
{
    public const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Device.I2c;
        global using System.Linq;
        global using Registers;
        global using Registers.Definitions;
        global using Registers.Simulation;
        """;

    public static readonly CSharpParseOptions Language = new(LanguageVersion.Latest, DocumentationMode.Diagnose);

    public static readonly MetadataReference[] References =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        let name = Path.GetFileNameWithoutExtension(path)
        where
            name.StartsWith("System", StringComparison.Ordinal)
            || name
                is "Registers.Runtime"
                    or "Registers.Definitions"
                    or "Registers.Simulation"
                    or "Registers.Leds"
                    or "UnitsNet"
                    or "Iot.Device.Bindings"
        select MetadataReference.CreateFromFile(path),
    ];

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        [CSharpSyntaxTree.ParseText(Usings, Language)],
        References,
        new(
            OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 9999,
            checkOverflow: true
        )
    );

    private readonly Lazy<Compilation> _compilation;

    public UserProject(IEnumerable<SchemaText> schemas, params string[] sources)
    {
        Driver = NewDriver(schemas).RunGenerators(Empty);
        GeneratorRunResult result = Driver.GetRunResult().Results.Single();
        Assert.Null(result.Exception);
        Problems = result.Diagnostics;
        Generated = result.GeneratedSources.ToDictionary(source => source.HintName, source => source.SourceText.ToString());
        _compilation = new(() =>
            Compile([
                .. result.GeneratedSources.Select(source => source.SyntaxTree),
                .. sources.Select(source => CSharpSyntaxTree.ParseText(source, Language)),
            ])
        );
    }

    public GeneratorDriver Driver { get; }

    public ImmutableArray<Diagnostic> Problems { get; }

    public Dictionary<string, string> Generated { get; }

    public Compilation Compilation => _compilation.Value;

    /// <summary>The compiler's errors and warnings, but for those about assembly versions.</summary>
    public Diagnostic[] CompilerDiagnostics =>
        [
            .. Compilation
                .GetDiagnostics()
                .Where(item => item.Severity >= DiagnosticSeverity.Warning && item.Id is not ("CS1701" or "CS1702")),
        ];

    public static UserProject Of(params SchemaText[] schemas) => new(schemas);

    public static Compilation Compile(IEnumerable<SyntaxTree> trees) => Empty.AddSyntaxTrees(trees);

    public static GeneratorDriver NewDriver(
        IEnumerable<AdditionalText> schemas,
        string rootNamespace = "App",
        bool export = false,
        bool track = false
    ) =>
        CSharpGeneratorDriver.Create(
            [new RegisterGenerator().AsSourceGenerator()],
            schemas,
            Language,
            new Properties(
                new() { ["build_property.RootNamespace"] = rootNamespace, ["build_property.ExportRegisterSchemas"] = $"{export}" }
            ),
            new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, track)
        );

    /// <summary>A diagnostic as "REG002 3:5 message".</summary>
    public static string Show(Diagnostic diagnostic)
    {
        LinePosition start = diagnostic.Location.GetLineSpan().StartLinePosition;
        return $"{diagnostic.Id} {start.Line + 1}:{start.Character + 1} {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";
    }

    public static Diagnostic[] Analyze(Compilation compilation) =>
        [
            .. compilation
                .WithAnalyzers([new RegisterAnalyzer()])
                .GetAnalyzerDiagnosticsAsync()
                .Result.OrderBy(item => item.Location.SourceSpan.Start)
                .ThenBy(item => item.Id),
        ];

    public static Assembly Load(Compilation compilation)
    {
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.Empty(result.Diagnostics.Where(item => item.Severity == DiagnosticSeverity.Error).Select(Show));
        return Assembly.Load(image.ToArray());
    }

    /// <summary>Asserts that neither the generator nor the compiler has anything to say.</summary>
    public UserProject Clean()
    {
        Assert.Empty(Problems.Select(Show));
        Assert.Empty(
            CompilerDiagnostics.Select(item =>
                $"{Show(item)} in {item.Location.SourceTree?.GetText().Lines.GetLineFromPosition(item.Location.SourceSpan.Start)}"
            )
        );
        return this;
    }

    private sealed class Properties(Dictionary<string, string> values) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(values);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

        private sealed class Options(Dictionary<string, string> values) : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
        }
    }
}
