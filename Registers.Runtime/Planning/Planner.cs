namespace Registers;

/// <summary>
/// Finds the cheapest bursts that write each changed register once.
/// </summary>
/// <remarks>
/// <see cref="SegmentCover"/> solves this exactly, in linear time, for a given choice of wraps. This class tries the choices.
/// They are few, because a wrap can only pay if there are changes at both of its ends, within a transfer's cost of them.
/// </remarks>
internal sealed class Planner(RegisterMap map)
{
    /// <summary>Bounds the search on a chip with very many modes. Past it, the plan is still right, but may not be the cheapest.</summary>
    private const int MaxTrials = 20_000;

    private readonly RegisterSequence _writable = map.Writable;
    private readonly SegmentCover _cover = new(map);
    private readonly WrapChoice[] _choices = [.. map.Wraps.Select(wrap => new WrapChoice(wrap))];
    private readonly WrapChoice[] _candidates = new WrapChoice[map.Wraps.Length];
    private readonly PlannedBurst[] _plan = new PlannedBurst[map.Writable.Registers.Length];
    private int _candidateCount;
    private int _planLength;
    private int _trials;
    private long _cost;

    /// <summary>
    /// The joins that no burst may make. One between two changes is numbered by the position of the second,
    /// and the wraps follow the last position.
    /// </summary>
    public bool[] Forbidden { get; } = new bool[map.Writable.Registers.Length + map.Wraps.Length];

    /// <summary>The bursts that the last call found.</summary>
    public ReadOnlySpan<PlannedBurst> Bursts => _plan.AsSpan(0, _planLength);

    /// <summary>The bursts to send. They are valid until the next call.</summary>
    /// <param name="changes">Ascending positions in the writable registers.</param>
    /// <param name="notRewritable">In the layout of a state: a register with any bit set here is not rewritten to fill a gap. It may be empty.</param>
    /// <param name="costs">The prices.</param>
    /// <param name="counts">Whether the pointer can count at all.</param>
    public ReadOnlySpan<PlannedBurst> Plan(ReadOnlySpan<int> changes, ulong[] notRewritable, Costs costs, bool counts)
    {
        Cost(changes, notRewritable, costs, counts);
        return Bursts;
    }

    /// <summary>What <see cref="Plan"/> costs.</summary>
    public long Cost(ReadOnlySpan<int> changes, ulong[] notRewritable, Costs costs, bool counts)
    {
        bool fits = PlanStraight(changes, notRewritable, costs, counts);
        (_trials, _candidateCount) = (0, 0);
        if (counts && _choices.Length > 0 && changes.Length > 1 && (_planLength > 1 || _plan[0].Count > changes.Length || !fits))
        {
            FindCandidates(changes, notRewritable, costs);
        }

        if (fits && _candidateCount == 0)
        {
            return _cost;
        }

        _cover.Reset(costs);
        for (int i = 0, burst = 0; i < changes.Length; i++)
        {
            burst += changes[i] > _plan[burst].Last ? 1 : 0;
            _cover.Add(changes[i], joinsPrevious: changes[i] > _plan[burst].First);
        }

        if (!fits)
        {
            _cost = long.MaxValue;
            Try();
        }

        Search(0, costs.MaxData);
        return _cost;
    }

    /// <summary>Bridges every gap that is worth it. Short of a wrap that is the best plan, if each burst fits a transfer, which it returns.</summary>
    private bool PlanStraight(ReadOnlySpan<int> changes, ulong[] notRewritable, Costs costs, bool counts)
    {
        (_planLength, _cost) = (0, 0);
        bool fits = true;
        for (int first = 0, last; first < changes.Length; first = last + 1)
        {
            last = counts ? EndOfBurst(changes, first, notRewritable, costs) : first;

            int length = _writable.Offsets[changes[last] + 1] - _writable.Offsets[changes[first]];
            _plan[_planLength++] = PlannedBurst.Straight(map, changes[first], changes[last]);
            _cost += costs.Of(length);
            fits &= length <= costs.MaxData;
        }

        return fits;
    }

    private int EndOfBurst(ReadOnlySpan<int> changes, int first, ulong[] notRewritable, Costs costs)
    {
        int last = first;
        for (; last + 1 < changes.Length; last++)
        {
            (int from, int to) = (changes[last], changes[last + 1]);
            if (Forbidden[to] || _writable.Reach[to] > from || !CanFill(from + 1, to, notRewritable, costs))
            {
                break;
            }
        }

        return last;
    }

    /// <summary>Whether the unchanged registers from start to before end may be rewritten, and that beats a new transfer.</summary>
    private bool CanFill(int start, int end, ulong[] notRewritable, Costs costs)
    {
        if (_writable.Offsets[end] - _writable.Offsets[start] > costs.LongestGap)
        {
            return false;
        }

        foreach (RegisterInfo register in _writable.Registers.AsSpan(start..end))
        {
            if (!register.IsPassive || (notRewritable.Length > 0 && register.Slot.Get(notRewritable) != 0))
            {
                return false;
            }
        }

        return true;
    }

    private void FindCandidates(ReadOnlySpan<int> changes, ulong[] notRewritable, Costs costs)
    {
        foreach (WrapChoice choice in _choices)
        {
            Wrap wrap = choice.Wrap;
            int head = 0,
                tail = changes.Length - 1;
            while (head < tail && changes[head] < wrap.To)
            {
                head++;
            }

            while (tail > head && changes[tail] > wrap.From)
            {
                tail--;
            }

            if (
                head < tail
                && changes[head] >= wrap.To
                && changes[tail] <= wrap.From
                && !Forbidden[_writable.Registers.Length + wrap.Index]
                && _writable.Reach[wrap.From] <= changes[tail]
                && _writable.Reach[changes[head]] <= wrap.To
                && CanFill(changes[tail] + 1, wrap.From + 1, notRewritable, costs)
                && CanFill(wrap.To, changes[head], notRewritable, costs)
            )
            {
                (choice.Head, choice.Tail) = (head, tail);
                _candidates[_candidateCount++] = choice;
            }
        }
    }

    /// <summary>Tries each way to add candidates from <paramref name="first"/> on to those already taken.</summary>
    private void Search(int first, int maxData)
    {
        for (int i = first; i < _candidateCount && _trials < MaxTrials; i++)
        {
            WrapChoice choice = _candidates[i];
            if (!_cover.TryTake(choice))
            {
                continue;
            }

            int headStart = _writable.Offsets[choice.Wrap.To];
            if (_writable.Offsets[choice.Wrap.From + 1] - headStart <= maxData)
            {
                (choice.HeadRoom, choice.TailRoom) = (maxData, maxData);
                Try();
                Search(i + 1, maxData);
            }
            else
            {
                // The two halves share one transfer's length, so each way to divide it is a trial.
                for (int last = choice.Head; last < choice.Tail && _cover.EndOf(last) - headStart < maxData; last++)
                {
                    choice.HeadRoom = _cover.EndOf(last) - headStart;
                    choice.TailRoom = maxData - choice.HeadRoom;
                    Try();
                    Search(i + 1, maxData);
                }
            }

            _cover.Release(choice);
        }
    }

    private void Try()
    {
        _trials++;
        long cost = _cover.Solve();
        if (cost < _cost)
        {
            _cost = cost;
            _planLength = _cover.CopyBursts(_plan);
        }
    }
}
