namespace Registers;

/// <summary>What a chip is believed to hold, and which of it cannot be trusted.</summary>
internal sealed class ChipMemory(RegisterMap map, Listeners listeners)
{
    private readonly StateLayout _layout = map.State;
    private readonly PageSelector? _selector = map.PageSelector;
    private RawWrites? _rawWrites;

    /// <summary>The stale bits of writes that failed, as against those that were merely never known.</summary>
    private readonly ulong[] _unfinished = map.State.NewWords();

    /// <summary>The lasting bits for which <see cref="_held"/> is only the last that was seen, or a reset value that stands in.</summary>
    private readonly ulong[] _unknown = [.. map.State.Lasting];

    /// <summary>The unreadable bits that have not been written since the last reset.</summary>
    private readonly ulong[] _neverSet = [.. map.State.Unreadable];

    /// <summary>What was last read, written or tried, in the layout of a state.</summary>
    private readonly ulong[] _held = [.. map.State.Initial];

    /// <summary>The bits that the next <c>Apply</c> sends because the chip may not hold them.</summary>
    private readonly ulong[] _stale = [.. map.State.SentWhenUnknown];

    /// <summary>The aliased and pulse bits of the state that was last applied or read.</summary>
    private readonly ulong[] _lastApplied = [.. map.State.Initial];

    /// <summary>The latches that have not been written since a register that waits for them was.</summary>
    private readonly ulong[] _owedLatches = map.State.NewWords();

    /// <summary>For each volatile register, the number of the last of the <see cref="Assignments"/> that arrived.</summary>
    private readonly long[] _sentAssignments = new long[map.State.VolatileRegisters.Length > 0 ? map.All.Length : 0];

    public OwedPutBacks PutBacks { get; } = new();

    /// <summary>The page that is known to be selected.</summary>
    public int? Page { get; private set; }

    /// <summary>The unreadable bits of a word for which <see cref="_held"/> has only a reset value that stands in.</summary>
    private ulong StandIns(int word) => _neverSet[word] & _unknown[word] & _layout.Tracked[word];

    /// <summary>The bits of a word of a state that must be sent, because the chip does not hold them or may not.</summary>
    /// <param name="word">Its index.</param>
    /// <param name="target">The state's bits. A pulse that is 0 in them can fire again.</param>
    /// <param name="standIns">Those of them that are only reset values that stand in.</param>
    public ulong FindDue(int word, ulong target, ulong standIns)
    {
        _lastApplied[word] &= target | ~_layout.Pulses[word];
        ulong differing = (target ^ _held[word]) & _layout.Tracked[word],
            sinceLast = (target ^ _lastApplied[word]) & (_layout.Aliased[word] | _layout.Pulses[word]);
        return differing | sinceLast | _stale[word] | (StandIns(word) & ~standIns);
    }

    public ulong StaleIn(int word) => _stale[word];

    public bool IsStale(RegisterInfo register) => register.Slot.Get(_stale) != 0;

    public bool IsOwedAsLatch(RegisterInfo register) => register.Slot.Get(_owedLatches) != 0;

    /// <summary>The pulses that were 0 in the state that was last applied or read.</summary>
    public ulong UnspentPulses(RegisterInfo register) => register.Slot.Get(_layout.Pulses) & ~register.Slot.Get(_lastApplied);

    /// <summary>Keeps some of a register's bits in a state as those that were last applied.</summary>
    public void NoteApplied(RegisterInfo register, ulong[] masks, ulong[] state) =>
        register.Slot.Set(_lastApplied, BitMask.Blend(register.Slot.Get(masks), register.Slot.Get(state), register.Slot.Get(_lastApplied)));

    public bool HasSent(RegisterInfo register, long assignment) => _sentAssignments[register.Index] == assignment;

    public void NoteSent(RegisterInfo register, long assignment) => _sentAssignments[register.Index] = assignment;

    public ulong this[RegisterInfo register] => StateLayout.Raw(_held, register);

