namespace Registers;

/// <summary>Sends a change once, to a group, if it is the same for all of the group's members.</summary>
internal sealed class CommonChange(GroupMembers members)
{
    private readonly Connection _group = members.Group;
    private readonly RegisterSequence _writable = members.Group.Map.Writable;
    private readonly Planner _planner = new(members.Group.Map);
    private readonly ulong[] _unlike = members.Group.Map.State.NewWords();
    private readonly ulong[] _values = new ulong[members.Group.Map.Writable.Registers.Length];
    private readonly bool[] _due = new bool[members.Group.Map.Writable.Registers.Length];
    private readonly int[] _changes = new int[members.Group.Map.Writable.Registers.Length];
    private int _count;

    /// <summary>False if there is no change, it differs between the chips, or the group does not reach exactly them.</summary>
    public bool Find(ReadOnlySpan<Connection> chips, ReadOnlySpan<ChipState> states)
    {
        if (chips.Length < 2 || !MarkChanges(chips, states) || !ReachesExactly(chips))
        {
            return false;
        }

        _count = 0;
        for (int position = 0; position < _due.Length; position++)
        {
            RegisterInfo register = _writable.Registers[position];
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
        using BusLock.Scope scope = _group.Begin();
        foreach (int position in _changes.AsSpan(0, _count))
        {
            _group.Limits.Admit(_writable.Registers[position], writing: true);
        }

        members.Admit([]);
        if (_group.Map.IncrementEnable is { } enable)
        {
            members.EnableIncrement(enable);
        }

        Costs costs = _group.Limits.CostsOf(singleTransfer);
        foreach (PlannedBurst burst in _planner.Plan(_changes.AsSpan(0, _count), _unlike, costs, counts: true))
        {
            for (int i = 0; i < burst.Count; i++)
            {
                _group.Burst.Add(new(_writable.Registers[burst[i]], _values[burst[i]], ulong.MaxValue));
            }

            _group.Burst.Send(burst.Mode);
        }
    }

    private bool MarkChanges(ReadOnlySpan<Connection> chips, ReadOnlySpan<ChipState> states)
    {
        _due.AsSpan().Clear();
        bool reachable = true;
        for (int i = 0; i < chips.Length; i++)
        {
            Connection chip = chips[i];
            chip.StateWriter.Changes.Find(states[i], withVolatile: true);
            foreach (int position in chip.StateWriter.Changes.Positions)
            {
                if (Likeness.Twin(_group.Map, chip.Map.Writable.Registers[position]) is { CanWrite: true } twin)
                {
                    _due[_writable.PositionOf(twin)] = true;
                }
                else
                {
                    reachable = false;
                }
            }
        }

        return reachable;
    }

    private bool ReachesExactly(ReadOnlySpan<Connection> chips)
    {
        foreach (Connection open in members.Bus.ChipsOnWire)
        {
            bool listed = false;
            foreach (Connection chip in chips)
            {
                listed |= chip == open;
            }

            if (members.Reaches(open) != listed || (listed && !Likeness.MovesAlike(_group.Map, open.Map)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Registers that do more than hold a value, or that decide who hears a burst and how, are left to each chip.</summary>
    private bool FindCommonValue(ReadOnlySpan<Connection> chips, RegisterInfo register, out ulong value)
    {
        value = 0;
        if (!register.IsPassive || register.Page is not null || _group.Map.IncrementEnable?.Register == register)
        {
            return false;
        }

        foreach (GroupInfo info in _group.Map.Groups)
        {
            if (info.AddressRegister == register || info.Enable.Register == register)
            {
                return false;
            }
        }

        for (int i = 0; i < chips.Length; i++)
        {
            Connection chip = chips[i];
            if (
                Likeness.Twin(chip.Map, register) is not { IsPassive: true, Page: null } twin
                || chip.StateWriter.Changes.BitsToRead(twin) != 0
            )
            {
                return false;
            }

            ulong own = chip.StateWriter.Changes.WriteOf(twin).Raw;
            if ((i > 0 && own != value) || twin.Shape.IsLittleEndian != register.Shape.IsLittleEndian)
            {
                return false;
            }

            value = own;
        }

        return true;
    }
}
