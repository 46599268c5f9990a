using System.Numerics;

namespace Registers;

/// <summary>The registers that must be sent to bring a chip to a state, and the value for each.</summary>
internal sealed class StateChanges(RegisterMap map, ChipMemory memory)
{
    private readonly StateLayout _layout = map.State;
    private readonly RegisterSequence _writable = map.Writable;
    private readonly ulong[] _target = map.State.NewWords();

    /// <summary>The bits that are the reason to send their register.</summary>
    private readonly ulong[] _due = map.State.NewWords();

    /// <summary>The raw values of the registers that need no care.</summary>
    private readonly ulong[] _raw = map.State.NewWords();
    private readonly long[] _assignments = new long[memory.SentAssignments.Length];
    private readonly ulong[] _marks = new ulong[(map.Writable.Registers.Length + 63) / 64];
    private readonly int[] _positions = new int[map.Writable.Registers.Length];
    private int _count;

    /// <summary>What is still to be sent, as ascending positions in the writable registers.</summary>
    public ReadOnlySpan<int> Positions => _positions.AsSpan(0, _count);

    /// <summary>Whether any of the changes <see cref="RegisterInfo.NeedsCare"/>.</summary>
    public bool NeedCare { get; private set; }

    /// <summary>Whether anything that the chip holds is in doubt.</summary>
    public bool AnyIsStale { get; private set; }

    /// <param name="state">The state to reach.</param>
    /// <param name="withVolatile">Whether the volatile registers that the user set are sent.</param>
    public void Find(ChipState state, bool withVolatile)
    {
        (_count, NeedCare) = (0, false);
        TakeTarget(state);
        ulong[] target = _target,
            held = memory.Held,
            stale = memory.Stale,
            tracked = _layout.Tracked;
        (int[] positionAt, ulong[] marks, ulong[] topBits) = (_writable.PositionAtByte, _marks, _layout.TopBits);
        (bool hasPulsesOrAliases, bool hasLatches) = (_layout.HasPulsesOrAliases, _layout.HasLatches);
        ulong anyStale = 0;
        for (int word = 0; word < target.Length; word++)
        {
            ulong due = ((target[word] ^ held[word]) & tracked[word]) | stale[word];
            anyStale |= stale[word];
            if (hasPulsesOrAliases)
            {
                memory.LastApplied[word] &= target[word] | ~_layout.Pulses[word];
                due |= (target[word] ^ memory.LastApplied[word]) & (_layout.Aliased[word] | _layout.Pulses[word]);
            }

            _due[word] = due;
            due |= hasLatches ? memory.OwedLatches[word] : 0;

            // Adding ones to each register's lower bits carries into its top bit if any of them is due.
            ulong top = topBits[word];
            for (ulong left = (((due & ~top) + ~top) | due) & top; left != 0; left &= left - 1)
            {
                int position = positionAt[(8 * word) + (BitOperations.TrailingZeroCount(left) >> 3)];
                marks[position >> 6] |= 1UL << position;
                if (_writable.Places[position].NeedsCare)
                {
                    MarkWithCare(_writable.Registers[position]);
                }
            }
        }

        AnyIsStale = anyStale != 0;
        if (withVolatile && state.Assignments is { } assignments)
        {
            MarkAssigned(assignments, state.Words);
        }

        // Strided arrays interleave, so the order of a state is not that of the addresses. The marks sort in linear time.
        (int[] positions, int count) = (_positions, 0);
        for (int word = 0; word < marks.Length; word++)
        {
            for (ulong left = marks[word]; left != 0; left &= left - 1)
            {
                positions[count++] = (word << 6) + BitOperations.TrailingZeroCount(left);
            }

            marks[word] = 0;
        }

        _count = count;
    }

    public bool Contains(RegisterInfo register) => Positions.BinarySearch(_writable.PositionOf(register)) >= 0;

    /// <summary>Makes a register one of the changes, with these bits set.</summary>
    public void Add(RegisterInfo register, ulong bits)
    {
        SetInTarget(register, bits);
        if (Positions.BinarySearch(_writable.PositionOf(register)) is < 0 and var missing)
        {
            Positions[~missing..].CopyTo(_positions.AsSpan(~missing + 1));
            (_positions[~missing], _count) = (_writable.PositionOf(register), _count + 1);
        }
    }

    public void Remove(RegisterInfo register)
    {
        if (Positions.BinarySearch(_writable.PositionOf(register)) is >= 0 and var index)
        {
            Positions[(index + 1)..].CopyTo(_positions.AsSpan(index));
            _count--;
        }
    }

    /// <summary>The bits of a register that are sent for their own sake, and not because they lie beside those.</summary>
    public ulong DueBits(RegisterInfo register) => register.Slot.Get(_due);

    /// <summary>The volatile bits that must go out as the chip has them, because the user did not set them.</summary>
    public ulong BitsToKeep(RegisterInfo register) => register.Shape.VolatileLevels & ~DueBits(register);

