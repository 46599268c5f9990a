using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Finds registers that must each be written before the other. Chains may be long, so it does not recurse.</summary>
internal sealed class CircleFinder(Reporter reporter)
{
    private readonly List<Rule> _rules = [];

    public void Add(string earlier, string later, Node writtenAt) => _rules.Add(new Rule(earlier, later, writtenAt));

    /// <summary>Reports the first circle, if there is one.</summary>
    public void Report()
    {
        ILookup<string, Rule> from = _rules.ToLookup(rule => rule.Earlier);
        var untried = from.ToDictionary(rules => rules.Key, rules => new Queue<Rule>(rules));
        var onPath = new HashSet<string>();
        var path = new Stack<Rule>();
        foreach (string start in from.Select(rules => rules.Key))
        {
            for (string? current = start; current is not null;)
            {
                reporter.ThrowIfCancelled();
                if (!untried.TryGetValue(current, out Queue<Rule>? rules) || rules.Count == 0)
                {
                    onPath.Remove(current);
                    current = path.Count > 0 ? path.Pop().Earlier : null;
                    continue;
                }

                onPath.Add(current);
                path.Push(rules.Dequeue());
                current = path.Peek().Later;
                if (onPath.Contains(current))
                {
                    Report([.. path.Reverse().SkipWhile(rule => rule.Earlier != current)]);
                    return;
                }
            }
        }
    }

    private void Report(Rule[] circle) =>
        reporter.Report(
            reporter.Later([.. circle.Select(rule => rule.WrittenAt)]),
            Catalog.Cycle,
            $"'before' and 'latchedBy' go round in a circle: {string.Join(" -> ", circle.Concat(circle.Take(1)).Take(8).Select(rule => Problem.Quote(rule.Earlier)))}; remove one of them"
        );

    private sealed record Rule(string Earlier, string Later, Node WrittenAt);
}
