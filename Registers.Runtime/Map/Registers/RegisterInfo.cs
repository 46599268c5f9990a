using System.Globalization;
using Registers.CompilerServices;

namespace Registers;

/// <summary>A register as its schema describes it, for code that works on any chip. Each element of an array is one.</summary>
public sealed class RegisterInfo
{
    private readonly int _element;

    internal RegisterInfo(RegisterMap map, RegisterShape shape, int element, int index, bool addressPerRegister)
    {
        (Map, Shape, _element, Index) = (map, shape, element, index);
        Address = shape.Address + (element * shape.Stride);
        Page = shape.Page;
        LastAddress = addressPerRegister ? Address : Address + shape.Length - 1;
        Scaled = ScaledNumbers.Of(this);
    }

    /// <summary>The datasheet's symbol, with the index of an array's element: <c>LEVEL3</c>.</summary>
    public string Symbol => Shape.Count > 0 ? $"{Shape.Key}{_element}" : Shape.Key;

    /// <summary>The address of the register's first byte.</summary>
    public int Address { get; }

    /// <summary>The page that the register is on, or null if it is on every page or the chip has none.</summary>
    public int? Page { get; }

    /// <summary>The number of bits.</summary>
    public int Size => Shape.Size;

    /// <summary>The content after a reset, or null if the schema gives none.</summary>
    public ulong? ResetValue => Shape.Reset;

    /// <summary>The bits that a write can affect. It is 0 for a read-only register.</summary>
    public ulong WritableMask => Shape.Roles.Settable;

    /// <summary>Whether the register can be read.</summary>
    public bool CanRead => Shape.Roles.CanRead;

    /// <summary>Whether the register can be written.</summary>
    public bool CanWrite => Shape.Roles.CanWrite;

    /// <summary>Whether any number of bytes pass through its address, as with a FIFO.</summary>
    public bool IsPort => Shape.IsPort;

    /// <summary>The fields, in the schema's order. A plain integer register has none, nor has one over 64 bits.</summary>
    public IReadOnlyList<BitField> Fields => Shape.Fields;

    /// <summary>The C# name, with the index of an array's element.</summary>
    internal string ElementName => Shape.Count > 0 ? $"{Shape.Name}{_element}" : Shape.Name;

    internal RegisterMap Map { get; }

    /// <summary>This register in the map that users see.</summary>
    internal RegisterInfo Declared => Map.Declared.All[Index];

    internal RegisterShape Shape { get; }

    /// <summary>The position in <see cref="RegisterMap.Registers"/>.</summary>
    internal int Index { get; }

    internal int LastAddress { get; }

    /// <summary>The registers that share an address with this one.</summary>
    internal RegisterInfo[] Overlapping { get; set; } = [];

    /// <summary>The bits that a write can affect through this register, or through one that shares their byte.</summary>
    internal ulong SettableWithOverlaps =>
        Overlapping.Aggregate(
            WritableMask,
            (mask, other) =>
                Enumerable
                    .Range(0, Shape.Length)
                    .Aggregate(mask, (bits, i) => bits | (other.SettableAt(Address - other.Address + i) << ShiftOf(i)))
        );

    /// <summary>Whether writing another register changes this one.</summary>
    internal bool IsAliased { get; set; }

    /// <summary>Whether reading it changes nothing.</summary>
    internal bool IsHarmlessToRead { get; set; }

    /// <summary>Whether it may be read along with others.</summary>
    internal bool IsBulkReadable { get; set; }

    /// <summary>Whether the register just holds what was written, so that writing the same again does nothing.</summary>
    internal bool IsPassive { get; set; }

    /// <summary>The bits that a write of others must keep, and that the schema cannot give.</summary>
    internal ulong Unstated => ResetValue is null ? Shape.Roles.Kept : Shape.Roles.Kept & ~Shape.Roles.Reserved;

    /// <summary>The settings that cannot be read without harm, so that only memory can keep them through a write of others.</summary>
    internal ulong Unreadable => Shape.Roles.Levels & Shape.Roles.Kept & (IsBulkReadable ? Shape.Unseen : ulong.MaxValue);

    /// <summary>Whether there is more to applying it than sending the state's bits in some burst.</summary>
    internal bool NeedsOrderedApply => IsAliased || Page is not null || Shape.NeedsOrderedApply;

    /// <summary>Its fields whose scales follow settings.</summary>
    internal ScaledNumbers Scaled { get; }

    /// <summary>Where the register's value lies in a state.</summary>
    internal StateSlot Slot { get; set; }

    /// <summary>Prints a raw value with its fields by name. A number whose scale follows another register is printed as its code.</summary>
    public string Describe(ulong raw) => Describe(raw, (format, bits) => format.Describe(bits, OwnSetting(format.Scales!, raw)));

    /// <inheritdoc/>
    public override string ToString() => Page is null ? $"{Symbol} (0x{Address:X2})" : $"{Symbol} (page {Page}, 0x{Address:X2})";

    internal string Describe(ulong raw, ScaledPrinter scaled) =>
        Shape.Fields.Count > 0
            ? BitField.Describe(Shape.Fields, raw, scaled)
            : Shape.Whole?.Describe(raw, scaled) ?? "0x" + raw.ToString($"X{2 * Shape.Length}", CultureInfo.InvariantCulture);

    /// <summary>The raw value of a C# value that is to go to a chip or into a state, whose settings its scaled fields then follow.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It does not fit.</exception>
    internal ulong RawOf<T>(T value, IScaleSource destination)
        where T : unmanaged
    {
        ulong raw = Shape.FromStored(Stored.From(value));
        return Scaled.Count == 0 ? raw : Scaled.Encode(raw, Stored.SlotsIn(Stored.MemoryOf(ref value), Scaled.Count), destination);
    }

    /// <summary>A setting in a raw value of this register, or null if it is in another.</summary>
    internal int? OwnSetting(ScaleTable table, ulong raw) => table.Register == Index ? table.In(raw) : null;

    private int ShiftOf(int index) => BitMask.ShiftOfByte(index, Shape.Length, Shape.IsLittleEndian);

    private ulong SettableAt(int index) => (uint)index < Shape.Length ? (WritableMask >> ShiftOf(index)) & 0xFF : 0;
}
