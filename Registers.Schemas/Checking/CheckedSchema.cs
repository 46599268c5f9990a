using Registers.Schemas.Diagnostics;
using Registers.Schemas.Merging;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>The outcome for one file: its problems, and a chip if none of them is an error and the schema is not abstract.</summary>
internal sealed class CheckedSchema(SchemaChain chain, ChipModel? chip, IReadOnlyList<Problem> problems)
{
    private static readonly string[] SectionsWithLayouts = ["blocks", "values", "registers"];

    public string Path => chain.Own.File.Path;

    public ChipModel? Chip => chip;

    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>Those, and what is wrong with the text of its bases, for a caller that does not check the bases too.</summary>
    public IEnumerable<Problem> AllProblems =>
        problems.Union(chain.Documents.Where(document => !document.File.IsExported).SelectMany(document => document.Problems));

    /// <summary>The values and blocks that the chip changes, and that take several transfers to read.</summary>
    public IEnumerable<Problem> Suggestions
    {
        get
        {
            Tearing? tearing = chip is null ? null : new(chip);
            return from layout in chip?.Blocks ?? []
                   where layout.Covers.Any(cover => cover.Register.Roles.Volatile != 0)
                   let cause = tearing!.CauseFor(layout)
                   where cause is not null
                   select Problem.At(
                       PositionOf(layout.Key),
                       Catalog.CanTear,
                       $"{Problem.Quote(layout.Key)} takes several transfers to read, because {cause}, so it can tear; read it until two readings agree, "
                           + "or if reading one register latches the others, give that one a 'before'"
                   );
        }
    }

    /// <summary>Where the class gets its name.</summary>
    public Position NamePosition => (chain.Own.Root!["name"] ?? chain.Own.Root["chip"]!).Position;

    public static CheckedSchema Check(SchemaChain chain, ProjectFacts project, CancellationToken cancellation)
    {
        SchemaDocument own = chain.Own;
        var problems = new List<Problem>(own.Problems);
        if (chain.Problem is not null)
        {
            problems.Add(chain.Problem);
        }

        if (own.Root is null)
        {
            return new CheckedSchema(chain, null, problems);
        }

        if (chain.Documents.FirstOrDefault(document => document is { File.IsExported: true, Root: null }) is { } unreadable)
        {
            Problem cause = unreadable.Problems.First(problem => problem.IsError);
            problems.Add(
                Problem.At(
                    own.Root["extends"]!.Position,
                    cause.Kind,
                    $"the referenced {unreadable.File.Name} cannot be extended: {cause.Message}"
                )
            );
        }

        try
        {
            SchemaChain usable = chain.IsComplete ? chain : chain with { Documents = new([own]) };
            var reporter = new Reporter(usable, cancellation);
            ChipModel? chip = new ChipChecker(reporter, project).Check(Merge(usable), out bool isAbstract);

            // What is only part of a chip is checked for what is wrong in any chip: the rest may come from another schema.
            bool isWhole = chain.IsComplete && !isAbstract;
            problems.AddRange(WithoutEchoes([.. reporter.Problems.Where(problem => isWhole || HoldsInAnyChip(problem, chain))]));
            bool hasErrors = problems.Concat(chain.Documents.SelectMany(document => document.Problems)).Any(problem => problem.IsError);
            return new CheckedSchema(chain, isWhole && !hasErrors ? chip : null, problems);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // An exception that left the generator would take every other chip's code with it.
            problems.Add(
                Problem.At(
                    own.File.Start,
                    Catalog.Internal,
                    $"the generator failed on this schema, which is a bug in Registers: {exception.GetType().Name}: {exception.Message}"
                )
            );
            return new CheckedSchema(chain, null, problems);
        }
    }

    /// <summary>Where this file has a value, a block or a register, or else where it names its chip.</summary>
    private Position PositionOf(string key) =>
        SectionsWithLayouts
            .Select(section => (chain.Own.Root![section] as Mapping)?.Find(key))
            .OfType<Entry>()
            .FirstOrDefault()
            ?.Key.Position
        ?? NamePosition;

    private static Mapping Merge(SchemaChain chain) =>
        chain
            .Documents.Select(document => document.Root!)
            .Aggregate(
                (merged, patch) => new Mapping(patch.Position, [.. MergePatch.Apply(merged.Without(Keys.NotInherited), patch).Entries])
            );

    /// <summary>A required key with no value has its error, and needs no warning as well.</summary>
    private static IEnumerable<Problem> WithoutEchoes(Problem[] problems)
    {
        var missing = problems.Where(problem => problem.Kind.Id == Catalog.MissingKey.Id).ToLookup(problem => (problem.Path, problem.Span));
        return problems.Where(problem => problem.Kind != Catalog.NoValue || !missing.Contains((problem.Path, problem.Span)));
    }

    private static bool HoldsInAnyChip(Problem problem, SchemaChain chain) =>
        problem.Kind.IsOfHeader
            ? problem.Path == chain.Own.File.Path
            : problem.Kind == Catalog.UnknownKey
                || problem.Kind == Catalog.BadValue
                || problem.Kind == Catalog.Limit
                || problem.Kind == Catalog.Cycle
                || (problem.Kind == Catalog.NoValue && chain.IsComplete);
}
