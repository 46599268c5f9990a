namespace Registers;

/// <summary>
/// A jump of the pointer that joins two runs of registers into one burst: a tail that ends at <paramref name="From"/>
/// and a head that starts at <paramref name="To"/>. All four numbers are positions in the writable registers.
/// </summary>
/// <param name="Index">The position among the map's wraps.</param>
/// <param name="Mode">The mode that jumps there.</param>
/// <param name="From">The last register before the jump.</param>
/// <param name="To">The first register after it.</param>
/// <param name="LowestTail">A burst that starts lower never gets to the jump.</param>
/// <param name="HighestHead">Past this, the mode jumps again.</param>
internal sealed record Wrap(int Index, IncrementMode Mode, int From, int To, int LowestTail, int HighestHead)
{
    public static Wrap[] FindAll(PointerLayout pointer, RegisterSequence writable)
    {
        var wraps = new List<Wrap>();
        if (pointer.Style != CompilerServices.IncrementStyle.Modes)
        {
            return [];
        }

        bool oneModeSpansAll = pointer.Modes.Any(mode => mode.First == 0 && mode.Last == pointer.Top);
        foreach (IncrementMode mode in pointer.Modes.Where(mode => mode.Counts).DistinctBy(mode => (mode.First, mode.Last)))
        {
            int highestInRange = Array.FindLastIndex(writable.Registers, register => register.LastAddress <= mode.Last);
            Add(mode, mode.Last, mode.First, 0, highestInRange);

            // From above its range, a mode counts to the top and goes on at 0.
            if (mode.Last < pointer.Top && !oneModeSpansAll)
            {
                int lowestAbove = Array.FindIndex(writable.Registers, register => register.Address > mode.Last);
                Add(mode, pointer.Top, 0, lowestAbove, highestInRange);
            }
        }

        return [.. wraps];

        void Add(IncrementMode mode, int fromAddress, int toAddress, int lowestTail, int highestHead)
        {
            int from = Array.FindIndex(writable.Registers, register => register.LastAddress == fromAddress);
            int to = Array.FindIndex(writable.Registers, register => register.Address == toAddress);
            if (to >= 0 && from > to && lowestTail >= 0)
            {
                wraps.Add(new Wrap(wraps.Count, mode, from, to, lowestTail, highestHead));
            }
        }
    }
}
