using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Registers;

/// <summary>What a chip is believed to hold, and which of it cannot be trusted.</summary>
internal sealed class ChipMemory(RegisterMap map, Listeners listeners)
{
    private readonly StateLayout _layout = map.State;
    private readonly PageSelector? _selector = map.PageSelector;
    private readonly bool _hasRules = map.PageSelector is not null || map.State.HasLatches;

    /// <summary>The stale bits of writes that failed, as against those that were merely never known.</summary>
    private readonly ulong[] _unfinished = map.State.NewWords();

    /// <summary>The bytes of the last frame, until anything may have become stale. Frame after frame then has no marks to clear.</summary>
    private (int Offset, int Length) _trustedFrame;

    /// <summary>What was last read, written or tried, in the layout of a state.</summary>
    public ulong[] Held { get; } = [.. map.State.Initial];

    /// <summary>The bits that the chip may not hold, which the next <c>Apply</c> sends.</summary>
    public ulong[] Stale { get; } = [.. map.State.Tracked];

    /// <summary>The aliased and pulse bits of the state that was last applied or read.</summary>
    public ulong[] LastApplied { get; } = [.. map.State.Initial];

    /// <summary>The latches that have not been written since a register that waits for them was.</summary>
    public ulong[] OwedLatches { get; } = map.State.NewWords();

    /// <summary>For each volatile register, the number of the last of the <see cref="Assignments"/> that arrived.</summary>
    public long[] SentAssignments { get; } = new long[map.State.VolatileRegisters.Length > 0 ? map.All.Length : 0];

    /// <summary>The page that is known to be selected.</summary>
    public int? Page { get; private set; }

    public ulong this[RegisterInfo register] => StateLayout.Raw(Held, register);

    /// <summary>The register's value if the bits under the mask can be trusted, or null.</summary>
    public ulong? Trusted(RegisterInfo register, ulong mask) =>
        (mask & register.Slot.Get(_layout.Tracked) & ~register.Slot.Get(Stale)) == mask ? this[register] : null;

    public bool? IsSet(RegisterBit bit) => Trusted(bit.Register, bit.Mask) is { } raw ? (raw & bit.Mask) != 0 : null;

    /// <summary>Whether auto-increment is known to be on, or needs no turning on.</summary>
    public bool Counts => map.IncrementEnable is not { } enable || IsSet(enable) == true;

    /// <summary>Whether a register's tracked bits are known to be as in a state.</summary>
    public bool IsKnownToHold(RegisterInfo register, ulong[] state)
    {
        int word = register.Slot.Word;
        return (((Held[word] ^ state[word]) | Stale[word]) & _layout.Tracked[word] & register.Slot.Mask) == 0;
    }

    public bool IsKnownToHold(WriteCondition condition) =>
        Trusted(condition.Register, condition.Field.Mask) is { } raw && condition.HoldsIn(raw);

    /// <summary>The value whose writing changes nothing, if the register holds what it is believed to.</summary>
    public ulong Unchanged(RegisterInfo register) => register.Shape.ToModify(this[register], this[register]);

    /// <summary>How long the chip must be left alone after this value is written. Null stands for a value that is not known.</summary>
    public TimeSpan SettleAfter(RegisterInfo register, ulong? raw)
    {
        TimeSpan longest = TimeSpan.Zero;
        foreach (BitField field in register.Shape.Settling)
        {
            bool becomes = raw is not { } value || field.Get(value) == field.SettleValue;
            bool alreadyIs =
                field.Access == Access.ReadWrite
                && register.IsBulkReadable
                && Trusted(register, field.Mask) is { } held
                && field.Get(held) == field.SettleValue;
            if (becomes && !alreadyIs && field.SettleTime > longest)
            {
                longest = field.SettleTime;
            }
        }

        return longest;
    }

    public void NoteRead(RegisterInfo register, ulong raw)
    {
        StateSlot slot = register.Slot;
        if (listeners.Owners.Length > 0)
        {
            NoteContradiction(register, raw);
        }

        ulong shown = _layout.Shown[slot.Word] & slot.Mask;
        Held[slot.Word] = BitMask.Blend(shown, register.Shape.ToStored(raw) << slot.Shift, Held[slot.Word]);
        Stale[slot.Word] &= ~shown | _layout.Aliased[slot.Word];
        if (_selector is { } selector && selector.Register == register && (selector.Mask & register.Shape.Unseen) == 0)
        {
            Page = selector.PageIn(raw);
        }
    }

    public void ForgetPage() => Page = null;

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
    /// <param name="register">The register.</param>
    /// <param name="raw">What was sent.</param>
    /// <param name="changed">The bits that the writer meant to set.</param>
    /// <param name="arrived">Whether the transfer succeeded.</param>
    public void NoteWrite(RegisterInfo register, ulong raw, ulong changed, bool arrived)
    {
        BitRoles roles = register.Shape.Roles;
        StateSlot slot = register.Slot;
        ulong kept = roles.Levels | roles.Reserved;
        slot.Set(Held, register.Shape.ToStored(kept == roles.All ? raw : BitMask.Blend(kept, raw, this[register])));
        if (!arrived)
        {
            Stale[slot.Word] |= _layout.Aliased[slot.Word] & slot.Mask;
            DoubtWrite(register);
            return;
        }

        Stale[slot.Word] &= ~slot.Mask;
        _unfinished[slot.Word] &= ~slot.Mask;
        if (_hasRules)
        {
            NoteRules(register, raw);
        }

        if (listeners.HearWrites)
        {
            listeners.NoteWrite(register, this[register], changed);
        }
    }

