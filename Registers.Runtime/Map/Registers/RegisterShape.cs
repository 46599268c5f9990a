using System.Numerics;

namespace Registers;

/// <summary>What the elements of a register array have in common: size, fields, and the rules for their bits.</summary>
internal sealed class RegisterShape(string key, string name, int size, Access access)
{
    public string Key => key;

    public string Name => name;

    public int Size => size;

    public Access Access => access;

    /// <summary>The length on the wire, in bytes.</summary>
    public int Length { get; } = size / 8;

    /// <summary>The length of the C# value, in bytes.</summary>
    public int StorageLength { get; private set; } = size > 64 ? 1 : (int)BitOperations.RoundUpToPowerOf2((uint)size / 8);

    /// <summary>The position among the map's shapes.</summary>
    public required int Index { get; init; }

    public required int Address { get; init; }

    /// <summary>The number of elements, or 0 for a register that is no array.</summary>
    public required int Count { get; init; }

    public required int Stride { get; init; }

    public required ulong? Reset { get; set; }

    /// <summary>The reset value of each element, if they differ. <see cref="Reset"/> is then the first.</summary>
    public ulong[]? Resets { get; set; }

    /// <summary>Whether the schema says that nothing may be assumed after a reset. Where it merely gives no value, 0 stands in.</summary>
    public bool IsResetUnknown { get; set; }

    /// <summary>Whether any number of bytes pass through its one address.</summary>
    public bool IsPort { get; set; }

    /// <summary>The bytes of one frame of a port, which no transfer splits.</summary>
    public int FrameLength { get; set; } = 1;

    /// <summary>The bits of which any, written as 1, resets the chip.</summary>
    public ulong Resetting { get; set; }

    /// <summary>Whether it is moved as bytes, and never as a value in a state or along with others.</summary>
    public bool IsBytes => IsPort || size > 64;

    /// <summary>The number that a register without fields is, if it has a unit or an encoding.</summary>
    public BitField? Whole { get; set; }

    public int? Page { get; set; }

    public bool IsLittleEndian { get; set; }

    /// <summary>Whether its bytes go in the other order over SPI, on a chip with both buses.</summary>
    public bool IsReversedOnSpi { get; set; }

    public required bool IsSigned { get; init; }

    public required bool IsVolatile { get; init; }

    public BitRoles Roles { get; } = new(Math.Min(size, 64), access);

    public List<BitField> Fields { get; } = [];

    public BitField[] Settling { get; private set; } = [];

    public WriteOrder Order { get; private set; } = new();

    /// <summary>The read-only registers that are read first, if they are read at all.</summary>
    public List<RegisterShape> ReadAfter { get; private set; } = [];

    /// <summary>Whether it is in another register's <see cref="ReadAfter"/>.</summary>
    public bool IsReadEarly { get; set; }

    /// <summary>Whether the value struct holds the <see cref="BitRoles.Unnamed"/> bits as orders. That of release 0.2.0 does not.</summary>
    public bool SetsUnnamedBits { get; set; }

    /// <summary>The bits that a C# value can set.</summary>
    public ulong Nameable { get; private set; }

    /// <summary>The reserved bits that only the chip can give.</summary>
    public ulong UnknownReserved => IsResetUnknown ? Roles.Reserved : 0;

    public bool NeedsOrderedApply =>
        Settling.Length > 0 || Order.HasRule || (VolatileLevels | Roles.Pulse | UnknownReserved) != 0 || IsPadded;

    /// <summary>Whether the C# value has room for more than the register holds.</summary>
    public bool IsPadded => StorageLength > Length;

    /// <summary>If the C# value holds both sides of its <see cref="BitRoles.TwoSided"/> bits, where its second half starts. Otherwise 0.</summary>
    public int SecondHalf { get; private set; }

    /// <inheritdoc cref="BitRoles.Unseen"/>
    public ulong Unseen => Roles.Unseen;

    /// <summary>Bits that hold a written value until the chip changes it.</summary>
    public ulong VolatileLevels => Roles.Levels & Roles.Volatile;

    public ulong Idle { get; private set; }

    /// <summary>What the C# value is XORed with, so that a value struct's <c>default</c> is <see cref="Idle"/>.</summary>
    public ulong Bias { get; private set; }

    /// <summary>Read-only bits that show the auto-increment mode of the transfer that reads them.</summary>
    public ulong Echo { get; private set; }

    public void KeepBothSides() => (SecondHalf, StorageLength) = (8 * StorageLength, 2 * StorageLength);

    /// <summary>The shape for a second map, which shares the fields and gets rules of its own.</summary>
    public RegisterShape CopyForSpi()
    {
        var copy = (RegisterShape)MemberwiseClone();
        copy.IsLittleEndian = IsLittleEndian ^ IsReversedOnSpi;
        copy.Order = new WriteOrder();
        copy.ReadAfter = [];
        return copy;
    }

