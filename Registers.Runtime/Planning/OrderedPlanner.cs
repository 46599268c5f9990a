namespace Registers;

/// <summary>Finds the cheapest bursts that also keep the schema's order, by branch and bound.</summary>
/// <remarks>
/// It plans as if there were no order. If those bursts cannot be put in one, some of them wait for each other, and every good plan
/// lacks one of the joins that tie them together. So it forbids each of those in turn, and plans again.
/// </remarks>
internal sealed class OrderedPlanner(RegisterMap map, Planner planner)
{
    /// <summary>Bounds the search, in changes planned. Past it, the plan still keeps the order, but may not be the cheapest.</summary>
    private const int MaxWork = 40_000;

    private readonly BurstOrder _order = new(map);
    private readonly PlannedBurst[] _best = new PlannedBurst[map.Writable.Registers.Length];
    private readonly List<int> _joins = [];
    private int _bestLength;
    private long _bestCost;
    private int _work;

    /// <inheritdoc cref="Planner.Plan"/>
    public ReadOnlySpan<PlannedBurst> Plan(ReadOnlySpan<int> changes, ulong[] notRewritable, Costs costs, bool counts)
    {
        (_bestCost, _work) = (long.MaxValue, 0);
        Search(changes, notRewritable, costs, counts);
        if (_bestCost == long.MaxValue)
        {
            Search(changes, notRewritable, costs, counts: false); // Registers that each go alone can always be put in order.
        }

        return _best.AsSpan(0, _bestLength);
    }

    private void Search(ReadOnlySpan<int> changes, ulong[] notRewritable, Costs costs, bool counts)
    {
        _work += changes.Length;
        long cost = planner.Cost(changes, notRewritable, costs, counts);
        if (cost >= _bestCost)
        {
            return;
        }

        if (_order.TrySort(changes, planner.Bursts, _best))
        {
            (_bestCost, _bestLength) = (cost, planner.Bursts.Length);
            return;
        }

        int first = _joins.Count;
        _order.AddJoinsOfCircle(planner.Bursts, _joins);
        for (int i = first; i < _joins.Count && cost < _bestCost && _work < MaxWork; i++)
        {
            planner.Forbidden[_joins[i]] = true;
            Search(changes, notRewritable, costs, counts);
            planner.Forbidden[_joins[i]] = false;
        }

        _joins.RemoveRange(first, _joins.Count - first);
    }
}
