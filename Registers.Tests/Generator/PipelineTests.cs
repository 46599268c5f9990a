using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Registers.Tests.Generator;

public sealed class PipelineTests
{
    private const string Registers = "registers: { A: { address: 0 } }";

    private readonly SchemaText _base = new("base.regs.yaml", $"format: 1\nchip: BASE\n{Registers}");
    private readonly SchemaText _variant = new("variant.regs.yaml", "format: 1\nchip: VARIANT\nextends: BASE");
    private readonly SchemaText _other = new("other.regs.yaml", "format: 1\nchip: OTHER\nextends: TLC59108");

    [Fact]
    public void Editing_CSharp_reruns_no_step()
    {
        Compilation compilation = UserProject.Compile([]);
        GeneratorDriver driver = UserProject.NewDriver([_base, _variant, _other], track: true).RunGenerators(compilation);
        GeneratorRunResult result = driver
            .RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class C;", UserProject.Language)))
            .GetRunResult()
            .Results.Single();

        string[] steps = ["Read", "ReadExported", "Chain", "Check", "Emit", "SourceOutput"];
        Assert.All(
            steps,
            step =>
                Assert.Equal(
                    [IncrementalStepRunReason.Cached],
                    result.TrackedSteps[step].SelectMany(run => run.Outputs).Select(output => output.Reason).Distinct()
                )
        );
    }

    [Theory]
    [InlineData("base", "Base,Variant")]
    [InlineData("variant", "Variant")]
    [InlineData("other", "Other")]
    public void Editing_a_schema_regenerates_its_chip_and_those_that_extend_it(string edited, string regenerated)
    {
        SchemaText[] schemas = [_base, _variant, _other];
        SchemaText old = schemas.Single(schema => schema.Path.StartsWith(edited, StringComparison.Ordinal));
        Compilation compilation = UserProject.Compile([]);
        GeneratorRunResult result = UserProject
            .NewDriver(schemas, track: true)
            .RunGenerators(compilation)
            .ReplaceAdditionalText(old, new SchemaText(old.Path, $"{old.GetText()}\ndescription: New."))
            .RunGenerators(compilation)
            .GetRunResult()
            .Results.Single();

        string[] names = ["Base", "Variant", "Other"];
        Assert.All(
            ["Check", "Emit"],
            step =>
                Assert.Equal(
                    regenerated.Split(','),
                    names.Where((_, i) => result.TrackedSteps[step][i].Outputs.Single().Reason != IncrementalStepRunReason.Cached)
                )
        );
    }

    [Fact]
    public void A_variant_of_a_shipped_chip_is_the_only_class_generated() =>
        Assert.Equal(["App.Other.g.cs"], UserProject.Of(_other).Clean().Generated.Keys);

    [Theory]
    [InlineData(true, true, 0)]
    [InlineData(true, false, 0)]
    [InlineData(false, false, 1)]
    public void A_referenced_project_or_assembly_can_be_extended_if_it_exports_its_schemas(bool export, bool asProject, int problems)
    {
        UserProject
            .NewDriver([_base], "Library", export)
            .RunGeneratorsAndUpdateCompilation(UserProject.Compile([]).WithAssemblyName("Library"), out Compilation library, out _);
        using var image = new MemoryStream();
        Assert.True(library.Emit(image).Success);
        MetadataReference reference = asProject ? library.ToMetadataReference() : MetadataReference.CreateFromImage(image.ToArray());

        GeneratorDriverRunResult result = UserProject
            .NewDriver([_variant])
            .RunGenerators(UserProject.Compile([]).AddReferences(reference))
            .GetRunResult();
        Assert.Equal((problems, 1 - problems), (result.Diagnostics.Length, result.GeneratedTrees.Length));
    }

    [Fact]
    public void Extends_and_like_merge_as_a_JSON_merge_patch()
    {
        var merged = UserProject
            .Of(
                new(
                    "base.regs.yaml",
                    """
                    format: 1
                    chip: BASE
                    name: NotInherited
                    namespace: Not.Inherited
                    abstract: true
                    i2c: { address: [0x10, 0x11] }
                    registers:
                      A: { name: First, reset: 1, fields: { F: { bits: 0 }, G: { bits: 1, access: ro } } }
                      B: { address: 1 }
                    """
                ),
                """
                format: 1
                chip: X
                extends: BASE
                i2c: { address: [0x12] }
                registers:
                  A: { address: 0, reset: null, fields: { G: { bits: 2 } } }
                  B: null
                  C: { like: A, address: 2, fields: { F: null } }
                """
            )
            .Clean();
        var flat = UserProject.Of(
            """
            format: 1
            chip: X
            i2c: { address: 0x12 }
            registers:
              A: { name: First, address: 0, fields: { F: { bits: 0 }, G: { bits: 2, access: ro } } }
              C: { address: 2, fields: { G: { bits: 2, access: ro } } }
            """
        );
        Assert.Equal(flat.Generated, merged.Generated);
    }
}
