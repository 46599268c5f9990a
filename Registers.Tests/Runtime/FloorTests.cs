using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Registers.Tests.Runtime;

public sealed class FloorTests
{
    /// <summary>The runtime's folders, from the ground up.</summary>
    private static readonly string[] Floors =
    [
        "Rules",
        "Map",
        "Wire",
        "Transport",
        "Memory",
        "Planning",
        "Operations",
        "Sharing",
        "Chips",
        "Bus",
        "Handles",
        "CompilerServices",
    ];

    private static readonly string Root = Path.Combine(Repository.Root, "Registers.Runtime");

    [Fact]
    public void Every_source_file_is_on_a_floor() =>
        Assert.Equal(
            Floors.Order(),
            Directory.GetFiles(Root, "*.cs", SearchOption.AllDirectories).Select(FloorOf).Distinct().Except(["bin", "obj"]).Order()
        );

    [Fact]
    public void No_folder_uses_one_above_it() => Assert.Empty(UsesFromBelow());

    [Fact]
    public void A_use_from_below_would_be_found() =>
        Assert.Equal(
            ["Map/Stray.cs uses Chip of Chips"],
            UsesFromBelow(Parse(Path.Combine(Root, "Map", "Stray.cs"), "namespace Registers; class Stray { Chip? _chip; }"))
        );

    private static string FloorOf(string path) => Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar)[0];

    private static SyntaxTree Parse(string path, string text) => CSharpSyntaxTree.ParseText(text, path: path);

    private static IEnumerable<string> UsesFromBelow(params SyntaxTree[] extra)
    {
        SyntaxTree[] trees =
        [
            .. Floors
                .SelectMany(floor => Directory.GetFiles(Path.Combine(Root, floor), "*.cs", SearchOption.AllDirectories))
                .Select(path => Parse(path, File.ReadAllText(path))),
            .. extra,
        ];
        var runtime = CSharpCompilation.Create(
            "Runtime",
            [
                .. trees,
                Parse(
                    "",
                    "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;"
                ),
            ],
            UserProject.References.Where(reference => Path.GetFileName(reference.Display!).StartsWith("System", StringComparison.Ordinal))
        );
        IEnumerable<string> uses =
            from tree in extra.Length > 0 ? extra : trees
            let model = runtime.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            from home in symbol.Locations.Where(location => location.IsInSource).Select(location => FloorOf(location.SourceTree!.FilePath))
            where Array.IndexOf(Floors, home) > Array.IndexOf(Floors, FloorOf(tree.FilePath))
            select $"{FloorOf(tree.FilePath)}/{Path.GetFileName(tree.FilePath)} uses {name} of {home}";
        return uses;
    }
}
