using Registers.Schemas.Diagnostics;
using Registers.Schemas.Merging;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Collects the problems of one chain of schemas, each at a place where the user can fix it.</summary>
internal sealed class Reporter(SchemaChain chain, CancellationToken cancellation)
{
    /// <summary>A guess compares with every name, so a file with thousands of bad references gets only so many.</summary>
    private const int MostGuesses = 100;

    private readonly Dictionary<SchemaFile, int> _layers = chain
        .Documents.Select((document, layer) => (document.File, layer))
        .ToDictionary(item => item.File, item => item.layer);
    private int _guesses;

    public List<Problem> Problems { get; } = [];

    public int ErrorCount { get; private set; }

    public bool IsAbstract => chain.Own.Root!["abstract"] is Scalar flag && Scalars.Booleans.Find(flag.Text) == true;

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public void Report(Node at, ProblemKind kind, string message)
    {
        Position position = at.Position;
        if (position.File.IsExported)
        {
            if (!kind.IsError)
            {
                return;
            }

            message += $" (line {position.Line} of the referenced {position.File.Name})";
            position = chain.Documents.First(document => !document.File.IsExported).Root!["extends"]!.Position;
        }

        Problem problem = Problem.At(position, kind, message);
        Problems.Add(problem);
        ErrorCount += problem.IsError ? 1 : 0;
    }

    /// <summary>Takes back the problems from a position in <see cref="Problems"/> on.</summary>
    public void Withdraw(int from)
    {
        Problems.RemoveRange(from, Problems.Count - from);
        ErrorCount = Problems.Count(problem => problem.IsError);
    }

    /// <summary>Of things that clash, the one that was written last: in the most derived schema, and furthest down.</summary>
    public Node Later(params Node?[] nodes) => nodes.OfType<Node>().OrderBy(LayerOf).ThenBy(node => node.Position.Span.Start).Last();

    /// <summary>Of the settings that make up one thing, the first that the most derived schema has a hand in.</summary>
    public Node Overriding(params Node?[] nodes) => nodes.OfType<Node>().OrderByDescending(LayerOf).First();

    /// <summary>Looks a name up among the entries of a section, and reports if it is not there.</summary>
    public Entry? Resolve(Mapping? section, string key, Node reference, string what)
    {
        Entry? entry = section?.Find(key);
        if (entry is { Value: not Null })
        {
            return entry;
        }

        if (entry is { Value: Null { Removes: true } })
        {
            Report(
                Later(entry.Key, reference),
                Catalog.UnknownReference,
                $"{what} {Problem.Quote(key)} is removed, but line {reference.Position.Line} of {reference.Position.File.Name} refers to it; override that too"
            );
        }
        else if (entry is null)
        {
            Report(
                reference,
                Catalog.UnknownReference,
                $"there is no {what} {Problem.Quote(key)}{(_guesses++ < MostGuesses ? Suggestion.For(key, section?.Keys ?? []) : "")}"
            );
        }
        else
        {
            Report(reference, Catalog.UnknownReference, $"{what} {Problem.Quote(key)} is empty");
        }

        return null;
    }

    /// <summary>Whether a null stands where there might have been something to remove.</summary>
    public bool IsInVariant(Node node) => LayerOf(node) > 0;

    /// <summary>Whether any schema of the chain has a register or an enum with this key.</summary>
    public bool Defines(string key) =>
        chain.Documents.Any(document =>
            ((document.Root!["registers"] as Mapping)?[key] ?? (document.Root["enums"] as Mapping)?[key]) is not null
        );

    private int LayerOf(Node node) => _layers[node.Position.File];
}
