using System.Device.Model;

namespace Registers.Leds;

/// <summary>Several chips as one row of channels, numbered on from chip to chip. Fourteen TLC59116s on a bus make 224.</summary>
[Interface("A strip of TLC591xx LED drivers")]
public sealed class LedStrip : LedOutputs
{
    private readonly Chip[] _chips;
    private readonly ChipState[] _states;
    private readonly ChipGroup? _group;

    /// <summary>Joins drivers into a strip, which owns them from here on. They can still be used alone.</summary>
    /// <param name="drivers">The drivers, in the order of their channels. Their chips share a bus, or at least its lock.</param>
    /// <param name="group">
    /// A group that the chips then join, so that a change common to all goes out once. Any other chip that answers it gets that change too,
    /// so the strip does without the group while another open chip does.
    /// </param>
    /// <exception cref="ArgumentException">There is no driver, one is given twice, their locks differ, or a chip cannot be in the group.</exception>
    /// <exception cref="RegisterTransferException">Joining the group failed.</exception>
    public LedStrip(IEnumerable<LedDriver> drivers, ChipGroup? group = null)
        : this(OutputsOf(drivers), group) { }

    private LedStrip(ChipOutputs[] outputs, ChipGroup? group)
        : base(outputs)
    {
        _group = group;
        _chips = Array.ConvertAll(outputs, chip => chip.Chip);
        _states = Array.ConvertAll(outputs, chip => chip.Wanted.State);
        foreach (Chip chip in _chips)
        {
            group?.Join(chip);
        }
    }

    private protected override void Send(bool together)
    {
        _group?.Apply(_chips, _states, together);
        for (int i = 0; _group is null && i < _chips.Length; i++)
        {
            _chips[i].Untyped.Apply(_states[i], together);
        }
    }

    private static ChipOutputs[] OutputsOf(IEnumerable<LedDriver> drivers)
    {
        ArgumentNullException.ThrowIfNull(drivers);
        ChipOutputs[] outputs =
        [
            .. drivers.Select(driver => driver?.Outputs ?? throw new ArgumentException("One of the drivers is null.", nameof(drivers))),
        ];
        string? fault =
            outputs.Length == 0 ? "A strip needs at least one driver."
            : outputs.DistinctBy(chip => chip.Chip).Count() < outputs.Length ? "A chip can be in a strip only once."
            : outputs.DistinctBy(chip => chip.Chip.SyncRoot).Count() > 1
                ? "The chips of a strip share one lock. Open them on one ChipBus, or give their buses the same syncRoot."
            : null;
        return fault is null ? outputs : throw new ArgumentException(fault, nameof(drivers));
    }
}
