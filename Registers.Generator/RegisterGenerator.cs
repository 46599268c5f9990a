using Microsoft.CodeAnalysis;
using Registers.Generator.Emitting;
using Registers.Generator.Project;
using Registers.Schemas;
using Registers.Schemas.Checking;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Merging;
using Registers.Schemas.Reading;

namespace Registers.Generator;

/// <summary>Turns each <c>*.regs.yaml</c>, <c>*.regs.yml</c> and <c>*.regs.json</c> file of a project into a chip class.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class RegisterGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // No step looks at the compilation, so editing C# reruns none of them.
        IncrementalValueProvider<string> rootNamespace = context.AnalyzerConfigOptionsProvider.Select(
            static (options, _) => ProjectInputs.Property(options, "RootNamespace")
        );

        IncrementalValueProvider<ProjectFacts> project = rootNamespace
            .Combine(context.MetadataReferencesProvider.Where(ProjectInputs.IsUnitsNet).Collect())
            .Select(static (input, _) => new ProjectFacts(input.Left, HasUnitsNet: !input.Right.IsEmpty));

        IncrementalValuesProvider<SchemaDocument> documents = context
            .AdditionalTextsProvider.Where(static text => SchemaFile.IsSchema(text.Path))
            .Select(ProjectInputs.Schema)
            .Select(SchemaDocument.Read)
            .WithTrackingName("Read");

        // A project with no schema extends none, and should not pay for starting the parser.
        IncrementalValuesProvider<SchemaDocument> exported = context
            .MetadataReferencesProvider.Combine(documents.Collect().Select(static (all, _) => !all.IsEmpty))
            .SelectMany(static (input, _) => input.Right ? ExportedSchemas.In(input.Left) : [])
            .Select(SchemaDocument.Read)
            .WithTrackingName("ReadExported");

        IncrementalValueProvider<SchemaCatalog> catalog = documents
            .Collect()
            .Combine(exported.Collect())
            .Select(static (all, _) => new SchemaCatalog(all.Left, all.Right));

        // Any edit makes a new catalog. A chain that comes out the same stops that from spreading to its chip.
        IncrementalValuesProvider<CheckedSchema> schemas = documents
            .Combine(catalog)
            .Select(static (input, cancellation) => input.Right.ChainOf(input.Left, cancellation))
            .WithTrackingName("Chain")
            .Combine(project)
            .Select(static (input, cancellation) => CheckedSchema.Check(input.Left, input.Right, cancellation))
            .WithTrackingName("Check");

        IncrementalValueProvider<EquatableArray<Problem>> clashes = schemas.Collect().Select(static (all, _) => ClassClashes.Find(all));

        IncrementalValuesProvider<GeneratedFile> chips = schemas
            .Combine(clashes)
            .Where(static input => input.Left.Chip is not null && !input.Right.Any(clash => clash.Path == input.Left.Path))
            .Select(static (input, _) => input.Left.Chip!)
            .Select(ChipEmitter.Emit)
            .WithTrackingName("Emit");

        IncrementalValuesProvider<GeneratedFile> exports = context
            .AnalyzerConfigOptionsProvider.Select(
                static (options, _) =>
                    string.Equals(ProjectInputs.Property(options, "ExportRegisterSchemas"), "true", StringComparison.OrdinalIgnoreCase)
            )
            .Combine(documents.Collect())
            .SelectMany(static (input, _) => input.Left ? [ExportEmitter.Emit(input.Right)] : Array.Empty<GeneratedFile>());

        context.RegisterSourceOutput(chips, static (output, file) => output.AddSource(file.Name, file.Text));
        context.RegisterSourceOutput(exports, static (output, file) => output.AddSource(file.Name, file.Text));
        context.RegisterSourceOutput(
            schemas.Collect().Combine(clashes),
            static (output, input) =>
            {
                // A fault in a base is found again in each schema that extends it.
                foreach (Problem problem in input.Left.SelectMany(schema => schema.Problems).Concat(input.Right).Distinct())
                {
                    output.ReportDiagnostic(problem.ToDiagnostic());
                }
            }
        );
    }
}
