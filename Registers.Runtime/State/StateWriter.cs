using System.Numerics;

namespace Registers;

/// <summary>Brings a chip to a state: finds what must be sent, has it planned, and sends it.</summary>
internal sealed class StateWriter(Link link)
{
    private readonly RegisterMap _map = link.Map;
    private readonly Shadow _shadow = link.Shadow;
    private readonly Planner _planner = new(link.Map);
    private readonly ulong[] _target = link.Map.State.NewWords();
    private readonly ulong[] _marks = new ulong[(link.Map.Writes.Registers.Length + 63) / 64];
    private readonly int[] _changes = new int[link.Map.Writes.Registers.Length];
    private int _count;

    private Span<int> Changes => _changes.AsSpan(0, _count);

    public void Apply(ulong[] state, bool singleTransfer)
    {
        if (FindChanges(state).IsEmpty)
        {
            return;
        }

        var costs = new Costs(_map, link.Options, singleTransfer);
        bool counts = _map.IncrementEnable is not { } enable || EnableIncrement(enable, costs);
        for (int i = 0; i < _count; i++)
        {
            RegisterInfo register = _map.Writes.Registers[_changes[i]];
            if (register.Shape.Settling.Length > 0 && _shadow.SettleAfter(register, Outgoing(register)) > TimeSpan.Zero)
            {
                SendAlone(register);
                i--;
            }
        }

        foreach (PlannedBurst burst in _planner.Plan(Changes, _shadow.Stale, costs, counts))
        {
            Send(burst);
        }
    }

    /// <summary>The registers that must be sent, as ascending positions in the map's write lane.</summary>
    public ReadOnlySpan<int> FindChanges(ulong[] state)
    {
        link.Wire.ThrowIfDisposed();
        StateLayout layout = _map.State;
        ulong[] target = _target,
            held = _shadow.Held,
            stale = _shadow.Stale,
            asked = _shadow.Asked;
        state.AsSpan().CopyTo(target);
        foreach (RegisterInfo register in layout.Padded)
        {
            _ = register.Shape.FromStored(register.Slot.Get(target)); // Throws for a value that does not fit.
        }

        if (_map.IncrementEnable is { } enable)
        {
            SetInTarget(enable.Register, _shadow[enable.Register] & enable.Mask);
        }

        for (int word = 0; word < target.Length; word++)
        {
            ulong due = ((target[word] ^ held[word]) & layout.Tracked[word]) | stale[word];
            if (layout.HasEdges)
            {
                asked[word] &= target[word] | ~layout.Pulses[word];
                due |= (target[word] ^ asked[word]) & (layout.Loose[word] | layout.Pulses[word]);
            }

            while (due != 0)
            {
                RegisterInfo register = layout.Owner(word, BitOperations.TrailingZeroCount(due));
                int position = _map.Writes.PositionOf(register);
                _marks[position >> 6] |= 1UL << position;
                due &= ~register.Slot.Mask;
            }
        }

        // Strided arrays interleave, so the order of a state is not that of the addresses. The marks sort in linear time.
        _count = 0;
        for (int word = 0; word < _marks.Length; word++)
        {
            for (ref ulong marks = ref _marks[word]; marks != 0; marks &= marks - 1)
            {
                _changes[_count++] = (word << 6) + BitOperations.TrailingZeroCount(marks);
            }
        }

        return Changes;
    }

    /// <summary>What to send for a register, for the state last given to <see cref="FindChanges"/>.</summary>
    public ulong Outgoing(RegisterInfo register)
    {
        RegisterShape shape = register.Shape;
        BitRoles roles = shape.Roles;
        ulong wanted = StateLayout.Raw(_target, register);
        if (roles.Levels == roles.All)
        {
            return wanted;
        }

        ulong rising = wanted & roles.Pulse & ~StateLayout.Raw(_shadow.Asked, register);
        return BitMask.Blend(roles.Levels, wanted, BitMask.Blend(roles.Reserved, _shadow[register], shape.Idle)) | rising;
    }

    /// <summary>Turns auto-increment on if the state asks for it, a wide register needs it, or it pays. Returns whether it is on.</summary>
    private bool EnableIncrement(RegisterBit enable, Costs costs)
    {
        if (_shadow.IsSet(enable) == true)
        {
            return true;
        }

        bool wanted = (StateLayout.Raw(_target, enable.Register) & enable.Mask) != 0;
        bool due = Remove(enable.Register);
        foreach (int position in Changes)
        {
            RegisterInfo register = _map.Writes.Registers[position];
            wanted |= register.LastAddress != register.Address;
        }

        if (!wanted)
        {
            long toEnable = due ? 0 : costs.Of(enable.Register.Shape.Length);
            wanted =
                toEnable + _planner.Cost(Changes, _shadow.Stale, costs, counts: true)
                < _planner.Cost(Changes, _shadow.Stale, costs, counts: false);
        }

        SetInTarget(enable.Register, wanted ? enable.Mask : 0);
        if (wanted || due)
        {
            SendAlone(enable.Register);
        }

        return wanted;
    }

    private void SetInTarget(RegisterInfo register, ulong bits) =>
        StateLayout.SetRaw(_target, register, StateLayout.Raw(_target, register) | bits);

    private bool Remove(RegisterInfo register)
    {
        int index = Changes.IndexOf(_map.Writes.PositionOf(register));
        if (index >= 0)
        {
            Changes[(index + 1)..].CopyTo(Changes[index..]);
            _count--;
        }

        return index >= 0;
    }

    private void SendAlone(RegisterInfo register)
    {
        Remove(register);
        int position = _map.Writes.PositionOf(register);
        Send(new PlannedBurst(_map.ModeFor(register, register), position, position));
    }

    private void Send(PlannedBurst burst)
    {
        for (int i = 0; i < burst.Count; i++)
        {
            RegisterInfo register = _map.Writes.Registers[burst[i]];
            link.Outgoing.Add(register, Outgoing(register));
        }

        // A pulse counts as spent once it was tried, and a loose value once it has arrived.
        NoteAsked(burst, _map.State.Pulses);
        link.Outgoing.Send(burst.Mode);
        NoteAsked(burst, _map.State.Loose);
    }

    private void NoteAsked(PlannedBurst burst, ulong[] masks)
    {
        for (int i = 0; _map.State.HasEdges && i < burst.Count; i++)
        {
            StateSlot slot = _map.Writes.Registers[burst[i]].Slot;
            _shadow.Asked[slot.Word] = BitMask.Blend(masks[slot.Word] & slot.Mask, _target[slot.Word], _shadow.Asked[slot.Word]);
        }
    }
}
