using System.Collections;
using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Registers.Schemas.Checking;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Loading;
using Registers.Schemas.Merging;
using Registers.Schemas.Reading;

namespace Registers.Tests.Generator;

/// <summary>Without a compiler, the library must come to what the generator and Roslyn do.</summary>
public sealed class SchemaLibraryTests
{
    [Fact]
    public void The_library_references_no_compiler() =>
        Assert.DoesNotContain(typeof(MapLoader).Assembly.GetReferencedAssemblies(), name => name.Name!.Contains("CodeAnalysis"));

    [Theory]
    [InlineData("schema", typeof(Tlc59116), 3)]
    [InlineData("samples/Chips", typeof(SampleChips.Ds3231), 23)]
    [InlineData("Registers.Tests/Schemas", typeof(SchemaLibraryTests), 17)]
    public void A_loaded_map_equals_the_generated_one(string folder, Type inAssembly, int atLeast)
    {
        RegisterMap[] loaded = Load(In(folder));
        Assert.True(loaded.Length >= atLeast);
        Assert.All(loaded, map => Assert.Null(Difference(Generated(inAssembly.Assembly, map.ChipName), map)));
    }

    [Fact]
    public void The_comparison_sees_one_changed_bit()
    {
        static RegisterMap With(int bit) =>
            Load(
                SchemaFile.Of(
                    "a.regs.yaml",
                    $"{{ format: 1, chip: A, registers: {{ R: {{ address: 0, fields: {{ F: {{ bits: {bit} }} }} }} }} }}"
                )
            )[0];
        Assert.NotNull(Difference(With(1), With(2)));
    }

    [Fact]
    public void The_keywords_are_those_of_the_oldest_supported_compiler()
    {
        Assert.All(
            SyntaxFacts.GetReservedKeywordKinds().Select(SyntaxFacts.GetText),
            word => Assert.True(CSharpKeywords.IsReserved(word), word)
        );
        Assert.All(
            SyntaxFacts
                .GetContextualKeywordKinds()
                .Select(SyntaxFacts.GetText)
                .Where(word => word is not ("" or "allows") && SyntaxFacts.GetContextualKeywordKind(word) != SyntaxKind.None),
            word => Assert.True(CSharpKeywords.IsContextual(word), word)
        );
    }

    [Fact]
    public void Every_letter_and_digit_may_stand_in_an_identifier() =>
        Assert.DoesNotContain(
            Enumerable.Range(0, 0x10000),
            c => char.IsLetterOrDigit((char)c) && !SyntaxFacts.IsIdentifierPartCharacter((char)c)
        );

    [Fact]
    public void Lines_are_counted_as_the_compiler_counts_them()
    {
        const string Text = "a\r\nb\rc\n\nd\u0085e\u2028f\u2029\r\r\n";
        var table = new LineTable(Text);
        Assert.All(
            Enumerable.Range(0, Text.Length + 1),
            i => Assert.Equal(SourceText.From(Text).Lines.GetLinePosition(i), new(table.PlaceOf(i).Line, table.PlaceOf(i).Column))
        );
    }

    [Fact]
    public void Each_diagnostic_keeps_its_ID_and_severity()
    {
        ProblemKind[] kinds = [.. typeof(Catalog).GetFields().Select(field => (ProblemKind)field.GetValue(null)!)];
        Assert.Equal([.. Enumerable.Range(1, 16).Select(number => $"REG{number:D3}"), "REG018", "REG099"], kinds.Select(kind => kind.Id));
        Assert.Equal(["REG014", "REG015", "REG016", "REG018"], kinds.Where(kind => !kind.IsError).Select(kind => kind.Id));
    }

    private static SchemaFile[] In(string folder) =>
        [
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, folder), "*.regs.*", SearchOption.AllDirectories)
                .Select(path => SchemaFile.Of(path, File.ReadAllText(path))),
        ];

    private static RegisterMap[] Load(params SchemaFile[] files)
    {
        SchemaDocument[] documents = [.. files.Select(file => SchemaDocument.Read(file, default))];
        var catalog = new SchemaCatalog(
            documents,
            In("schema").Select(file => SchemaDocument.Read(file with { IsExported = true }, default))
        );
        return
        [
            .. documents
                .Select(document => CheckedSchema.Check(catalog.ChainOf(document, default), new("", HasUnitsNet: true), default).Chip)
                .Where(chip => chip is not null)
                .Select(chip => MapLoader.Load(chip!)),
        ];
    }

    private static RegisterMap Generated(Assembly assembly, string chip) =>
        assembly
            .GetTypes()
            .Select(type => type.GetProperty(nameof(RegisterMap), BindingFlags.Public | BindingFlags.Static)?.GetValue(null))
            .OfType<RegisterMap>()
            .Single(map => map.ChipName == chip);

    /// <summary>The path to the first private field in which two maps differ. What other tests have made a map cache is passed over.</summary>
    private static string? Difference(RegisterMap expected, RegisterMap actual)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var open = new Queue<(object? One, object? Other, string Path)>([(expected, actual, expected.ChipName)]);
        while (open.TryDequeue(out var pair))
        {
            (object? one, object? other, string path) = pair;
            if (one is null or string or Enum || other is null || one.GetType().IsPrimitive)
            {
                if (!Equals(one, other))
                {
                    return $"{path}: {one} against {other}";
                }
            }
            else if (seen.Add(one))
            {
                (string Name, object? Value)[] ones = PartsOf(one),
                    others = PartsOf(other);
                open.Enqueue((ones.Length, others.Length, $"{path}.Count"));
                foreach (var (first, second) in ones.Zip(others))
                {
                    open.Enqueue((first.Value, second.Value, $"{path}.{first.Name}"));
                }
            }
        }

        return null;
    }

    private static (string Name, object? Value)[] PartsOf(object whole) =>
        whole is IEnumerable items
            ? [.. items.Cast<object?>().Select((item, i) => ($"{i}", item))]
            :
            [
                .. whole
                    .GetType()
                    .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                    .Where(field => field.Name != "_codes")
                    .Select(field => (field.Name, field.GetValue(whole))),
            ];
}
