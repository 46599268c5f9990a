namespace Registers;

/// <summary>The registers that must be sent to bring a chip to a state, and the value for each.</summary>
internal sealed class StateChanges(RegisterMap map, ChipMemory memory)
{
    private readonly StateLayout _layout = map.State;
    private readonly RegisterSequence _writable = map.Writable;
    private readonly ulong[] _target = map.State.NewWords();

    /// <summary>The state's <see cref="ChipState.Missing"/> registers.</summary>
    private readonly ulong[] _missing = map.State.NewWords();

    /// <summary>The bits that are the reason to send their register.</summary>
    private readonly ulong[] _due = map.State.NewWords();
    private readonly long[] _assignments = new long[map.All.Length];
    private readonly bool[] _isMarked = new bool[map.Writable.Registers.Length];
    private readonly int[] _positions = new int[map.Writable.Registers.Length];
    private int _count;

    /// <summary>What is to be sent, as ascending positions in the writable registers.</summary>
    public ReadOnlySpan<int> Positions => _positions.AsSpan(0, _count);

    /// <summary>Whether any of the changes <see cref="RegisterInfo.NeedsOrderedApply"/>.</summary>
    public bool NeedOrderedApply { get; private set; }

    /// <summary>In the layout of a state, the registers that must not be rewritten to fill a gap.</summary>
    public ulong[] NotRewritable { get; } = map.State.NewWords();

    /// <param name="state">The state to reach.</param>
    /// <param name="withVolatile">Whether the volatile registers that the user set are sent.</param>
    public void Find(ChipState state, bool withVolatile)
    {
        (_count, NeedOrderedApply) = (0, false);
        Array.Clear(_isMarked);
        TakeTarget(state);
        for (int word = 0; word < _target.Length; word++)
        {
            _due[word] = memory.FindDue(word, _target[word], state.StandIns[word]) & ~_missing[word];
            NotRewritable[word] = memory.StaleIn(word) | _missing[word];
        }

        foreach (RegisterInfo register in _writable.Registers)
        {
            if (DueBits(register) != 0 || memory.IsOwedAsLatch(register))
            {
                Mark(register);
            }
        }

        // The state has the last word on a field that is still to be put back.
        for (int i = 0; i < memory.PutBacks.Count; i++)
        {
            (RegisterInfo register, ulong mask, _) = memory.PutBacks[i];
            MarkDue(register, mask & FromState(register));
        }

        if (withVolatile && state.Assignments is { } assignments)
        {
            MarkAssigned(assignments, state.Words);
        }

        for (int position = 0; position < _isMarked.Length; position++)
        {
            if (_isMarked[position])
            {
                _positions[_count++] = position;
            }
        }
    }

    /// <summary>Whether the state has no value for a register.</summary>
    public bool Lacks(RegisterInfo register) => register.Slot.Get(_missing) != 0;

    public void SetInTarget(RegisterInfo register, ulong bits) =>
        StateLayout.SetRaw(_target, register, StateLayout.Raw(_target, register) | bits);

    /// <summary>The bits that the state does not give, and that only a read can.</summary>
    public ulong BitsToRead(RegisterInfo register)
    {
        RegisterShape shape = register.Shape;
        ulong settings = (Lacks(register) ? shape.Roles.Levels : shape.VolatileLevels) & ~DueBits(register);
        return settings | (memory.Trusted(register, shape.UnknownReserved) is null ? shape.UnknownReserved : 0);
    }

    public bool MustBeRead(RegisterInfo register) => register.IsBulkReadable && (BitsToRead(register) & ~register.Shape.Unseen) != 0;

    /// <summary>Whether a read has shown that a register which was in doubt needs no write.</summary>
    public bool IsNeedless(RegisterInfo register)
    {
        ulong tracked = register.Slot.Get(_layout.Tracked);
        return (DueBits(register) & ~tracked) == 0
            && !memory.IsOwedAsLatch(register)
            && !memory.PutBacks.HasAny(register)
            && memory.Trusted(register, tracked) is { } held
            && ((held ^ WriteOf(register).Raw) & tracked) == 0;
    }

    /// <summary>The state's bits, and beside them what the chip holds. It names only the bits that are sent for their own sake.</summary>
    public RegisterWrite WriteOf(RegisterInfo register)
    {
        ulong due = DueBits(register),
            rising = memory.UnspentPulses(register),
            given = FromState(register) | (due & register.Shape.VolatileLevels) | (Lacks(register) ? 0 : rising);
        return new(register, register.Shape.Compose(given, StateLayout.Raw(_target, register), memory[register]), due);
    }

    /// <summary>A pulse counts as spent once it was tried.</summary>
    public void NoteTried(RegisterInfo register) => memory.NoteApplied(register, _layout.Pulses, _target);

    public void NoteArrived(RegisterInfo register)
    {
        memory.NoteApplied(register, _layout.Aliased, _target);
        if ((DueBits(register) & register.Shape.VolatileLevels) != 0)
        {
            memory.NoteSent(register, _assignments[register.Index]);
        }
    }

    private ulong DueBits(RegisterInfo register) => register.Slot.Get(_due);

    /// <summary>The settings that go out as the state has them, whether or not they are due.</summary>
    private ulong FromState(RegisterInfo register) =>
        (register.Slot.Get(_layout.Tracked) | register.Slot.Get(_layout.Aliased)) & ~register.Slot.Get(_missing);

    private void TakeTarget(ChipState state)
    {
        state.Words.AsSpan().CopyTo(_target);
        state.Missing.AsSpan().CopyTo(_missing);
        foreach (RegisterInfo register in _layout.Padded)
        {
            // This throws for a value that does not fit, and of a value with two sides leaves the one to write.
            StateLayout.SetRaw(_target, register, register.Shape.FromStored(register.Slot.Get(_target)));
        }

        if (map.IncrementEnable is { } enable)
        {
            SetInTarget(enable.Register, memory[enable.Register] & enable.Mask);
        }
    }

    private void MarkAssigned(Assignments assignments, ulong[] words)
    {
        foreach (RegisterInfo register in _layout.VolatileRegisters)
        {
            long number = _assignments[register.Index] = assignments.Of(register, words);
            if (number != 0 && !memory.HasSent(register, number))
            {
                MarkDue(register, register.Shape.VolatileLevels);
            }
        }
    }

    private void MarkDue(RegisterInfo register, ulong bits)
    {
        if (bits != 0)
        {
            register.Slot.Set(_due, DueBits(register) | bits);
            Mark(register);
        }
    }

    /// <summary>Marks a register, and the latches without which writing it would do nothing.</summary>
    private void Mark(RegisterInfo register)
    {
        for (RegisterInfo? next = register; next is not null; next = next.Shape.Order.Latch)
        {
            _isMarked[_writable.PositionOf(next)] = true;
            NeedOrderedApply |= next.NeedsOrderedApply;
        }
    }
}
