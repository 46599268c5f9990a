using Microsoft.CodeAnalysis;
using Registers.CompilerServices;

namespace Registers.Analyzers.Chips;

/// <summary>A chip, as the attributes on its generated class describe it. That class may be in this project or in a reference.</summary>
internal sealed class ChipFacts
{
    private readonly Dictionary<string, RegisterFacts> _byName = [];
    private readonly Dictionary<string, RegisterFacts> _byValueType = [];

    public ChipFacts(INamedTypeSymbol type, AttributeData chip)
    {
        Name = chip.Get(0, type.Name);
        foreach (IPropertySymbol property in type.GetMembers().OfType<IPropertySymbol>())
        {
            if (property.Generated("RegisterAttribute") is { } attribute)
            {
                RegisterFacts register = _byName[property.Name] = new RegisterFacts(this, property, attribute);
                _byValueType[register.ValueType is { SpecialType: SpecialType.None } value ? value.Name : ""] = register;
            }
        }

        IncrementMode[] modes =
        [
            .. type.GetTypeMembers("AutoIncrement")
                .SelectMany(enumType => enumType.GetMembers())
                .OfType<IFieldSymbol>()
                .Select(ModeOf)
                .OfType<IncrementMode>(),
        ];
        var style = (IncrementStyle)chip.Get("Increment", 0);
        string plain = PointerPattern.Plain(chip.Get("PointerBits", 8), chip.Get("ModeShift", 0), chip.Get("ModeWidth", 0));
        var format = new PointerFormat(
            chip.Get("ReadPointer", plain),
            chip.Get("WritePointer", plain),
            chip.Get("AddressPerRegister", false),
            style == IncrementStyle.Modes && modes.Length == 0 ? IncrementStyle.None : style
        )
        {
            WritePage = chip.Get("WritePage", 0),
        };
        Bus = new(this, format, modes) { HasOtherMessages = chip.Get("HasOtherMessages", false) };
        if (type.Generated("SpiAttribute") is { } spi)
        {
            var onSpi = new PointerFormat(
                spi.Get(0, ""),
                spi.Get(1, ""),
                spi.Get("AddressPerRegister", false),
                (IncrementStyle)spi.Get("Increment", 0)
            )
            {
                WritePage = spi.Get("WritePage", 0),
            };
            Spi = new(this, onSpi, []) { IsSpi = true, HasOtherMessages = spi.Get("HasOtherMessages", false) };
        }

        OnlyBus = chip.Get("HasBothBuses", false) ? null : Spi ?? Bus;
        Addresses = new AddressRules(Name, chip.Integers("Addresses"), chip.Get("ResetAddress", -1), chip.Integers("GroupAddresses"));
    }

    public string Name { get; }

    public IEnumerable<RegisterFacts> Registers => _byName.Values;

    /// <summary>I2C, or SPI if that is the only bus.</summary>
    public BusFacts Bus { get; }

    public BusFacts? Spi { get; }

    /// <summary>The bus that a chip object is on, unless it can be on either.</summary>
    public BusFacts? OnlyBus { get; }

    public AddressRules Addresses { get; }

    public RegisterFacts? Named(string name) => _byName.TryGetValue(name, out RegisterFacts? register) ? register : null;

    public RegisterFacts? WithValue(ITypeSymbol type) => _byValueType.TryGetValue(type.Name, out RegisterFacts? register) ? register : null;

    private static IncrementMode? ModeOf(IFieldSymbol member) =>
        member.ConstantValue is not int value ? null
        : member.Generated("ModeAttribute") is { } range ? new IncrementMode(member.Name, value, range.Get(0, -1), range.Get(1, -1))
        : new IncrementMode(member.Name, value);
}
