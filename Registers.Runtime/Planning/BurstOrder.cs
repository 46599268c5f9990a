namespace Registers;

/// <summary>Puts bursts in an order in which no register is written ahead of a change that it waits for, or finds what prevents that.</summary>
internal sealed class BurstOrder(RegisterMap map)
{
    private readonly RegisterInfo[] _writable = map.Writable.Registers;
    private readonly bool[] _isChange = new bool[map.Writable.Registers.Length];

    /// <summary>For each shape, its changes that are in no burst placed so far.</summary>
    private readonly int[] _unsent = new int[map.ShapeCount];

    /// <summary>For each burst, the index of its first register that must wait, or -1 once it is placed.</summary>
    private readonly int[] _waitsAt = new int[map.Writable.Registers.Length];
    private readonly List<int> _placed = [];

    /// <summary>Copies the bursts out in a good order. If there is none, it leaves <paramref name="sorted"/> alone.</summary>
    public bool TrySort(ReadOnlySpan<int> changes, ReadOnlySpan<PlannedBurst> bursts, Span<PlannedBurst> sorted)
    {
        Array.Clear(_isChange);
        Array.Clear(_unsent);
        Array.Clear(_waitsAt, 0, bursts.Length);
        _placed.Clear();
        foreach (int position in changes)
        {
            _isChange[position] = true;
            _unsent[_writable[position].Shape.Index]++;
        }

        for (int before = -1; before < _placed.Count;)
        {
            before = _placed.Count;
            for (int i = 0; i < bursts.Length; i++)
            {
                if (_waitsAt[i] >= 0 && (_waitsAt[i] = TryPlace(bursts[i])) < 0)
                {
                    _placed.Add(i);
                }
            }
        }

        for (int i = 0; _placed.Count == bursts.Length && i < bursts.Length; i++)
        {
            sorted[i] = bursts[_placed[i]];
        }

        return _placed.Count == bursts.Length;
    }

    /// <summary>After <see cref="TrySort"/> has failed: lists the joins that hold one circle of waiting bursts together.</summary>
    public void AddJoinsOfCircle(ReadOnlySpan<PlannedBurst> bursts, List<int> joins)
    {
        // Each burst that is left waits for another, so as many steps as there are bursts end on a circle.
        int start = Array.FindIndex(_waitsAt, static index => index >= 0);
        for (int step = 0; step < bursts.Length; step++)
        {
            start = Awaited(bursts, start).Burst;
        }

        int burst = start;
        do
        {
            (burst, int index) = Awaited(bursts, burst);
            AddJoins(bursts[burst], Math.Min(index, _waitsAt[burst]), Math.Max(index, _waitsAt[burst]), joins);
        } while (burst != start);
    }

    private int TryPlace(PlannedBurst burst)
    {
        for (int i = 0; i < burst.Count; i++)
        {
            foreach (RegisterShape earlier in _writable[burst[i]].Shape.Order.Earlier)
            {
                if (_unsent[earlier.Index] > 0)
                {
                    for (int passed = 0; passed < i; passed++)
                    {
                        Count(burst[passed], +1);
                    }

                    return i;
                }
            }

            Count(burst[i], -1);
        }

        return -1;
    }

    private void Count(int position, int step) => _unsent[_writable[position].Shape.Index] += _isChange[position] ? step : 0;

    /// <summary>Where a change lies that keeps a burst waiting.</summary>
    private (int Burst, int Index) Awaited(ReadOnlySpan<PlannedBurst> bursts, int waiting)
    {
        List<RegisterShape> earlier = _writable[bursts[waiting][_waitsAt[waiting]]].Shape.Order.Earlier;
        for (int burst = 0; ; burst++)
        {
            for (int i = burst == waiting ? _waitsAt[burst] : 0; _waitsAt[burst] >= 0 && i < bursts[burst].Count; i++)
            {
                if (_isChange[bursts[burst][i]] && earlier.Contains(_writable[bursts[burst][i]].Shape))
                {
                    return (burst, i);
                }
            }
        }
    }

    /// <summary>Adds the joins, numbered as in <see cref="Planner.Forbidden"/>, that put two places of a burst in one transfer.</summary>
    private void AddJoins(PlannedBurst burst, int from, int to, List<int> joins)
    {
        for (int previous = 0, i = 1; i < burst.Count && previous < to; i++)
        {
            if (_isChange[burst[i]])
            {
                if (i > from)
                {
                    joins.Add(burst[i] < burst[previous] ? _writable.Length + burst.Wrap : burst[i]);
                }

                previous = i;
            }
        }
    }
}
