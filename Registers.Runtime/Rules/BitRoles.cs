namespace Registers;

/// <summary>A register's bits, sorted by access. Fields may overlap, so a bit can have several roles.</summary>
internal sealed class BitRoles(int size, Access registerAccess)
{
    private ulong _constantBits;

    public ulong All { get; } = BitMask.Of(0, size);

    public ulong ReadWrite { get; private set; }

    public ulong ReadOnly { get; private set; }

    public ulong WriteOnly { get; private set; }

    public ulong OneClears { get; private set; }

    public ulong ZeroClears { get; private set; }

    public ulong ReadClears { get; private set; }

    public ulong Pulse { get; private set; }

    public ulong Volatile { get; private set; }

    /// <summary>Bits that have one value in every write, whatever their other roles.</summary>
    public ulong Constant { get; private set; }

    /// <summary>Bits for which a write is an order and not a value to hold.</summary>
    public ulong Actions { get; private set; }

    /// <summary>Bits that hold what was written.</summary>
    public ulong Levels { get; private set; }

    public ulong Settable { get; private set; }

    public ulong Reserved { get; private set; }

    /// <summary>The flags or pulses that no field names.</summary>
    public ulong Unnamed { get; private set; }

    /// <summary>Bits that hold a written value, which a read does not show.</summary>
    public ulong Unseen => WriteOnly & ~ReadWrite;

    /// <summary>Bits that a write must repeat to leave them alone. A volatile one that no read shows has nothing to repeat.</summary>
    public ulong Kept { get; private set; }

    /// <summary>Bits that are a status when read, and an order or a setting when written.</summary>
    public ulong TwoSided => (Pulse | WriteOnly) & ReadOnly & ~ReadWrite & ~Constant;

    public bool CanWrite => (Settable | Constant) != 0;

    public bool CanRead =>
        (ReadWrite | ReadOnly | ReadClears | OneClears | ZeroClears) != 0 || (Pulse != 0 && registerAccess != Access.WriteOnly);

    /// <summary>The value whose writing starts nothing and clears nothing, and is otherwise the reset value.</summary>
    public ulong Idle(ulong reset) => BitMask.Blend(Constant, _constantBits, (reset & ~(OneClears | Pulse)) | ZeroClears);

    /// <summary>The one rule for what a write carries.</summary>
    /// <param name="named">The bits that the caller sets.</param>
    /// <param name="bits">Their values.</param>
    /// <param name="current">What the register holds, which gives the other settings and the reserved bits.</param>
    /// <param name="idle">Its <see cref="Idle"/> value, which gives the other flags and pulses, and the read-only and constant bits.</param>
    public ulong Compose(ulong named, ulong bits, ulong current, ulong idle) =>
        BitMask.Blend(named & Settable, bits, BitMask.Blend(Kept, current, idle));

    /// <summary>Once all fields are in: where the register as a whole is flags or pulses, so are the bits that no field names.</summary>
    public void AddUnnamed()
    {
        if (registerAccess is Access.WriteOneToClear or Access.WriteZeroToClear or Access.Pulse && CanRead && CanWrite)
        {
            Unnamed |= Reserved;
            Add(Reserved, registerAccess, isVolatile: false);
        }
    }

    public void Add(ulong mask, Access access, bool isVolatile)
    {
        ulong When(Access role) => access == role ? mask : 0;

        ReadWrite |= When(Access.ReadWrite);
        ReadOnly |= When(Access.ReadOnly);
        WriteOnly |= When(Access.WriteOnly);
        OneClears |= When(Access.WriteOneToClear);
        ZeroClears |= When(Access.WriteZeroToClear);
        ReadClears |= When(Access.ReadToClear);
        Pulse |= When(Access.Pulse);
        Volatile |= isVolatile ? mask : 0;

        Derive();
    }

    public void AddConstant(ulong mask, ulong bits)
    {
        Constant |= mask;
        _constantBits |= bits;
        Derive();
    }

    private void Derive()
    {
        Actions = (OneClears | ZeroClears | Pulse) & ~Constant;
        Levels = (ReadWrite | WriteOnly) & ~Actions & ~Constant;
        Settable = Levels | Actions;
        Reserved = All & ~(Settable | ReadOnly | ReadClears | Constant);
        Kept = (Levels & ~(Unseen & Volatile)) | Reserved;
    }
}