    /// <summary>The register's value if the bits under the mask can be trusted, or null.</summary>
    public ulong? Trusted(RegisterInfo register, ulong mask) =>
        (mask & register.Slot.Get(_layout.Lasting) & ~register.Slot.Get(_unknown)) == mask ? this[register] : null;

    /// <summary>Like <see cref="Trusted"/>, but it still counts bits that are doubted only because they lie beside a page, an enable bit or a condition.</summary>
    public ulong? LastKnown(RegisterInfo register, ulong mask) =>
        (mask & register.Slot.Get(_layout.Checkable) & ~register.Slot.Get(_stale)) == mask ? this[register] : Trusted(register, mask);

    public bool? IsSet(RegisterBit bit) => Trusted(bit.Register, bit.Mask) is { } raw ? (raw & bit.Mask) != 0 : null;

    /// <summary>Whether auto-increment is known to be on, or needs no turning on.</summary>
    public bool Counts => map.IncrementEnable is not { } enable || IsSet(enable) == true;

    /// <summary>Whether a register's tracked bits are known to be as in a state.</summary>
    public bool IsKnownToHold(RegisterInfo register, ulong[] state)
    {
        int word = register.Slot.Word;
        return (((_held[word] ^ state[word]) | _stale[word]) & _layout.Tracked[word] & register.Slot.Mask) == 0;
    }

    public bool IsKnownToHold(WriteCondition condition) =>
        Trusted(condition.Register, condition.Field.Mask) is { } raw && condition.HoldsIn(raw);

    /// <summary>The value whose writing changes nothing, if the register holds what it is believed to.</summary>
    public ulong Unchanged(RegisterInfo register) => register.Shape.ToModify(this[register], this[register]);

    /// <summary>That value, if all is known that a write of the bits under the mask must keep. Otherwise null.</summary>
    public ulong? Around(RegisterInfo register, ulong mask) =>
        Trusted(register, register.Unstated & ~mask) is null ? null : Unchanged(register);

    /// <summary>What <c>Modify</c> starts from after a read. A field that is still to be put back has the value that it is owed.</summary>
    public ulong ToModify(RegisterInfo register, ulong read) => PutBacks.AppliedTo(register, register.Shape.ToModify(read, this[register]));

    /// <summary>Makes the write of some bits, which keeps the others as they are in <paramref name="current"/>.</summary>
    /// <exception cref="InvalidOperationException">Nothing tells what one of the others holds.</exception>
    public RegisterWrite Compose(RegisterInfo register, ulong named, ulong bits, ulong current)
    {
        ThrowIfWithoutSource(register, ~named);
        return new(register, register.Shape.Compose(named, bits, current), named);
    }

    /// <exception cref="InvalidOperationException">Nothing tells what one of the bits under the mask holds.</exception>
    public void ThrowIfWithoutSource(RegisterInfo register, ulong mask)
    {
        if ((WithoutSource(register) & mask) is not 0 and var lost)
        {
            throw new InvalidOperationException(
                $"Nothing tells what the {map} holds in {BitMask.Describe(lost)} of {register}: that cannot be read, and is unknown after a reset. Write the whole register first."
            );
        }
    }

    /// <summary>How long the chip must be left alone after this value is written. Null stands for a value that is not known.</summary>
    public TimeSpan SettleAfter(RegisterInfo register, ulong? raw)
    {
        TimeSpan longest = TimeSpan.Zero;
        foreach (BitField field in register.Shape.Settling)
        {
            ulong? held = field.Access == Access.ReadWrite && register.IsBulkReadable ? Trusted(register, field.Mask) : null;
            longest = Delay.Longer(longest, field.SettleAfter(held, raw));
        }

        return longest;
    }

