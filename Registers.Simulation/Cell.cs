namespace Registers.Simulation;

/// <summary>One byte of a chip, with the access rules of every register that covers it.</summary>
internal sealed class Cell
{
    private int _holds;
    private int _oneClears;
    private int _zeroClears;
    private int _readClears;
    private int _pulses;
    private int _writeOnly;

    /// <summary>What a read shows.</summary>
    public byte Visible { get; set; }

    /// <summary>What the write-only bits hold.</summary>
    public byte Hidden { get; set; }

    /// <summary>What the chip still acts on while a write waits for its latch, and otherwise null.</summary>
    public (byte Visible, byte Hidden)? Unlatched { get; set; }

    public byte Sent { get; private set; }

    public byte Constant { get; private set; }

    public int Settable => _holds | _oneClears | _zeroClears | _pulses | _writeOnly;

    public void Add(BitRoles roles, Func<ulong, byte> select)
    {
        _holds |= select(roles.ReadWrite & roles.Levels);
        _oneClears |= select(roles.OneClears);
        _zeroClears |= select(roles.ZeroClears);
        _readClears |= select(roles.ReadClears);
        _pulses |= select(roles.Pulse);
        _writeOnly |= select(roles.WriteOnly & ~roles.Constant);
        Constant |= select(roles.Constant);
    }

    /// <summary>What the chip acts on, given the bits that a read does not show.</summary>
    public byte ActedOn(byte hidden) => (byte)BitMask.Blend(hidden, Unlatched?.Hidden ?? Hidden, Unlatched?.Visible ?? Visible);

    public void Write(byte value)
    {
        int cleared = (value & _oneClears) | (~value & _zeroClears);
        Visible = (byte)(((Visible & ~_holds) | (value & _holds)) & ~cleared);
        Hidden = (byte)((Hidden & ~_writeOnly) | (value & _writeOnly));
        Sent = value;
    }

    public byte Read()
    {
        byte value = Visible;
        Visible &= (byte)~_readClears;
        return value;
    }
}
