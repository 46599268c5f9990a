namespace Registers.Schemas.Model;

/// <summary>Bytes with named members: those of a value, a block, a register over 64 bits, or a command's message or reply.</summary>
/// <param name="Key">The schema's key.</param>
/// <param name="Name">The C# name of the handle or the command.</param>
/// <param name="Description">The schema's text.</param>
/// <param name="Idle">The bytes of <c>new()</c>.</param>
/// <param name="Members">In the order written.</param>
internal sealed record LayoutModel(string Key, string Name, string? Description, byte[] Idle, IReadOnlyList<MemberModel> Members)
{
    /// <summary>Null for a value, a message and an empty reply.</summary>
    public string? StructName { get; init; }

    /// <summary>The registers whose bytes these are, in order.</summary>
    public IReadOnlyList<CoverModel> Covers { get; init; } = [];

    /// <summary>The span of any length that follows the members of a command's message or reply.</summary>
    public PortModel? Port { get; init; }

    public bool CanRead { get; init; } = true;

    public bool CanWrite { get; init; }

    public bool IsValue => StructName is null && Covers.Count > 0;

    /// <summary>How many of its numbers have a scale that follows a setting.</summary>
    public int ScaledCount => Members.Sum(member => member.Elements.Count * member.ScaledCount);
}

/// <summary>A command's span, which is whole frames of so many bytes.</summary>
internal sealed record PortModel(string Key, string Name, int FrameLength);

/// <summary>One element of a register, and the bits of it that belong to members.</summary>
internal sealed record CoverModel(RegisterModel Register, int Element, ulong Mask);

/// <summary>A run of bits in a layout's bytes: those from <paramref name="Shift"/> up, in a word of up to eight bytes.</summary>
internal sealed record PartModel(int Offset, int Length, bool IsLittleEndian, int Shift, int Width)
{
    public ulong In(byte[] bytes) =>
        (
            Enumerable
                .Range(0, Length)
                .Aggregate(0UL, (word, i) => word | ((ulong)bytes[Offset + i] << BitMask.ShiftOfByte(i, Length, IsLittleEndian))) >> Shift
        ) & BitMask.Of(0, Width);
}

/// <summary>A member of a layout, or an array of them. With over 64 bits it is plain bytes.</summary>
/// <param name="Key">The schema's key.</param>
/// <param name="Name">The C# name.</param>
/// <param name="Description">The schema's text.</param>
/// <param name="Number">What its bits stand for.</param>
/// <param name="Elements">The parts of each element, the most significant first.</param>
internal sealed record MemberModel(string Key, string Name, string? Description, NumberModel Number, IReadOnlyList<PartModel[]> Elements)
{
    public bool IsArray { get; init; }

    public bool CanWrite { get; init; }

    /// <summary>Whether it is a field of a register over 64 bits that a write must leave at its reset value.</summary>
    public bool IsReadOnlyField { get; init; }

    /// <summary>The name under which the code of a number with a unit is reached.</summary>
    public string? CodeName { get; init; }

    public string? EnumName { get; init; }

    public bool IsFlag { get; init; }

    /// <summary>The register, or the command's member that is described like one, whose C# type it has.</summary>
    public RegisterModel? Word { get; init; }

    public bool IsBytes => Number.Width > 64;

    /// <summary>How many numbers in one element have a scale that follows a setting.</summary>
    public int ScaledCount => Number.Choice is null ? Word?.ScaledCount ?? 0 : 1;

    public string KeyOf(int element) => IsArray ? $"{Key}{element}" : Key;

    public string NameOf(int element) => IsArray ? $"{Name}{element}" : Name;

    public static MemberModel Of(FieldModel field, Func<int, PartModel[]> partsAt) =>
        new(
            field.Key,
            field.Name,
            field.Description,
            field.Number,
            [.. Enumerable.Range(0, field.Elements).Select(i => partsAt(field.ShiftOf(i)))]
        )
        {
            IsArray = field.Count > 0,
            CanWrite = field.CanWrite,
            CodeName = field.CodeName,
            EnumName = field.EnumName,
            IsFlag = field.IsFlag,
        };

    public static MemberModel Of(RegisterModel word, Func<int, int> offsetOf) =>
        new(
            word.Key,
            word.Name,
            word.Description,
            word.Number,
            [
                .. Enumerable
                    .Range(0, word.Elements)
                    .Select(i => new PartModel[] { new(offsetOf(i), word.Size / 8, word.IsLittleEndian, 0, word.Size) }),
            ]
        )
        {
            IsArray = word.Count > 0,
            Word = word,
        };
}
