using Microsoft.CodeAnalysis;

namespace Registers.Generator.Reading;

/// <summary>What a schema's meaning takes from the project that it is in.</summary>
internal sealed record ProjectFacts(string RootNamespace, bool HasUnitsNet)
{
    /// <summary>It goes by the reference's name, because asking the compilation would rerun the pipeline on every keystroke.</summary>
    public static bool IsUnitsNet(MetadataReference reference) =>
        reference.Display?.Split('/', '\\').Last() is { } name
        && (name == "UnitsNet" || name.Equals("UnitsNet.dll", StringComparison.OrdinalIgnoreCase));
}
