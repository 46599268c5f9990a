namespace Registers;

/// <summary>
/// Cuts the ascending list of changes into the cheapest segments, by dynamic programming over its prefixes.
/// A segment is a burst, except that a wrap which was taken joins two: its head pays for the transfer, and its tail rides along.
/// </summary>
internal sealed class SegmentCover(RegisterMap map)
{
    private const long Impossible = long.MaxValue / 2;

    private readonly RegisterSequence _writable = map.Writable;
    private readonly Change[] _changes = new Change[map.Writable.Registers.Length + 1];

    /// <summary>Starts that are still in reach, each dearer than the one before, so that the first is the best.</summary>
    private readonly int[] _starts = new int[map.Writable.Registers.Length];

    private Costs _costs = null!;
    private int _count;

    public void Reset(Costs costs) => (_costs, _count) = (costs, 0);

    public void Add(int position, bool joinsPrevious)
    {
        ref Change change = ref _changes[_count++];
        (change.Position, change.Start, change.End, change.JoinsPrevious) = (
            position,
            _writable.Offsets[position],
            _writable.Offsets[position + 1],
            joinsPrevious
        );
    }

    public int EndOf(int index) => _changes[index].End;

    /// <summary>Makes the solution use a wrap, unless one of its end changes is another's.</summary>
    public bool TryTake(WrapChoice choice)
    {
        if (_changes[choice.Head].Anchors is not null || _changes[choice.Tail].Anchors is not null)
        {
            return false;
        }

        _changes[choice.Head].Anchors = _changes[choice.Tail].Anchors = choice;
        return true;
    }

    public void Release(WrapChoice choice) => _changes[choice.Head].Anchors = _changes[choice.Tail].Anchors = null;

    public long Solve()
    {
        Change[] changes = _changes;
        int block = 0,
            front = 0,
            back = 0;
        for (int i = 0; i < _count; i++)
        {
            ref Change change = ref changes[i];
            if (!change.JoinsPrevious || change.Anchors?.Head == i || changes[i - 1].Anchors?.Tail == i - 1)
            {
                (block, front, back) = (i, 0, 0);
            }

            if (change.Anchors?.Head != i)
            {
                while (back > front && Merit(changes[_starts[back - 1]]) > Merit(change))
                {
                    back--;
                }

                _starts[back++] = i;
            }

            while (front < back && change.End - changes[_starts[front]].Start > _costs.MaxData)
            {
                front++;
            }

            changes[i + 1].CostBefore = Impossible;
            if (change.Anchors is { } tail && tail.Tail == i)
            {
                OfferTails(tail, block);
                continue;
            }

            if (front < back)
            {
                Offer(_starts[front], i, _costs.Of(change.End - changes[_starts[front]].Start));
            }

            if (changes[block].Anchors is { } head && change.Position <= head.Wrap.From)
            {
                int length = change.End - _writable.Offsets[head.Wrap.To];
                Offer(block, i, length <= head.HeadRoom ? _costs.Of(length) : Impossible);
            }
        }

        return changes[_count].CostBefore;
    }

    /// <summary>Writes out the last solution, in ascending order, and returns the number of bursts.</summary>
    public int CopyBursts(Span<PlannedBurst> bursts)
    {
        int count = 0;
        for (int last = _count - 1; last >= 0; last = _changes[last].SegmentStart - 1)
        {
            int first = _changes[last].SegmentStart;
            int from = _changes[first].Position,
                to = _changes[last].Position;
            if (_changes[last].Anchors is { } tail && tail.Tail == last)
            {
                tail.TailStart = from;
            }
            else
            {
                bursts[count++] = _changes[first].Anchors is { } head
                    ? new PlannedBurst(head.Wrap.Mode, head.TailStart, head.Wrap.From, head.Wrap.To, to, head.Wrap.Index)
                    : PlannedBurst.Straight(map, from, to);
            }
        }

        bursts[..count].Reverse();
        return count;
    }

    /// <summary>Orders the starts for a segment, wherever it ends. Lower is better.</summary>
    private long Merit(in Change start) => start.CostBefore - (_costs.PerByte * start.Start);

    private void OfferTails(WrapChoice tail, int block)
    {
        int end = _writable.Offsets[tail.Wrap.From + 1];
        for (int first = tail.Tail; first >= block; first--)
        {
            ref Change change = ref _changes[first];
            if (change.Anchors?.Head == first || end - change.Start > tail.TailRoom)
            {
                return;
            }

            Offer(first, tail.Tail, _costs.PerByte * (end - change.Start));
        }
    }

    private void Offer(int first, int last, long segmentCost)
    {
        long cost = _changes[first].CostBefore + segmentCost;
        if (cost < _changes[last + 1].CostBefore)
        {
            _changes[last + 1].CostBefore = cost;
            _changes[last].SegmentStart = first;
        }
    }

    private struct Change
    {
        public int Position;
        public int Start;
        public int End;
        public bool JoinsPrevious;

        /// <summary>The wrap of whose head this is the first change, or of whose tail the last.</summary>
        public WrapChoice? Anchors;

        /// <summary>The cheapest cover of all the changes before this one.</summary>
        public long CostBefore;

        /// <summary>Where the last segment starts, in the cheapest cover that ends with this change.</summary>
        public int SegmentStart;
    }
}
