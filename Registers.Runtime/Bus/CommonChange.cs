namespace Registers;

/// <summary>Sends a change once, to a group, if it is the same for all of the group's members.</summary>
internal sealed class CommonChange(GroupLink group)
{
    private readonly Lane _lane = group.Map.Writes;
    private readonly Planner _planner = new(group.Map);
    private readonly ulong[] _unlike = group.Map.State.NewWords();
    private readonly ulong[] _values = new ulong[group.Map.Writes.Registers.Length];
    private readonly bool[] _due = new bool[group.Map.Writes.Registers.Length];
    private readonly int[] _changes = new int[group.Map.Writes.Registers.Length];
    private int _count;

    /// <summary>False if there is no change, it differs between the chips, or the group does not reach exactly them.</summary>
    public bool Find(ReadOnlySpan<Chip> chips, ReadOnlySpan<ChipState> states)
    {
        group.Begin();
        if (!MarkChanges(chips, states) || chips.Length < 2 || !ReachesExactly(chips))
        {
            return false;
        }

        _count = 0;
        for (int position = 0; position < _due.Length; position++)
        {
            RegisterInfo register = _lane.Registers[position];
            bool alike = FindCommonValue(chips, register, out _values[position]);
            register.Slot.Set(_unlike, alike ? 0 : ulong.MaxValue);
            if (_due[position])
            {
                if (!alike)
                {
                    return false;
                }

                _changes[_count++] = position;
            }
        }

        return _count > 0;
    }

    public void Send(bool singleTransfer)
    {
        if (group.Map.IncrementEnable is { } enable)
        {
            group.EnableIncrement(enable);
        }

        var costs = new Costs(group.Map, group.Options, singleTransfer || group.Options.SingleTransfer);
        foreach (PlannedBurst burst in _planner.Plan(_changes.AsSpan(0, _count), _unlike, costs, counts: true))
        {
            for (int i = 0; i < burst.Count; i++)
            {
                group.Outgoing.Add(_lane.Registers[burst[i]], _values[burst[i]], ulong.MaxValue);
            }

            group.Outgoing.Send(burst.Mode);
        }
    }

    private bool MarkChanges(ReadOnlySpan<Chip> chips, ReadOnlySpan<ChipState> states)
    {
        _due.AsSpan().Clear();
        bool reachable = true;
        for (int i = 0; i < chips.Length; i++)
        {
            Link chip = group.Bus.LinkOf(chips[i]);
            chip.StateWriter.Changes.Find(ChipState.Checked(states[i], chip.Map), withVolatile: true);
            foreach (int position in chip.StateWriter.Changes.Positions)
            {
                if (GroupLink.Twin(group.Map, chip.Map.Writes.Registers[position]) is { CanWrite: true } twin)
                {
                    _due[_lane.PositionOf(twin)] = true;
                }
                else
                {
                    reachable = false;
                }
            }
        }

        return reachable;
    }

    private bool ReachesExactly(ReadOnlySpan<Chip> chips)
    {
        foreach (Link open in group.Bus.Chips)
        {
            bool listed = false;
            foreach (Chip chip in chips)
            {
                listed |= chip.Link == open;
            }

            if (group.Reaches(open) != listed || (listed && !group.MovesAlike(open.Map)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Registers that do more than hold a value, or that decide who hears a burst and how, are left to each chip.</summary>
    private bool FindCommonValue(ReadOnlySpan<Chip> chips, RegisterInfo register, out ulong value)
    {
        value = 0;
        if (!register.IsPassive || group.Map.IncrementEnable?.Register == register)
        {
            return false;
        }

        foreach (GroupInfo info in group.Map.Groups)
        {
            if (info.AddressRegister == register || info.Enable.Register == register)
            {
                return false;
            }
        }

        for (int i = 0; i < chips.Length; i++)
        {
            Link chip = chips[i].Link;
            if (GroupLink.Twin(chip.Map, register) is not { IsPassive: true } twin)
            {
                return false;
            }

            ulong own = chip.StateWriter.Changes.ValueOf(twin);
            if (i > 0 && own != value)
            {
                return false;
            }

            value = own;
        }

        return true;
    }
}
