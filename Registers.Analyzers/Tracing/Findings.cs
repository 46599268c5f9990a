namespace Registers.Analyzers.Tracing;

/// <summary>
/// The findings of one trace. Code that a helper may skip for reasons of its own, such as a flag or a missing device, is judged as if it ran,
/// but its findings stand only if the member gave the wrong value, and its call has no other way to send.
/// </summary>
internal sealed class Findings
{
    private readonly List<Finding> _all = [];
    private readonly List<(Mark From, Mark To)> _stretches = [];
    private int _transfers;

    public List<Finding> Standing => _all.FindAll(finding => !finding.IsWithdrawn);

    public Mark Here => new(_all.Count, _transfers, _stretches.Count);

    public void Add(Finding finding) => _all.Add(finding);

    /// <summary>Takes account of a call that sends, or may.</summary>
    public void CountTransfer() => _transfers++;

    public bool HasSentSince(Mark mark) => _transfers != mark.Transfers;

    /// <summary>Notes that the stretch of code since the mark may be skipped.</summary>
    public void MaySkip(Mark from) => _stretches.Add((from, Here));

    /// <summary>Withdraws the findings of each stretch since the mark, but for one that has all the transfers since then.</summary>
    /// <param name="start">The mark.</param>
    /// <param name="runsOnce">False in a loop or a lambda, where another run may send in its place, so that none is spared.</param>
    public void Settle(Mark start, bool runsOnce)
    {
        for (int i = start.Stretches; i < _stretches.Count; i++)
        {
            (Mark from, Mark to) = _stretches[i];
            bool isOnlyWay = runsOnce && HasSentSince(start) && from.Transfers == start.Transfers && !HasSentSince(to);
            for (int finding = from.Findings; finding < to.Findings; finding++)
            {
                _all[finding].IsWithdrawn |= !(isOnlyWay && _all[finding].IsCallersValue);
            }
        }

        _stretches.RemoveRange(start.Stretches, _stretches.Count - start.Stretches);
    }
}

/// <summary>A moment of a trace, as how many of each there were by then.</summary>
internal readonly record struct Mark(int Findings, int Transfers, int Stretches);
