using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Chips;

/// <summary>What the code of a compilation can get at. It is told from the text and the references, so that nothing is bound to find out.</summary>
internal static class Reach
{
    private const string Definitions = "Registers.Definitions";

    private static readonly string[] OurPackages = ["Registers.Runtime", Definitions, "Registers.Leds", "Registers.Simulation"];

    /// <summary>A chip is generated here, is named here, or comes from a library. Our own libraries hand out none that is not named.</summary>
    public static bool HasChips(Compilation compilation) =>
        HasUsersLibrary(compilation)
        || Mentions(
            compilation,
            [
                "ChipAttribute",
                .. References(compilation)
                    .Where(assembly => assembly.Name == Definitions)
                    .SelectMany(assembly => ChipsIn(assembly.GlobalNamespace)),
            ]
        );

    /// <summary>Without a mark, nothing is known of any device.</summary>
    public static bool HasMarks(Compilation compilation) =>
        HasUsersLibrary(compilation) || Mentions(compilation, ["I2cTarget", "SpiTarget"]);

    private static ImmutableArray<IAssemblySymbol> References(Compilation compilation) =>
        compilation.SourceModule.ReferencedAssemblySymbols;

    private static bool IsOurs(IAssemblySymbol assembly) => OurPackages.Contains(assembly.Name);

    private static bool HasUsersLibrary(Compilation compilation) =>
        References(compilation)
            .Any(assembly =>
                !IsOurs(assembly)
                && assembly.Modules.Any(module => module.ReferencedAssemblies.Any(used => OurPackages.Contains(used.Name)))
            );

    private static IEnumerable<string> ChipsIn(INamespaceSymbol space) =>
        space
            .GetTypeMembers()
            .Where(type => type.DeclaredAccessibility == Accessibility.Public)
            .Select(type => type.Name)
            .Concat(space.GetNamespaceMembers().SelectMany(ChipsIn));

    private static bool Mentions(Compilation compilation, string[] words) =>
        compilation.SyntaxTrees.Select(tree => tree.GetText().ToString()).Any(text => Array.Exists(words, text.Contains));
}
