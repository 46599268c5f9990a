namespace Registers.Schemas.Model;

/// <summary>A register, or with a count an array of them.</summary>
internal sealed record RegisterModel
{
    public required string Key { get; init; }

    public required string Name { get; init; }

    /// <summary>The name of the value struct, or null for a plain integer.</summary>
    public required string? ValueName { get; init; }

    public required string? Description { get; init; }

    public required int Address { get; init; }

    /// <summary>Null for a register that is on every page.</summary>
    public required int? Page { get; init; }

    /// <summary>The number of addresses that one element takes.</summary>
    public required int Span { get; init; }

    public required int Size { get; init; }

    public required ulong? Reset { get; init; }

    /// <summary>The reset value of each element, if they differ. <see cref="Reset"/> is then the first.</summary>
    public required ulong[]? Resets { get; init; }

    /// <summary>Whether the schema says <c>reset: unknown</c>, and does not merely leave the value out.</summary>
    public required bool IsResetUnknown { get; init; }

    public required bool IsPort { get; init; }

    /// <summary>The bytes of one frame of a port. Its <see cref="Size"/> is always 8.</summary>
    public required int FrameLength { get; init; }

    /// <summary>What the bits of a register without fields stand for.</summary>
    public required NumberModel Number { get; init; }

    /// <summary>The name under which a state has the code of a register with a unit. It is set last, so that it takes no key's name.</summary>
    public string? CodeName { get; set; }

    public required Access Access { get; init; }

    /// <summary>The number of elements, or 0 for a register that is no array.</summary>
    public required int Count { get; init; }

    public required int Stride { get; init; }

    public required bool IsLittleEndian { get; init; }

    /// <summary>Whether its bytes go in the other order over SPI, on a chip with both buses.</summary>
    public required bool IsReversedOnSpi { get; init; }

    public required bool IsSigned { get; init; }

    public required bool IsVolatile { get; init; }

    public required IReadOnlyList<FieldModel> Fields { get; init; }

    public required BitRoles Roles { get; init; }

    /// <summary>Set once all registers are known, because it names others.</summary>
    public OrderModel Order { get; set; } = OrderModel.None;

    /// <summary>Whether the value struct has twice the bits, to hold both what was read and what is to be written.</summary>
    public bool KeepsBothSides => Roles.TwoSided != 0 && Size <= 32;

    /// <summary>Whether it is moved as bytes, and never as a value in a state or along with others.</summary>
    public bool IsBytes => IsPort || Size > 64;

    public int Elements => Math.Max(Count, 1);

    /// <summary>How many of its fields have a scale that follows a setting.</summary>
    public int ScaledCount => Fields.Sum(field => field.ScaledCount);

    public int LastAddress => AddressOf(Elements - 1) + Span - 1;

    public ulong Idle => Roles.Idle(Reset ?? 0);

    /// <summary>The bytes of <see cref="Idle"/>, in wire order.</summary>
    public IEnumerable<byte> IdleBytes(int element)
    {
        ulong idle = Resets is null ? Idle : Roles.Idle(Resets[element]);
        return Enumerable
            .Range(0, Size / 8)
            .Select(i => BitMask.ShiftOfByte(i, Size / 8, IsLittleEndian))
            .Select(shift => shift < 64 ? (byte)(idle >> shift) : (byte)0);
    }

    public int AddressOf(int element) => Address + (element * Stride);
}

/// <summary>A field, or with a count an array of them.</summary>
internal sealed record FieldModel
{
    public required string Key { get; init; }

    public required string Name { get; init; }

    public required string? Description { get; init; }

    public required int Shift { get; init; }

    public required int Width { get; init; }

    /// <summary>The number of elements, or 0 for a field that is no array.</summary>
    public required int Count { get; init; }

    public required int Stride { get; init; }

    public required Access Access { get; init; }

    public required bool IsSigned { get; init; }

    public required bool IsVolatile { get; init; }

    public required string? EnumName { get; init; }

    /// <summary>The members of its enum, if it has one.</summary>
    public required IReadOnlyList<EnumMemberModel> Members { get; init; }

    public required IReadOnlyList<SettleModel> Settles { get; init; }

    /// <summary>The bits that every write has here, if it is a constant.</summary>
    public required ulong? Constant { get; init; }

    /// <summary>Whether writing anything but 0 resets the chip.</summary>
    public required bool Resets { get; init; }

    public required NumberModel Number { get; init; }

    /// <summary>The name under which the code of a field with a unit is reached.</summary>
    public string? CodeName { get; init; }

    public int Elements => Math.Max(Count, 1);

    /// <summary>How many of its elements have a scale that follows a setting.</summary>
    public int ScaledCount => Number.Choice is null ? 0 : Elements;

    public bool IsFlag => Width == 1 && EnumName is null && Number.IsPlain;

    public bool CanWrite => Constant is null && Access is not (Access.ReadOnly or Access.ReadToClear);

    public ulong Mask
    {
        get
        {
            ulong mask = 0;
            for (int i = 0; i < Elements; i++)
            {
                mask |= BitMask.Of(ShiftOf(i), Width);
            }

            return mask;
        }
    }

    public int ShiftOf(int element) => Shift + (element * Stride);

    public string KeyOf(int element) => Count > 0 ? $"{Key}{element}" : Key;

    public string NameOf(int element) => Count > 0 ? $"{Name}{element}" : Name;
}

internal sealed record SettleModel(ulong Bits, TimeSpan Time);