    /// <summary>The shape of one element of a complete array. It is this one, unless the element has a reset value of its own.</summary>
    public RegisterShape ForElement(int element)
    {
        if (Resets is null)
        {
            return this;
        }

        var copy = (RegisterShape)MemberwiseClone();
        (copy.Reset, copy.Idle) = (Resets[element], Roles.Idle(Resets[element]));
        return copy;
    }

    /// <summary>Derives the rest, once all fields are in.</summary>
    public void Complete()
    {
        if (Fields.Count == 0)
        {
            Roles.Add(Roles.All, access, IsVolatile);
        }

        Roles.AddUnnamed();
        Idle = Roles.Idle(Reset ?? 0);
        Nameable = SetsUnnamedBits ? Roles.All : Roles.All & ~Roles.Unnamed;
        Bias = Fields.Count > 0 ? BitMask.Blend(Nameable, Idle, Reset ?? 0) : 0;
        Settling = [.. Fields.Where(field => field.SettleTimes is not null)];
        Echo = Fields
            .Where(field => field is { Access: Access.ReadOnly, Values.AreModes: true })
            .Aggregate(0UL, (mask, field) => mask | field.Mask);
    }

    /// <inheritdoc cref="BitRoles.Compose"/>
    public ulong Compose(ulong named, ulong bits, ulong current) => Roles.Compose(named & Nameable, bits, current, Idle);

    /// <summary>A whole value, with its read-only and reserved bits at their reset value.</summary>
    public ulong ToWrite(ulong raw) => Compose(ulong.MaxValue, raw, Idle);

    /// <summary>These bits, and the rest of each field that has one of them. Half of a new number is a value that nobody chose.</summary>
    public ulong WholeFields(ulong bits)
    {
        ulong mask = Fields.Count == 0 && bits != 0 ? Roles.All : bits;
        foreach (BitField field in Fields)
        {
            mask |= (field.Mask & bits) != 0 ? field.Mask : 0;
        }

        return mask;
    }

    /// <summary>What <c>Modify</c> starts from, so that passing it back changes no setting, clears no flag and fires no pulse.</summary>
    /// <param name="read">What a read gave.</param>
    /// <param name="written">What was last written, for the settings that a read does not show.</param>
    public ulong ToModify(ulong read, ulong written) =>
        BitMask.Blend(Roles.Actions | (Unseen & Roles.Volatile), Idle, BitMask.Blend(Unseen, written, read));

    /// <summary>The bits of the C# value for a raw value.</summary>
    public ulong ToStored(ulong raw) => (IsSigned && Fields.Count == 0 ? (ulong)BitMask.SignExtend(raw, size) : raw) ^ Bias;

    /// <summary>The bits of a C# value that shows what was read, but is written as <paramref name="raw"/>.</summary>
    public ulong ToStored(ulong raw, ulong read)
    {
        ulong differing = SecondHalf > 0 ? (raw ^ read) & Roles.TwoSided : 0;
        return ToStored(raw ^ differing) | (differing << SecondHalf);
    }

    /// <summary>The raw value for the bits of a C# value, which may be wider than the register.</summary>
    public ulong FromStored(ulong stored)
    {
        if (!IsPadded)
        {
            return stored ^ Bias;
        }

        if (SecondHalf > 0)
        {
            return (stored ^ (stored >> SecondHalf) ^ Bias) & Roles.All;
        }

        return IsSigned && Fields.Count == 0
            ? Ranges.Signed(BitMask.SignExtend(stored, 8 * StorageLength), size, name)
            : Ranges.Unsigned(stored ^ Bias, size, name);
    }

    public void Serialize(ulong raw, Span<byte> wire) => WireBytes.Put(raw, wire[..Length], IsLittleEndian);

    /// <summary>Whether a write of the bits under a mask resets the chip. One that has a constant wrong does not.</summary>
    public bool IsResetBy(ulong mask, ulong bits) =>
        (bits & Resetting) != 0 && Verdicts.WrongConstantBits(bits, Idle, Roles.Constant & mask) == 0;

    /// <summary>The bits that some bytes on the wire give, if they start at one of the register's bytes.</summary>
    public (ulong Mask, ulong Bits) BitsOfBytes(int first, ReadOnlySpan<byte> wire)
    {
        int lowest = IsLittleEndian ? first : Length - first - wire.Length;
        return (BitMask.Of(8 * lowest, 8 * wire.Length), WireBytes.Take(wire, IsLittleEndian) << (8 * lowest));
    }

    public ulong Deserialize(ReadOnlySpan<byte> wire) => WireBytes.Take(wire[..Length], IsLittleEndian);
}
