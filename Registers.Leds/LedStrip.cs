using System.Device.Model;

namespace Registers.Leds;

/// <summary>Several chips as one row of channels, numbered on from chip to chip. Fourteen TLC59116s on a bus make 224.</summary>
[Interface("A strip of TLC591xx LED drivers")]
public sealed class LedStrip : LedOutputs
{
    private readonly ChipOutputs[] _outputs;
    private readonly Connection[] _chips;
    private readonly ChipState[] _states;
    private readonly ChipGroup? _group;

    /// <summary>Joins drivers into a strip, which owns them from here on. They can still be used alone.</summary>
    /// <param name="drivers">The drivers, in the order of their channels. Their chips share a bus, or at least its lock.</param>
    /// <param name="group">
    /// A group that the chips then join, so that a change common to all goes out once. Any other chip that answers it gets that change too,
    /// so the strip does without the group while another open chip does.
    /// </param>
    /// <remarks>Once the strip is disposed, or if this throws, the addresses of the group and the drivers can be opened again.</remarks>
    /// <exception cref="ArgumentException">There is no driver, one is given twice, their locks differ, or a chip cannot be in the group.</exception>
    /// <exception cref="RegisterTransferException">Joining the group failed.</exception>
    public LedStrip(IEnumerable<LedDriver> drivers, ChipGroup? group = null)
        : this(Gather(drivers, group), group) { }

    private LedStrip(ChipOutputs[] outputs, ChipGroup? group)
        : base(outputs)
    {
        (_outputs, _group) = (outputs, group);
        (_chips, _states) = (new Connection[outputs.Length], new ChipState[outputs.Length]);
    }

    /// <summary>A chip that is dead or reset is left out: it would spoil a chain, and the others would acknowledge a group write for it.</summary>
    private protected override Exception? SendTogether(bool together)
    {
        if (_outputs[0].Chip.Bus is not { } bus || (_group is null && bus.Chain is null))
        {
            return null;
        }

        int count = 0;
        foreach (ChipOutputs chip in _outputs)
        {
            (_chips[count], _states[count]) = (chip.Chip.Connection, chip.Wanted.State);
            count += chip.Wanted.IsInStep ? 1 : 0;
        }

        CommonChange? group = count == _outputs.Length ? _group?.CommonChange : null;
        return JointApply.SendTogether(bus, group, _chips.AsSpan(0, count), _states.AsSpan(0, count), together);
    }

    private protected override void ReleaseGroup() => MarkSpare([], _group, isSpare: true);

    private static ChipOutputs[] Gather(IEnumerable<LedDriver> drivers, ChipGroup? group)
    {
        ArgumentNullException.ThrowIfNull(drivers);
        var outputs = new List<ChipOutputs>();
        bool failed = true;
        try
        {
            foreach (LedDriver driver in drivers)
            {
                outputs.Add(driver?.Outputs ?? throw new ArgumentException("One of the drivers is null.", nameof(drivers)));
            }

            if (Refuse(outputs) is { } reason)
            {
                throw new ArgumentException(reason, nameof(drivers));
            }

            outputs.ForEach(chip => group?.Join(chip.Chip));
            failed = false;
            return [.. outputs];
        }
        finally
        {
            MarkSpare(outputs, group, isSpare: failed);
        }
    }

    private static string? Refuse(List<ChipOutputs> outputs) =>
        outputs.Count == 0 ? "A strip needs at least one driver."
        : outputs.DistinctBy(chip => chip.Chip).Count() < outputs.Count ? "A chip can be in a strip only once."
        : outputs.DistinctBy(chip => chip.Chip.SyncRoot).Count() > 1
            ? "The chips of a strip share one lock. Open them on one ChipBus, or give their buses the same syncRoot."
        : null;

    private static void MarkSpare(List<ChipOutputs> outputs, ChipGroup? group, bool isSpare)
    {
        outputs.ForEach(chip => BusDevice.MarkSpare(chip.Chip.Connection, isSpare));
        if (group is not null)
        {
            BusDevice.MarkSpare(group.Connection, isSpare);
        }
    }
}