    /// <summary>Whether a read has shown that a register which was in doubt needs no write.</summary>
    public bool IsNeedless(RegisterInfo register)
    {
        ulong tracked = register.Slot.Get(_layout.Tracked);
        return (DueBits(register) & ~tracked) == 0
            && register.Slot.Get(memory.OwedLatches) == 0
            && memory.Trusted(register, tracked) is { } held
            && ((held ^ StateLayout.Raw(_target, register)) & tracked) == 0;
    }

    public ulong ValueOf(RegisterInfo register)
    {
        StateSlot slot = register.Slot;
        ulong assigned = (DueBits(register) & register.Shape.VolatileLevels) << slot.Shift,
            rising = _target[slot.Word] & _layout.Pulses[slot.Word] & ~memory.LastApplied[slot.Word];
        int word = slot.Word;
        ulong fromState = _layout.Tracked[word] | _layout.Aliased[word] | assigned;
        ulong raw = RawWord(_layout.Bias[word], fromState, _target[word], _layout.Kept[word], memory.Held[word], _layout.Initial[word]);
        return ((raw | rising) >> slot.Shift) & register.Shape.Roles.All;
    }

    /// <summary>Works out what <see cref="Serialize(in PlannedBurst, Span{byte})"/> sends, for all registers at once.</summary>
    public void PrepareValues()
    {
        (ulong[] raw, ulong[] target, ulong[] held) = (_raw, _target, memory.Held);
        (ulong[] bias, ulong[] tracked, ulong[] kept, ulong[] initial) = (_layout.Bias, _layout.Tracked, _layout.Kept, _layout.Initial);
        for (int word = 0; word < raw.Length; word++)
        {
            raw[word] = RawWord(bias[word], tracked[word], target[word], kept[word], held[word], initial[word]);
        }
    }

    /// <summary>Puts the values of a burst on the wire, none of which <see cref="RegisterInfo.NeedsCare"/> to be sent. Returns their length.</summary>
    public int Serialize(in PlannedBurst burst, Span<byte> wire)
    {
        int length = Serialize(burst.First, burst.Last, wire);
        return burst.Wrap < 0 ? length : length + Serialize(burst.FirstAfterWrap, burst.LastAfterWrap, wire[length..]);
    }

    /// <summary>Tells the chip's memory that all the changes have arrived, none of which needed care.</summary>
    public void NoteAllArrived() => memory.NoteApplied(_target);

    /// <summary>A pulse counts as spent once it was tried.</summary>
    public void NoteTried(RegisterInfo register) => KeepAsApplied(register.Slot, _layout.Pulses);

    public void NoteArrived(RegisterInfo register)
    {
        KeepAsApplied(register.Slot, _layout.Aliased);
        if ((DueBits(register) & register.Shape.VolatileLevels) != 0)
        {
            memory.SentAssignments[register.Index] = _assignments[register.Index];
        }
    }

    private void KeepAsApplied(StateSlot slot, ulong[] masks) =>
        memory.LastApplied[slot.Word] = BitMask.Blend(masks[slot.Word] & slot.Mask, _target[slot.Word], memory.LastApplied[slot.Word]);

    private void TakeTarget(ChipState state)
    {
        state.Words.AsSpan().CopyTo(_target);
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

    private void SetInTarget(RegisterInfo register, ulong bits) =>
        StateLayout.SetRaw(_target, register, StateLayout.Raw(_target, register) | bits);

    private void MarkAssigned(Assignments assignments, ulong[] words)
    {
        foreach (RegisterInfo register in _layout.VolatileRegisters)
        {
            long number = _assignments[register.Index] = assignments.Of(register, words);
            if (number != 0 && number != memory.SentAssignments[register.Index])
            {
                register.Slot.Set(_due, DueBits(register) | register.Shape.VolatileLevels);
                MarkWithCare(register);
            }
        }
    }

    /// <summary>Marks a register, and the latches without which writing it would do nothing.</summary>
    private void MarkWithCare(RegisterInfo register)
    {
        NeedCare = true;
        for (RegisterInfo? next = register; next is not null; next = next.Shape.Order.Latch)
        {
            int position = _writable.PositionOf(next);
            _marks[position >> 6] |= 1UL << position;
        }
    }

    /// <summary>The raw values of a word's registers: some bits from the state, some as the chip has them, and the others harmless.</summary>
    private static ulong RawWord(ulong bias, ulong fromState, ulong state, ulong fromChip, ulong held, ulong idle) =>
        bias ^ BitMask.Blend(fromState, state, BitMask.Blend(fromChip, held, idle));

    private int Serialize(int first, int last, Span<byte> wire)
    {
        (int length, ulong[] raw) = (0, _raw);
        foreach (ref readonly RegisterSequence.Place place in _writable.Places.AsSpan(first, last - first + 1))
        {
            WireBytes.Put(raw[place.Word] >> place.Shift, wire.Slice(length, place.Length), place.IsLittleEndian);
            length += place.Length;
        }

        return length;
    }
}
