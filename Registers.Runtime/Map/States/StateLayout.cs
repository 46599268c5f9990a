namespace Registers;

/// <summary>
/// Packs the C# values of all registers into 64-bit words. An array is then a span, and two states compare eight registers at a time.
/// The masks have the same layout, and say how <c>Apply</c> treats each bit.
/// </summary>
internal sealed class StateLayout
{
    public StateLayout(RegisterInfo[] registers, PageSelector? selector, RegisterInfo[] scaleSettings)
    {
        int offset = 0;
        foreach (RegisterInfo register in registers)
        {
            int length = register.Shape.StorageLength;
            offset = (offset + length - 1) / length * length;
            register.Slot = new StateSlot(offset, length);
            offset += length;
        }

        Length = (offset + 7) / 8;
        (Tracked, Checkable, Aliased, Pulses) = (NewWords(), NewWords(), NewWords(), NewWords());
        (Shown, Lasting, Initial) = (NewWords(), NewWords(), NewWords());
        (Unreadable, UnknownAtReset, SentWhenUnknown) = (NewWords(), NewWords(), NewWords());
        registers = Array.FindAll(registers, register => !register.Shape.IsBytes);
        foreach (RegisterInfo register in registers)
        {
            Classify(register, register == selector?.Register ? selector.Mask : 0);
        }

        foreach (RegisterInfo setting in scaleSettings.Where(setting => setting is { CanWrite: false, ResetValue: null }))
        {
            setting.Slot.Set(UnknownAtReset, ulong.MaxValue);
        }

        VolatileRegisters = [.. registers.Where(register => register.Shape.VolatileLevels != 0)];
        Padded = [.. registers.Where(register => register.Shape.IsPadded)];
    }

    /// <summary>The number of words.</summary>
    public int Length { get; }

    /// <summary>Bits that keep what was written. They are sent when they differ from what the chip holds.</summary>
    public ulong[] Tracked { get; }

    /// <summary>Those, and the aliased bits with <c>reset: unknown</c>, which have no earlier value to differ from.</summary>
    public ulong[] SentWhenUnknown { get; }

    /// <summary>The tracked bits that a bulk read shows.</summary>
    public ulong[] Checkable { get; }

    /// <summary>The bits of writable registers that overlap, unless they are volatile. They are sent when they differ from the state before.</summary>
    public ulong[] Aliased { get; }

    /// <summary>Bits that are sent when they have become 1 since the state before.</summary>
    public ulong[] Pulses { get; }

    /// <summary>The bits of which a read gives the value that a state should have.</summary>
    public ulong[] Shown { get; }

    /// <summary>The bits that can be known from one operation to the next: the tracked ones, and the reserved ones beside them.</summary>
    public ulong[] Lasting { get; }

    /// <summary>Each register's <see cref="RegisterInfo.Unreadable"/> bits.</summary>
    public ulong[] Unreadable { get; }

    /// <summary>The places of the writable registers with <c>reset: unknown</c>, and of the read-only settings of scales with no reset value.</summary>
    public ulong[] UnknownAtReset { get; }

    /// <summary>The registers with writable bits that the chip changes. Those are sent when the user has set them.</summary>
    public RegisterInfo[] VolatileRegisters { get; }

    /// <summary>A new state.</summary>
    public ulong[] Initial { get; }

    /// <summary>Registers whose C# value has room for more than they hold.</summary>
    public RegisterInfo[] Padded { get; }

    public static ulong Raw(ulong[] words, RegisterInfo register) =>
        (register.Slot.Get(words) ^ register.Shape.Bias) & register.Shape.Roles.All;

    public static void SetRaw(ulong[] words, RegisterInfo register, ulong raw) => register.Slot.Set(words, register.Shape.ToStored(raw));

    public ulong[] NewWords() => new ulong[Length];

    private void Classify(RegisterInfo register, ulong pageBits)
    {
        RegisterShape shape = register.Shape;
        BitRoles roles = shape.Roles;
        StateSlot slot = register.Slot;
        ulong steady = roles.Levels & ~roles.Volatile & ~pageBits;
        ulong tracked = register.IsAliased ? 0 : steady;

        slot.Set(Tracked, tracked);
        slot.Set(SentWhenUnknown, shape.IsResetUnknown ? steady : tracked);
        slot.Set(Checkable, register.IsBulkReadable ? tracked & roles.ReadWrite : 0);
        slot.Set(Aliased, steady & ~tracked);
        slot.Set(Pulses, roles.Pulse & shape.Nameable);
        slot.Set(Lasting, register.IsAliased ? 0 : steady | roles.Reserved);
        slot.Set(Unreadable, register.Unreadable);
        slot.Set(UnknownAtReset, shape.IsResetUnknown && register.CanWrite ? ulong.MaxValue : 0);
        slot.Set(Shown, ~(shape.Unseen | roles.Pulse | shape.Echo));
        SetRaw(Initial, register, shape.Idle);
    }
}
