using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Registers.Schemas.Diagnostics;

namespace Registers.Tests.Docs;

/// <summary>
/// Builds every sample in the docs. A line that ends in a comment such as <c>// REG101</c> or <c># REG009</c> must give that diagnostic,
/// and one with <c>// does not compile</c> an error. No other line may give anything.
/// </summary>
public sealed class DocumentationTests
{
    /// <summary>What a page's samples may take for granted.</summary>
    private const string Given = """
        global using System.Device.Gpio;
        global using System.Drawing;
        global using App;
        global using Registers.Leds;
        global using UnitsNet;
        global using static App.Given;
        namespace App;
        internal static class Given
        {
            public static I2cDevice device = null!;
            public static Tlc59116 chip = null!;
            public static Tlc59116.State state = null!;
            public static ChipBus bus = null!;
            public static LedDriver leds = null!;
            public static byte[] frame = null!;
        }
        """;

    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
                .Concat(
                    Directory
                        .GetDirectories(Repository.Root, "Registers.*")
                        .Append(Repository.Root)
                        .Select(folder => Path.Combine(folder, "README.md"))
                        .Where(File.Exists)
                )
                .Select(path => Path.GetRelativePath(Repository.Root, path)),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_sample_builds_with_just_the_diagnostics_that_it_shows(string page)
    {
        var schemas = new List<SchemaText>();
        foreach ((string language, string text) in Blocks(page, "yaml|json"))
        {
            // A fragment is completed to a schema.
            var schema = new SchemaText(
                $"{schemas.Count}.regs.{language}",
                text.Contains("format") ? text : $"{text}format: 1\nchip: SAMPLE{schemas.Count}\n"
            );
            schemas.Add(schema);
            Assert.Equal(
                Marked(text),
                Found(new UserProject(schemas).Problems.Where(problem => problem.Location.GetLineSpan().Path == schema.Path))
            );
        }

        Compilation project = new UserProject(schemas, Given).Compilation;

        // The sample project builds the recipes' code, partial classes included, as another test holds it to.
        foreach ((_, string code) in page == Path.Combine("docs", "recipes.md") ? [] : Blocks(page, "csharp"))
        {
            Compilation sample = project
                .WithOptions(project.Options.WithOutputKind(OutputKind.ConsoleApplication))
                .AddSyntaxTrees(CSharpSyntaxTree.ParseText(code, UserProject.Language));
            Assert.Equal(
                Marked(code),
                Found(sample.GetDiagnostics().Where(item => item.Severity == DiagnosticSeverity.Error).Concat(UserProject.Analyze(sample)))
            );
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_to_a_file_of_the_repository(string page) =>
        Assert.All(
            Regex.Matches(Repository.Read(page), @"\]\((?!https?:|#)([^)#]+)"),
            link => Assert.True(Path.Exists(Path.Combine(Repository.Root, Path.GetDirectoryName(page)!, link.Groups[1].Value)), link.Value)
        );

    [Fact]
    public void The_guide_shows_the_samples_own_schemas() =>
        Assert.Equal(
            [Repository.Read("samples/OwnChip/tlc59108f.regs.yaml"), Repository.Read("samples/OwnChip/tmp102.regs.json")],
            Blocks("docs/own-chip.md", "yaml|json").Select(block => block.Text)
        );

    [Fact]
    public void The_recipes_are_those_that_the_sample_runs()
    {
        static string Bare(string text) => Regex.Replace(text, @"\s", "");

        string sample = Bare(
            string.Concat(Directory.GetFiles(Path.Combine(Repository.Root, "samples/Chips/Recipes")).Select(File.ReadAllText))
        );
        (string Language, string Text)[] blocks = [.. Blocks("docs/recipes.md", "yaml|csharp")];
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Bare(block.Text), sample));
    }

    [Fact]
    public void A_variants_null_gives_a_register_that_is_like_another_the_access_that_the_reference_says()
    {
        const string Page = "docs/schema-format.md";
        Assert.Contains("this variant's `LIMIT` is `rw`", Repository.Read(Page));
        var project = new UserProject(
            Blocks(Page, "yaml")
                .Where(block => block.Text.Contains("METER"))
                .Select((block, i) => new SchemaText($"{i}.regs.yaml", block.Text))
        );
        ISymbol limit = project.Clean().Compilation.GetTypeByMetadataName("App.Meter2")!.GetMembers("Limit").Single();
        Assert.Equal("ReadWriteRegister", ((IPropertySymbol)limit).Type.Name);
    }

    [Fact]
    public void Every_diagnostic_has_an_entry() =>
        Assert.Equal(
            Regex
                .Matches(
                    Repository.Read("Registers.Analyzers/AnalyzerReleases.Shipped.md")
                        + Repository.Read("Registers.Analyzers/AnalyzerReleases.Unshipped.md"),
                    @"REG\d+"
                )
                .Select(match => match.Value)
                .Concat(typeof(Catalog).GetFields().Select(field => ((ProblemKind)field.GetValue(null)!).Id))
                .Order(),
            Regex
                .Matches(
                    Repository.Read("docs/schema-errors.md") + Repository.Read("docs/analyzers.md"),
                    @"^## (REG\d+)",
                    RegexOptions.Multiline
                )
                .Select(match => match.Groups[1].Value)
        );

    private static IEnumerable<(string Language, string Text)> Blocks(string page, string languages) =>
        Regex
            .Matches(Repository.Read(page), $"```({languages})\n(.*?)```", RegexOptions.Singleline)
            .Select(match => (match.Groups[1].Value, match.Groups[2].Value));

    private static string[] Marked(string sample) =>
        [
            .. from line in sample.Split('\n').Index()
            let mark = Regex.Match(line.Item, @"(?://|#) (REG\d+|does not compile)")
            where mark.Success
            select $"{line.Index + 1}: {mark.Groups[1].Value}",
        ];

    private static string[] Found(IEnumerable<Diagnostic> diagnostics) =>
        [
            .. from diagnostic in diagnostics
            let line = diagnostic.Location.GetLineSpan().StartLinePosition.Line + 1
            orderby line
            select $"{line}: {(diagnostic.Id.StartsWith("CS", StringComparison.Ordinal) ? "does not compile" : diagnostic.Id)}",
        ];
}
