using Registers.CompilerServices;

namespace Registers.Simulation;

/// <summary>A chip's registers as bytes, so that registers which overlap share their content.</summary>
internal sealed class Cells
{
    private readonly RegisterMap _map;
    private readonly Dictionary<(int? Page, int Address, int Offset), Cell> _byPlace = [];
    private readonly Cell[][] _byRegister;

    public Cells(RegisterMap map)
    {
        _map = map;
        _byRegister = Array.ConvertAll(
            map.All,
            register => Enumerable.Range(0, register.Shape.Length).Select(index => Place(register, index)).ToArray()
        );
        Reset();
    }

    public Cell? At(RegisterInfo register, int index) => _byRegister[register.Index].ElementAtOrDefault(index);

    public void Reset()
    {
        foreach (RegisterInfo register in _map.All.OrderBy(register => register.ResetValue is not null))
        {
            Set(register, register.ResetValue ?? 0);
        }

        foreach ((string key, BitField field, ulong[] values) in _map.Identity)
        {
            RegisterInfo register = _map.Find(key)[0];
            Set(register, values.Contains(field.Get(Get(register))) ? Get(register) : field.With(Get(register), values[0]));
        }
    }

    /// <summary>The value that the chip acts on.</summary>
    public ulong Get(RegisterInfo register) => Gather(register, static (cell, hidden) => cell.ActedOn(hidden));

    /// <summary>The value of the setting that a number's scale follows, or null if it follows none.</summary>
    public int? SettingOf(NumberFormat format) => format.Scales?.In(Get(_map.All[format.Scales.Register]));

    public string Print(NumberFormat format, ulong bits) => format.Describe(bits, SettingOf(format));

    /// <summary>Makes the writes count that waited for this register.</summary>
    public void Latch(RegisterInfo latch)
    {
        foreach (RegisterInfo register in _map.All.Where(register => register.Shape.Order.Latch == latch))
        {
            Array.ForEach(_byRegister[register.Index], cell => cell.Unlatched = null);
        }
    }

    /// <summary>The register as it was last sent, whatever the chip made of that.</summary>
    public ulong Sent(RegisterInfo register) => Gather(register, static (cell, _) => cell.Sent);

    public void Set(RegisterInfo register, ulong raw)
    {
        Span<byte> bytes = stackalloc byte[register.Shape.Length];
        register.Shape.Serialize(raw, bytes);
        SetBytes(register, bytes);
    }

    /// <summary>The value that the chip acts on, in wire order.</summary>
    public byte[] GetBytes(RegisterInfo register) =>
        [.. _byRegister[register.Index].Select((cell, i) => cell.ActedOn(ByteOf(register, i, Hidden(register))))];

    public void SetBytes(RegisterInfo register, ReadOnlySpan<byte> bytes)
    {
        Cell[] cells = _byRegister[register.Index];
        for (int i = 0; i < cells.Length; i++)
        {
            byte hidden = ByteOf(register, i, Hidden(register));
            cells[i].Hidden = (byte)BitMask.Blend(hidden, bytes[i], cells[i].Hidden);
            cells[i].Visible = (byte)BitMask.Blend(hidden, cells[i].Visible, bytes[i]);
            cells[i].Unlatched = null;
        }
    }

    /// <summary>A byte of a value or a mask. The masks of a register over 64 bits are all or nothing, so any byte of them will do.</summary>
    public static byte ByteOf(RegisterInfo register, int index, ulong bits) =>
        (byte)(bits >> BitMask.ShiftOfByte(index, register.Shape.Length, register.Shape.IsLittleEndian));

    /// <summary>What a byte is when a write leaves it alone.</summary>
    public byte IdleAt(RegisterInfo register, int index) =>
        WideOf(register) is { } wide ? wide.Layout.Idle[wide.InLayout(index)] : ByteOf(register, index, register.Shape.Idle);

    /// <summary>The bits of a register that a read does not show.</summary>
    private static ulong Hidden(RegisterInfo register)
    {
        BitRoles roles = register.Shape.Roles;
        return register.CanRead ? roles.WriteOnly & ~(roles.ReadWrite | roles.ReadOnly | roles.ReadClears) : roles.All;
    }

    private ulong Gather(RegisterInfo register, Func<Cell, byte, byte> part)
    {
        Cell[] cells = _byRegister[register.Index];
        Span<byte> bytes = stackalloc byte[cells.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            bytes[i] = part(cells[i], ByteOf(register, i, Hidden(register)));
        }

        return register.Shape.Deserialize(bytes);
    }

    /// <summary>The layout of a writable register over 64 bits that has fields.</summary>
    private Block? WideOf(RegisterInfo register) =>
        register is { Size: > 64, CanWrite: true } ? Array.Find(_map.Blocks, block => block?.First == register) : null;

    private Cell Place(RegisterInfo register, int index)
    {
        (int?, int, int) place = _map.ReadPointer.AddressPerRegister
            ? (register.Page, register.Address, index)
            : (register.Page, register.Address + index, 0);
        _byPlace.TryAdd(place, new Cell());
        if (WideOf(register) is { } wide)
        {
            _byPlace[place].Add(wide.RolesOfBytes[wide.InLayout(index)], bits => (byte)bits);
        }
        else
        {
            _byPlace[place].Add(register.Shape.Roles, bits => ByteOf(register, index, bits));
        }

        return _byPlace[place];
    }
}