    public void NoteRead(RegisterInfo register, ulong raw)
    {
        StateSlot slot = register.Slot;
        NoteContradiction(register, raw);
        ulong shown = _layout.Shown[slot.Word] & slot.Mask;
        _held[slot.Word] = BitMask.Blend(shown, register.Shape.ToStored(raw) << slot.Shift, _held[slot.Word]);
        _stale[slot.Word] &= ~shown | _layout.Aliased[slot.Word];
        _unknown[slot.Word] &= ~shown;
        _neverSet[slot.Word] &= ~shown;
        if (_selector is { } selector && selector.Register == register && (selector.Mask & register.Shape.Unseen) == 0)
        {
            Page = selector.PageIn(raw);
        }
    }

    /// <summary>Takes in a read that is only a check. A register that differs is sent again.</summary>
    public void NoteCheck(RegisterInfo register, ulong raw)
    {
        NoteContradiction(register, raw);
        if (((raw ^ this[register]) & register.Slot.Get(_layout.Checkable)) != 0)
        {
            Doubt(register);
        }
    }

    /// <summary>Keeps a written value. One that may not have arrived is kept as stale, so that it can be sent again.</summary>
    public void NoteWrite(in RegisterWrite write, bool arrived)
    {
        (RegisterInfo register, ulong raw, ulong named) = write;
        BitRoles roles = register.Shape.Roles;
        StateSlot slot = register.Slot;
        StateLayout.SetRaw(_held, register, BitMask.Blend(roles.Levels | roles.Reserved, raw, this[register]));
        _neverSet[slot.Word] &= ~slot.Mask;
        PutBacks.NoteWrite(write, arrived);
        if (!arrived)
        {
            _stale[slot.Word] |= _layout.Aliased[slot.Word] & slot.Mask;
            DoubtWrite(register);
            return;
        }

        Trust(register);
        slot.Set(_owedLatches, 0);
        register.Shape.Order.Latch?.Slot.Set(_owedLatches, ulong.MaxValue);
        if (_selector?.IsTouchedBy(register) == true)
        {
            Page = register == _selector.Register ? _selector.PageIn(raw) : null;
        }

        listeners.NoteWrite(register, this[register], named);
    }

    /// <summary>Takes in a write that may have left anything in a register.</summary>
    public void DoubtWrite(RegisterInfo register)
    {
        Doubt(register);
        register.Shape.Order.Latch?.Slot.Set(_owedLatches, ulong.MaxValue);
    }

    /// <summary>Takes in that a register was to be sent when a transfer failed, so that no <c>ReadState</c> lets it off.</summary>
    public void NoteUnfinished(RegisterInfo register) => register.Slot.Set(_unfinished, register.Slot.Get(_stale));

    /// <summary>Has the next <c>Apply</c> send a register.</summary>
    public void Doubt(RegisterInfo register)
    {
        Page = _selector?.IsTouchedBy(register) == true ? null : Page;
        register.Slot.Set(_unknown, ulong.MaxValue);
        _stale[register.Slot.Word] |= _layout.Tracked[register.Slot.Word] & register.Slot.Mask;
        NoteUnfinished(register);
    }

    /// <summary>The one place where what is known of the chip as a whole ends.</summary>
    public void Forget(Loss loss)
    {
        if ((loss & Loss.Preparation) != 0)
        {
            Page = null;
            foreach (RegisterInfo register in map.Preparing)
            {
                register.Slot.Set(_unknown, ulong.MaxValue);
            }

            // What cannot be read again stays as it is remembered.
            foreach (RegisterInfo register in map.ScaleSettings)
            {
                register.Slot.Set(_unknown, register.Slot.Get(_unknown) | register.Slot.Get(_layout.Checkable));
            }
        }

        for (int i = 0; (loss & Loss.Registers) != 0 && i < _held.Length; i++)
        {
            _unknown[i] = ulong.MaxValue;
            _stale[i] |= _layout.SentWhenUnknown[i];

            // Of registers that overlap, only those that a state has set may be sent, or the others would undo them.
            _lastApplied[i] = BitMask.Blend(_layout.Aliased[i], _layout.Initial[i], _lastApplied[i]);
        }

        for (int i = 0; (loss & Loss.UnreadableBits) != 0 && i < _held.Length; i++)
        {
            _held[i] = BitMask.Blend(_layout.Unreadable[i], _layout.Initial[i], _held[i]);
            _neverSet[i] = _layout.Unreadable[i];
            _unfinished[i] &= ~_layout.Unreadable[i];
        }

        if ((loss & Loss.PutBacks) != 0)
        {
            PutBacks.Clear();
        }
    }

