namespace Registers.Tests.Runtime;

/// <summary>A register as the search sees it.</summary>
internal sealed record Spot(int Address, int Span, int Bytes, bool CanWrite, bool CanBridge)
{
    /// <summary>The addresses of the registers that must go first if they are changed.</summary>
    public List<int> After { get; } = [];
}

/// <summary>
/// The least cost of writing some registers, found without the planner's ideas: it lists every burst that the pointer rules allow,
/// and tries every sequence of them.
/// </summary>
/// <param name="spots">The registers.</param>
/// <param name="ranges">The first and last address of each counting mode.</param>
internal sealed class ExhaustiveSearch(Spot[] spots, (int First, int Last)[] ranges)
{
    /// <param name="changed">The registers to write.</param>
    /// <param name="perTransfer">The cost of a transfer without its data.</param>
    /// <param name="mostBytes">The most data in one.</param>
    /// <param name="once">Whether a changed register may be written only once.</param>
    public long Cheapest(Spot[] changed, long perTransfer, int mostBytes, bool once)
    {
        // By the changes that a burst writes, and those that must have been written before it.
        var bursts = new Dictionary<(int Covered, int Needed), long>();
        foreach (Spot start in spots)
        {
            foreach ((int, int)? range in ranges.Select(range => ((int, int)?)range).Append(null))
            {
                (int covered, int needed, int bytes) = (0, 0, 0);
                foreach (Spot spot in Path(start, range).Take(2 * spots.Length))
                {
                    int index = Array.IndexOf(changed, spot);
                    bytes += spot.Bytes;
                    if (bytes > mostBytes || !(index >= 0 || spot.CanBridge) || (once && index >= 0 && (covered >> index & 1) == 1))
                    {
                        break;
                    }

                    needed |= changed.Index().Where(item => spot.After.Contains(item.Item.Address)).Sum(item => 1 << item.Index) & ~covered;
                    covered |= index >= 0 ? 1 << index : 0;
                    bursts[(covered, needed)] = Math.Min(
                        bursts.GetValueOrDefault((covered, needed), long.MaxValue),
                        perTransfer + (9L * bytes)
                    );
                }
            }
        }

        long[] best = new long[1 << changed.Length];
        for (int left = 1; left < best.Length; left++)
        {
            best[left] = bursts
                .Where(burst =>
                    (burst.Key.Covered & left) != 0 && (burst.Key.Needed & left) == 0 && (!once || (burst.Key.Covered & ~left) == 0)
                )
                .Min(burst => burst.Value + best[left & ~burst.Key.Covered]);
        }

        return best[^1];
    }

    private IEnumerable<Spot> Path(Spot start, (int First, int Last)? range)
    {
        int top = ranges.Select(mode => mode.Last).DefaultIfEmpty(-1).Max();
        for (Spot? spot = start; spot is not null;)
        {
            yield return spot;
            int end = spot.Address + spot.Span - 1;
            if (range is not var (first, last) || end > top)
            {
                break;
            }

            int next =
                end == last ? first
                : end == top ? 0
                : end + 1;
            if (end == top && next == 0)
            {
                break; // A write that runs off the end of the map is a fault.
            }

            spot = Array.Find(spots, candidate => candidate.Address == next);
        }
    }
}
