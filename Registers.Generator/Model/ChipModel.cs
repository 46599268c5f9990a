using Registers.CompilerServices;

namespace Registers.Generator.Model;

/// <summary>A schema that passed every check, with all its C# names chosen. It knows nothing of YAML or of positions.</summary>
internal sealed record ChipModel(
    string PartNumber,
    string Name,
    string Namespace,
    string? Description,
    string? Datasheet,
    I2cModel I2c,
    IReadOnlyList<EnumModel> Enums,
    IReadOnlyList<RegisterModel> Registers
)
{
    public string FullName => Namespace.Length > 0 ? $"{Namespace}.{Name}" : Name;
}

internal sealed record I2cModel(
    int[] Addresses,
    int PointerBits,
    bool AddressPerRegister,
    IncrementModel Increment,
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
