using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Merging;

/// <summary>A schema and those it extends, the remotest base first. It is incomplete if following <c>extends</c> failed.</summary>
internal sealed record SchemaChain(EquatableArray<SchemaDocument> Documents, bool IsComplete, Problem? Problem = null)
{
    public SchemaDocument Own => Documents[Documents.Count - 1];
}

/// <summary>Finds the schema that an <c>extends</c> names. The project's own come before those that references export.</summary>
internal sealed class SchemaCatalog(IEnumerable<SchemaDocument> project, IEnumerable<SchemaDocument> exported)
{
    private readonly ILookup<string, SchemaDocument> _project = ByChip(project);
    private readonly ILookup<string, SchemaDocument> _exported = ByChip(
        exported.GroupBy(document => document.File).Select(same => same.First())
    );

    public SchemaChain ChainOf(SchemaDocument document, CancellationToken cancellation)
    {
        var documents = new List<SchemaDocument> { document };
        var seen = new HashSet<SchemaDocument> { document };
        for (SchemaDocument current = document; current.Root?["extends"] is { } node;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (node is not Scalar extends)
            {
                return Broken(current, Catalog.BadValue, "'extends' is the 'chip' of one other schema");
            }

            string name = extends.Text.Trim();
            SchemaDocument[] found = Find(name, current);
            if (found.Length != 1)
            {
                return Broken(
                    current,
                    Catalog.UnknownReference,
                    found.Length == 0
                        ? $"no schema in this project or its references has chip {Problem.Quote(name)}{Suggestion.For(name, ChipsBut(current))}"
                        : $"{found.Length} schemas have chip {Problem.Quote(name)}; give the one to extend a 'chip' of its own"
                );
            }

            if (!seen.Add(found[0]))
            {
                // Every schema that leads to the cycle blames the same member, so that it is reported once.
                SchemaDocument[] cycle = [.. documents.Skip(documents.IndexOf(found[0]))];
                SchemaDocument last = cycle.OrderBy(member => member.File.Path, StringComparer.Ordinal).Last();
                IEnumerable<SchemaDocument> round = cycle
                    .Concat(cycle)
                    .Skip(Array.IndexOf(cycle, last))
                    .Take(Math.Min(cycle.Length + 1, 8));
                return Broken(
                    last,
                    Catalog.Cycle,
                    $"'extends' goes round in a cycle: {string.Join(" -> ", round.Select(member => Problem.Quote(member.Chip!)))}; remove one of them"
                );
            }

            documents.Add(current = found[0]);
        }

        documents.Reverse();
        return new SchemaChain(new(documents), documents.TrueForAll(member => member.Root is not null));

        SchemaChain Broken(SchemaDocument culprit, ProblemKind kind, string message) =>
            new(
                new([document]),
                IsComplete: false,
                Problem.At((culprit.File.IsExported ? document : culprit).Root!["extends"]!.Position, kind, message)
            );
    }

    private static ILookup<string, SchemaDocument> ByChip(IEnumerable<SchemaDocument> documents) =>
        documents.Where(document => document.Chip is not null).ToLookup(document => document.Chip!, StringComparer.OrdinalIgnoreCase);

    /// <summary>A schema that extends its own name means another of that name, if there is one.</summary>
    private SchemaDocument[] Find(string chip, SchemaDocument asking)
    {
        SchemaDocument[] own = asking.File.IsExported ? [] : [.. _project[chip]];
        SchemaDocument[] others = [.. own.Where(document => document != asking)];
        SchemaDocument[] shipped = [.. _exported[chip].Where(document => document != asking)];
        return others.Length > 0 ? others
            : shipped.Length > 0 ? shipped
            : own;
    }

    private IEnumerable<string> ChipsBut(SchemaDocument asking) =>
        _project.Concat(_exported).Select(group => group.Key).Where(chip => chip != asking.Chip).Distinct();
}
