namespace Registers;

/// <summary>
/// A jump of the pointer that joins two runs of registers into one burst: a tail that ends at <paramref name="From"/>
/// and a head that starts at <paramref name="To"/>. Both are positions in the writable registers.
/// </summary>
/// <param name="Index">The position among the map's wraps.</param>
/// <param name="Mode">The mode that jumps there.</param>
/// <param name="From">The last register before the jump.</param>
/// <param name="To">The first register after it.</param>
internal sealed record Wrap(int Index, IncrementMode Mode, int From, int To)
{
    /// <summary>The wraps of the chip's modes, but not one off the end of its map or of a write page, which count as faults.</summary>
    public static Wrap[] FindAll(PointerLayout pointer, RegisterSequence writable)
    {
        var wraps = new List<Wrap>();
        foreach (
            IncrementMode mode in pointer
                .Modes.Where(mode => mode.Counts && pointer.WritePage == 0)
                .DistinctBy(mode => (mode.First, mode.Last))
        )
        {
            int from = Array.FindIndex(writable.Registers, register => register.LastAddress == mode.Last);
            int to = Array.FindIndex(writable.Registers, register => register.Address == mode.First);
            if (to >= 0 && from > to && Verdicts.OnLeaving(pointer, mode, mode.Last) == WireFault.None)
            {
                wraps.Add(new Wrap(wraps.Count, mode, from, to));
            }
        }

        return [.. wraps];
    }
}
