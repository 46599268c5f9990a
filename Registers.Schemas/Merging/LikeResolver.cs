using Registers.Schemas.Checking;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Merging;

/// <summary>Merges each register over the one it is <c>like</c>. Chains may be long, so it does not recurse.</summary>
internal sealed class LikeResolver(Mapping registers, Reporter reporter)
{
    private readonly Dictionary<string, Node?> _resolved = [];

    /// <summary>The register with all that it inherits, or null if that cannot be known.</summary>
    public Node? Resolve(Entry register)
    {
        if (register.Value is not Mapping own || own["like"] is null)
        {
            return register.Value;
        }

        var path = new List<Entry>();
        var visiting = new HashSet<string>();
        Node? inherited = null;
        for (Entry? current = register; current is not null && !_resolved.TryGetValue(current.Key.Text, out inherited);)
        {
            reporter.ThrowIfCancelled();
            if ((current.Value as Mapping)?["like"] is not { } like)
            {
                inherited = current.Value;
                break;
            }

            if (!visiting.Add(current.Key.Text))
            {
                ReportCycle([.. path.Skip(path.IndexOf(current))]);
                break;
            }

            path.Add(current);
            current = reporter.Text(like, "'like'") is { } key ? reporter.Resolve(registers, key, like, "register") : null;
        }

        for (int i = path.Count - 1; i >= 0; i--)
        {
            inherited = inherited is Mapping source ? MergePatch.Apply(source.Without("name"), (Mapping)path[i].Value) : null;
            _resolved[path[i].Key.Text] = inherited;
        }

        return inherited;
    }

    private void ReportCycle(Entry[] cycle) =>
        reporter.Report(
            reporter.Later([.. cycle.Select(entry => ((Mapping)entry.Value)["like"])]),
            Catalog.Cycle,
            $"'like' goes round in a cycle: {string.Join(" -> ", cycle.Concat(cycle.Take(1)).Take(8).Select(entry => Problem.Quote(entry.Key.Text)))}; remove one of them"
        );
}