    /// <summary>Takes in at once that every tracked bit now holds a state's value. Nobody may be listening.</summary>
    public void NoteApplied(ulong[] state)
    {
        (ulong[] held, ulong[] stale, ulong[] tracked) = (Held, Stale, _layout.Tracked);
        for (int word = 0; word < held.Length; word++)
        {
            held[word] = BitMask.Blend(tracked[word], state[word], held[word]);
            if (stale[word] != 0)
            {
                stale[word] = _unfinished[word] = 0;
            }
        }
    }

    /// <summary>Takes in a write that may have left anything in a register.</summary>
    public void DoubtWrite(RegisterInfo register)
    {
        Doubt(register);
        register.Shape.Order.Latch?.Slot.Set(OwedLatches, ulong.MaxValue);
    }

    /// <summary>Takes in that a register was to be sent when a transfer failed, so that no <c>ReadState</c> lets it off.</summary>
    public void NoteUnfinished(RegisterInfo register) => register.Slot.Set(_unfinished, register.Slot.Get(Stale));

    /// <summary>Keeps the first values of an array of plain bytes, and returns the burst that writes them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> NoteFrame(RegisterInfo first, ReadOnlySpan<byte> values)
    {
        int offset = first.Slot.Offset;
        Span<byte> burst = MemoryMarshal.AsBytes(Held.AsSpan()).Slice(offset - 1, 1 + values.Length);
        burst[0] = (byte)first.FramePointer;
        values.CopyTo(burst[1..]);
        if (_trustedFrame != (offset, values.Length))
        {
            MemoryMarshal.AsBytes(Stale.AsSpan()).Slice(offset, values.Length).Clear();
            _trustedFrame = (offset, values.Length);
        }

        return burst;
    }

    public void TellFrame(RegisterInfo first, ReadOnlySpan<byte> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            listeners.NoteWrite(map.All[first.Index + i], values[i], byte.MaxValue);
        }
    }

    public void DoubtFrame(RegisterInfo first, int count)
    {
        for (int i = 0; i < count; i++)
        {
            Doubt(map.All[first.Index + i]);
        }
    }

    public void Doubt(RegisterInfo register)
    {
        _trustedFrame = default;
        Page = register == _selector?.Register ? null : Page;
        Stale[register.Slot.Word] |= _layout.Tracked[register.Slot.Word] & register.Slot.Mask;
        NoteUnfinished(register);
    }

    /// <summary>Doubts everything but volatile bits, whose old values must not come back.</summary>
    public void DoubtAll()
    {
        (_trustedFrame, Page) = (default, null);
        for (int i = 0; i < Stale.Length; i++)
        {
            Stale[i] |= _layout.Tracked[i];

            // Of registers that overlap, only those that a state has set may be sent, or the others would undo them.
            LastApplied[i] = BitMask.Blend(_layout.Aliased[i], _layout.Initial[i], LastApplied[i]);
        }
    }

    /// <summary>Takes in a reset, and returns how long the chip must be left alone.</summary>
    public TimeSpan NoteReset()
    {
        (_trustedFrame, Page) = (default, null);
        TimeSpan settle = TimeSpan.Zero;
        foreach (RegisterInfo register in map.All)
        {
            settle = Delay.Longer(settle, SettleAfter(register, register.ResetValue));
            StateLayout.SetRaw(Held, register, register.Shape.Idle);
            register.Slot.Set(Stale, register.ResetValue is null ? register.Slot.Get(_layout.Tracked) : 0);
        }

        for (int i = 0; i < LastApplied.Length; i++)
        {
            LastApplied[i] = BitMask.Blend(_layout.Aliased[i], _layout.Initial[i], LastApplied[i]);
        }

        Array.Clear(OwedLatches);
        Array.Clear(SentAssignments);
        listeners.NoteReset();
        return settle;
    }

    /// <summary>After all was read: makes that the state for which <c>Apply</c> sends nothing, and copies it out.</summary>
    public void TakeAsState(ulong[] state)
    {
        Held.CopyTo(LastApplied, 0);
        Held.CopyTo(state, 0);
        for (int i = 0; i < Stale.Length; i++)
        {
            Stale[i] &= ~_layout.Aliased[i];
        }

        // What could not be read, and was never set, is left as the chip has it.
        foreach (RegisterInfo register in map.Writable.Registers)
        {
            StateSlot slot = register.Slot;
            if ((((slot.Get(Held) ^ slot.Get(_layout.Initial)) | slot.Get(_unfinished)) & slot.Get(Stale)) == 0)
            {
                slot.Set(Stale, 0);
            }
        }
    }

    private void NoteRules(RegisterInfo written, ulong raw)
    {
        Page = written == _selector?.Register ? _selector.PageIn(raw) : Page;
        written.Slot.Set(OwedLatches, 0);
        written.Shape.Order.Latch?.Slot.Set(OwedLatches, ulong.MaxValue);
    }

    private void NoteContradiction(RegisterInfo register, ulong read)
    {
        if (((read ^ this[register]) & register.Slot.Get(_layout.Checkable) & ~register.Slot.Get(Stale)) != 0)
        {
            listeners.Contradict(register, read);
        }
    }
}
