using Microsoft.CodeAnalysis;
using Registers.CompilerServices;

namespace Registers.Generator.Analyzers.Chips;

/// <summary>A chip, as the attributes on its generated class describe it. That class may be in this project or in a reference.</summary>
internal sealed class ChipFacts
{
    private readonly Dictionary<string, RegisterFacts> _byName = [];
    private readonly Dictionary<string, RegisterFacts> _byValueType = [];
    private readonly ILookup<int, RegisterElement> _byAddress;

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

        bool addressPerRegister = chip.Get("AddressPerRegister", false);
        _byAddress = (
            from register in _byName.Values
            from index in Enumerable.Range(0, Math.Max(register.Count, 1))
            let element = new RegisterElement(register, index)
            from address in Enumerable.Range(element.Address, addressPerRegister ? 1 : register.Length)
            select (address, element)
        ).ToLookup(item => item.address, item => item.element);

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
            addressPerRegister,
            style == IncrementStyle.Modes && modes.Length == 0 ? IncrementStyle.None : style
        );
        Pointer = new PointerLayout(format, modes, _byAddress.Select(place => place.Key).DefaultIfEmpty().Max());
        HasBothBuses = chip.Get("HasBothBuses", false);
        HasOtherMessages = chip.Get("HasOtherMessages", false);
        Addresses = new AddressRules(Name, chip.Integers("Addresses"), chip.Get("ResetAddress", -1), chip.Integers("GroupAddresses"));
    }

    public string Name { get; }

    /// <summary>The pointer on I2C, or on SPI if that is the only bus.</summary>
    public PointerLayout Pointer { get; }

    public bool HasBothBuses { get; }

    /// <summary>Whether a message can be more than a pointer and data, so that its bytes prove nothing.</summary>
    public bool HasOtherMessages { get; }

    public AddressRules Addresses { get; }

    public RegisterFacts? Named(string name) => _byName.TryGetValue(name, out RegisterFacts? register) ? register : null;

    public RegisterFacts? WithValue(ITypeSymbol type) => _byValueType.TryGetValue(type.Name, out RegisterFacts? register) ? register : null;

    /// <summary>The registers that cover an address on any page, the widest first.</summary>
    public RegisterElement[] At(int address) => [.. _byAddress[address].OrderByDescending(element => element.Register.Size)];

    private static IncrementMode? ModeOf(IFieldSymbol member) =>
        member.ConstantValue is not int value ? null
        : member.Generated("ModeAttribute") is { } range ? new IncrementMode(member.Name, value, range.Get(0, -1), range.Get(1, -1))
        : new IncrementMode(member.Name, value);
}
