using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Registers;

/// <summary>What a chip is believed to hold, and which of it cannot be trusted.</summary>
internal sealed class Shadow(RegisterMap map)
{
    private readonly StateLayout _layout = map.State;

    /// <summary>The bytes of the last frame, until anything may have become stale. Frame after frame then has no marks to clear.</summary>
    private (int Offset, int Length) _trustedRun;

    /// <summary>What was last read, written or tried, in the layout of a state.</summary>
    public ulong[] Held { get; } = [.. map.State.Initial];

    /// <summary>The bits that the chip may not hold, which the next <c>Apply</c> sends.</summary>
    public ulong[] Stale { get; } = [.. map.State.Tracked];

    /// <summary>The loose and pulse bits of the state that was last applied or read.</summary>
    public ulong[] Asked { get; } = [.. map.State.Initial];

    /// <summary>Hears of each write that arrived.</summary>
    public Action<RegisterInfo, ulong>? Written { get; set; }

    public ulong this[RegisterInfo register] => StateLayout.Raw(Held, register);

    /// <summary>The register's value if the bits under the mask can be trusted, or null.</summary>
    public ulong? Trusted(RegisterInfo register, ulong mask) =>
        (mask & register.Slot.Get(_layout.Tracked) & ~register.Slot.Get(Stale)) == mask ? this[register] : null;

    public bool? IsSet(RegisterBit bit) => Trusted(bit.Register, bit.Mask) is { } raw ? (raw & bit.Mask) != 0 : null;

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
        RegisterShape shape = register.Shape;
        ulong unseen = shape.Roles.WriteOnly & ~shape.Roles.ReadWrite;
        StateLayout.SetRaw(Held, register, BitMask.Blend(unseen | shape.Roles.Pulse | shape.Echo, this[register], raw));
        register.Slot.Set(Stale, register.Slot.Get(Stale) & (unseen | register.Slot.Get(_layout.Loose)));
    }

    /// <summary>Keeps a written value. One that may not have arrived is kept as stale, so that it can be sent again.</summary>
    public void NoteWrite(RegisterInfo register, ulong raw, bool arrived)
    {
        BitRoles roles = register.Shape.Roles;
        StateSlot slot = register.Slot;
        ulong kept = roles.Levels | roles.Reserved;
        slot.Set(Held, register.Shape.ToStored(kept == roles.All ? raw : BitMask.Blend(kept, raw, this[register])));
        Stale[slot.Word] = BitMask.Blend(slot.Mask, arrived ? 0 : _layout.Tracked[slot.Word] | _layout.Loose[slot.Word], Stale[slot.Word]);
        if (arrived)
        {
            Written?.Invoke(register, this[register]);
        }
        else
        {
            _trustedRun = default;
        }
    }

    /// <summary>Keeps the first values of an array of plain bytes, and returns the burst that writes them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> NoteRun(RegisterInfo first, ReadOnlySpan<byte> values)
    {
        int offset = first.Slot.Offset;
        Span<byte> burst = MemoryMarshal.AsBytes(Held.AsSpan()).Slice(offset - 1, 1 + values.Length);
        burst[0] = (byte)first.RunPointer;
        values.CopyTo(burst[1..]);
        if (_trustedRun != (offset, values.Length))
        {
            MemoryMarshal.AsBytes(Stale.AsSpan()).Slice(offset, values.Length).Clear();
            _trustedRun = (offset, values.Length);
        }

        return burst;
    }

    public void TellRun(RegisterInfo first, ReadOnlySpan<byte> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Written?.Invoke(map.All[first.Index + i], values[i]);
        }
    }

    public void DoubtRun(RegisterInfo first, int count)
    {
        for (int i = 0; i < count; i++)
        {
            Doubt(map.All[first.Index + i]);
        }
    }

    public void Doubt(RegisterInfo register)
    {
        _trustedRun = default;
        Stale[register.Slot.Word] |= _layout.Tracked[register.Slot.Word] & register.Slot.Mask;
    }

    /// <summary>Doubts everything but volatile bits, whose old values must not come back.</summary>
    public void DoubtAll()
    {
        _trustedRun = default;
        for (int i = 0; i < Stale.Length; i++)
        {
            Stale[i] |= _layout.Tracked[i];

            // Of registers that overlap, only those that a state has set may be sent, or the others would undo them.
            Asked[i] = BitMask.Blend(_layout.Aliased[i], _layout.Initial[i], Asked[i]);
        }
    }

    /// <summary>Takes in a reset, and returns how long the chip must be left alone.</summary>
    public TimeSpan NoteReset()
    {
        _trustedRun = default;
        TimeSpan settle = TimeSpan.Zero;
        foreach (RegisterInfo register in map.All)
        {
            settle = Settling.Longer(settle, SettleAfter(register, register.ResetValue));
            StateLayout.SetRaw(Held, register, register.Shape.Idle);
            register.Slot.Set(Stale, register.ResetValue is null ? register.Slot.Get(_layout.Tracked) : 0);
        }

        for (int i = 0; i < Asked.Length; i++)
        {
            Asked[i] = BitMask.Blend(_layout.Loose[i], _layout.Initial[i], Asked[i]);
        }

        return settle;
    }

    /// <summary>After all was read: makes that the state for which <c>Apply</c> sends nothing, and copies it out.</summary>
    public void TakeAsState(ulong[] state)
    {
        Held.CopyTo(Asked, 0);
        Held.CopyTo(state, 0);
        for (int i = 0; i < Stale.Length; i++)
        {
            Stale[i] &= ~_layout.Loose[i];
        }

        // What could not be read, and was never set, is left as the chip has it.
        foreach (RegisterInfo register in map.Writes.Registers)
        {
            if (((register.Slot.Get(Held) ^ register.Slot.Get(_layout.Initial)) & register.Slot.Get(Stale)) == 0)
            {
                register.Slot.Set(Stale, 0);
            }
        }
    }
}
