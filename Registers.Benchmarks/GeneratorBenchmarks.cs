using BenchmarkDotNet.Attributes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Registers.Generator;

namespace Registers.Benchmarks;

/// <summary>Generates a chip with four fields in each register. The code is warm, but nothing is cached.</summary>
[IterationCount(12)]
public class GeneratorBenchmarks
{
    private readonly Schema _small = new(1_000);
    private readonly Schema _big = new(10_000);
    private readonly CSharpCompilation _empty = CSharpCompilation.Create(
        "Output",
        references: from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
                    where Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal) || Path.GetFileName(path) == "Registers.Runtime.dll"
                    select MetadataReference.CreateFromFile(path),
        options: new(OutputKind.DynamicallyLinkedLibrary)
    );

    private SourceText _output = null!;

    [GlobalSetup(Target = nameof(Compile1000))]
    public void Setup() => _output = Generate1000();

    [Benchmark(Baseline = true)]
    public SourceText Generate1000() => Generate(_small);

    [Benchmark]
    public SourceText Generate10000() => Generate(_big);

    [Benchmark]
    public bool Compile1000() =>
        _empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(_output)).Emit(Stream.Null).Success
            ? true
            : throw new InvalidOperationException("The output does not compile.");

    private SourceText Generate(Schema schema) =>
        CSharpGeneratorDriver
            .Create([new RegisterGenerator().AsSourceGenerator()], [schema])
            .RunGenerators(_empty)
            .GetRunResult()
            .Results[0]
            .GeneratedSources.Single()
            .SourceText;

    private sealed class Schema(int registers) : AdditionalText
    {
        private readonly SourceText _text = SourceText.From(
            "format: 1\nchip: BIG\ni2c: { pointerBits: 16 }\nregisters:\n"
                + string.Concat(
                    Enumerable
                        .Range(0, registers)
                        .Select(i =>
                            $$"""
                              REG_{{i}}:
                                address: {{i}}
                                reset: 0x11
                                description: One of many registers.
                                fields:
                                  ENABLE: { bits: 7 }
                                  BUSY: { bits: 6, access: ro }
                                  GAIN: { bits: 5:4 }
                                  OFFSET: { bits: 3:0, signed: true }

                            """
                        )
                )
        );

        public override string Path => "big.regs.yaml";

        public override SourceText GetText(CancellationToken cancellationToken = default) => _text;
    }
}
