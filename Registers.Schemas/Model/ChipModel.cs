using Registers.CompilerServices;

namespace Registers.Schemas.Model;

/// <summary>A schema that passed every check, with all its C# names chosen. It knows nothing of YAML or of positions.</summary>
internal sealed record ChipModel(
    string PartNumber,
    string Name,
    string Namespace,
    string? Description,
    string? Datasheet,
    I2cModel? I2c,
    SpiModel? Spi,
    BitsModel? PageSelector,
    IReadOnlyList<EnumModel> Enums,
    IReadOnlyList<RegisterModel> Registers
)
{
    public bool IsInternal { get; init; }

    public bool UsesQuantities { get; init; }

    public IReadOnlyList<IdentityModel> Identity { get; init; } = [];

    /// <summary>The registers over 64 bits that have fields, the values and the blocks.</summary>
    public IReadOnlyList<LayoutModel> Blocks { get; init; } = [];

    public IReadOnlyList<CommandModel> Commands { get; init; } = [];

    /// <summary>Every layout, in the order of the runtime's map.</summary>
    public IEnumerable<LayoutModel> Layouts => Blocks.Concat(Commands.SelectMany(command => new[] { command.Message, command.Reply }));

    public string FullName => Namespace.Length > 0 ? $"{Namespace}.{Name}" : Name;

    /// <summary>The bus that the chip's map and its <c>Burst</c> are for: I2C, if it has both.</summary>
    public BusModel Bus => I2c?.Bus ?? Spi!.Bus;

    /// <summary>Each register with the index of its first element in the runtime's map.</summary>
    public IEnumerable<(RegisterModel Register, int Index)> Indexed()
    {
        int index = 0;
        foreach (RegisterModel register in Registers)
        {
            yield return (register, index);
            index += register.Elements;
        }
    }
}

/// <summary>How registers are reached on one bus. The pointer is either patterns or a plain address.</summary>
internal sealed record BusModel(
    PatternsModel? Patterns,
    int PointerBits,
    bool AddressPerRegister,
    IncrementModel Increment,
    ChecksumModel? Checksum
)
{
    /// <summary>No write crosses a multiple of so many addresses. 0 if any may.</summary>
    public int WritePage { get; init; }

    /// <summary>How long the chip is left alone after each transfer that writes data.</summary>
    public TimeSpan WriteDelay { get; init; }
}

/// <summary>The letters of a pointer, with no spaces. They are empty for a chip that has none.</summary>
internal sealed record PatternsModel(string Read, string Write)
{
    public bool HasPins => (Read + Write).Contains('p');
}

internal sealed record SpiModel(BusModel Bus, int[] Modes, int Frequency);

/// <summary>Bits that tell this kind of chip from others, by the name that the schema gives them, and what they may be.</summary>
internal sealed record IdentityModel(string Key, BitsModel Bits, ulong[] Values);

/// <summary>All of a register, or one field of it.</summary>
internal sealed record BitsModel(RegisterModel Register, int Shift, int Width)
{
    public ulong Mask => BitMask.Of(Shift, Width);

    public bool CanRead =>
        Register.Roles.CanRead && (Mask & Register.Roles.WriteOnly & ~Register.Roles.ReadWrite & ~Register.Roles.ReadOnly) == 0;

    /// <summary>Whether all the bits hold what is written, and those around them can be kept without a read that clears something.</summary>
    public bool CanWrite => (Mask & ~Register.Roles.Levels) == 0 && (Register.Roles.ReadClears == 0 || Mask == Register.Roles.Levels);
}

/// <param name="Bus">The pointer.</param>
/// <param name="Addresses">The address for each setting of the pins. Empty allows any.</param>
/// <param name="ReadDelay">The wait between a pointer's STOP and the read, or null if a repeated start will do.</param>
/// <param name="Groups">The group addresses.</param>
/// <param name="SoftwareReset">The reset message, if there is one.</param>
internal sealed record I2cModel(
    BusModel Bus,
    int[] Addresses,
    TimeSpan? ReadDelay,
    IReadOnlyList<GroupModel> Groups,
    SoftwareResetModel? SoftwareReset
)
{
    public int[] GroupAddressesAtReset =>
        [
            .. Groups
                .Where(group => group.Register.Reset is not null && (group.Enable.Register.Reset >> group.Enable.Bit & 1) == 1)
                .Select(group => (int)(group.Register.Reset >> 1)!),
        ];
}

internal sealed record IncrementModel(IncrementStyle Style)
{
    public BitModel? Enable { get; init; }

    public int ModeShift { get; init; }

    public int ModeWidth { get; init; }

    public IReadOnlyList<ModeModel> Modes { get; init; } = [];
}

internal sealed record ModeModel(IncrementMode Mode, string? Description);

internal sealed record GroupModel(string Name, string? Description, RegisterModel Register, BitModel Enable);

internal sealed record BitModel(RegisterModel Register, int Bit);

internal sealed record SoftwareResetModel(int Address, byte[] Bytes);