    /// <summary>Takes in bytes that the runtime did not compose for this chip. Returns how long it must be left alone.</summary>
    public TimeSpan NoteBytes(int address, ReadOnlySpan<byte> wire, Arrival arrival) =>
        (_rawWrites ??= new(map, this)).Note(address, wire, arrival);

    /// <summary>Takes in that any register may have changed. Returns how long the chip must be left alone.</summary>
    public TimeSpan NoteLoss(Loss loss)
    {
        Forget(loss);
        TimeSpan settle = TimeSpan.Zero;
        foreach (RegisterInfo register in map.All)
        {
            settle = Delay.Longer(settle, SettleAfter(register, null));
        }

        return settle;
    }

    /// <summary>Takes in a reset that certainly happened, and returns how long the chip must be left alone.</summary>
    public TimeSpan NoteReset()
    {
        TimeSpan settle = TimeSpan.Zero;
        foreach (RegisterInfo register in map.All)
        {
            settle = Delay.Longer(settle, SettleAfter(register, register.ResetValue));
        }

        Forget(Loss.Everything);
        _layout.Initial.CopyTo(_held, 0);
        foreach (RegisterInfo register in map.All)
        {
            if (register.ResetValue is not null)
            {
                Trust(register);
            }
        }

        Array.Clear(_owedLatches);
        Array.Clear(_sentAssignments);
        listeners.NoteReset();
        return settle;
    }

    /// <summary>After all was read: makes that the state for which <c>Apply</c> sends nothing but what is owed, and copies it out.</summary>
    public void TakeAsState(ChipState state)
    {
        _held.CopyTo(_lastApplied, 0);
        _held.CopyTo(state.Words, 0);
        Array.Clear(state.Missing);
        for (int i = 0; i < _stale.Length; i++)
        {
            _stale[i] &= ~_layout.Aliased[i];
            state.StandIns[i] = StandIns(i) & ~_layout.UnknownAtReset[i];
        }

        foreach (RegisterInfo register in map.Writable.Registers)
        {
            StateSlot slot = register.Slot;
            slot.Set(state.Missing, WithoutSource(register) == 0 ? 0 : ulong.MaxValue);
            if (PutBacks.HasAny(register))
            {
                StateLayout.SetRaw(state.Words, register, PutBacks.AppliedTo(register, this[register]));
            }

            // What could not be read, and was never set, is left as the chip has it until a state chooses a value.
            if ((((slot.Get(_held) ^ slot.Get(_layout.Initial)) | slot.Get(_unfinished)) & slot.Get(_stale)) == 0)
            {
                slot.Set(_stale, 0);
            }
        }
    }

    /// <summary>The settings that neither the user, nor the chip, nor the schema has given.</summary>
    private ulong WithoutSource(RegisterInfo register) => register.Shape.IsResetUnknown ? register.Slot.Get(_neverSet) : 0;

    private void Trust(RegisterInfo register)
    {
        StateSlot slot = register.Slot;
        _stale[slot.Word] &= ~slot.Mask;
        _unknown[slot.Word] &= ~slot.Mask;
        _unfinished[slot.Word] &= ~slot.Mask;
    }

    private void NoteContradiction(RegisterInfo register, ulong read)
    {
        if (((read ^ this[register]) & register.Slot.Get(_layout.Checkable) & ~register.Slot.Get(_stale)) != 0)
        {
            listeners.Contradict(register, read);
        }
    }
}
