using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Registers.Schemas;
using Registers.Schemas.Reading;

namespace Registers.Generator.Project;

/// <summary>What the generator takes from a project's files, properties and references.</summary>
internal static class ProjectInputs
{
    public static SchemaFile Schema(AdditionalText file, CancellationToken cancellation)
    {
        SourceText? text = file.GetText(cancellation);
        return SchemaFile.Of(file.Path, text?.ToString(new TextSpan(0, Math.Min(text.Length, Limits.FileBytes + 1))));
    }

    public static string Property(AnalyzerConfigOptionsProvider options, string name) =>
        options.GlobalOptions.TryGetValue($"build_property.{name}", out string? value) ? value : "";

    /// <summary>It goes by the reference's name, because asking the compilation would rerun the pipeline on every keystroke.</summary>
    public static bool IsUnitsNet(MetadataReference reference) =>
        reference.Display?.Split('/', '\\').Last() is { } name
        && (name == "UnitsNet" || name.Equals("UnitsNet.dll", StringComparison.OrdinalIgnoreCase));
}
