namespace Registers.Analyzers.Chips;

/// <summary>How a chip's registers are reached on one of its buses.</summary>
internal sealed class BusFacts
{
    private readonly Dictionary<int, RegisterElement[]> _byAddress;

    public BusFacts(ChipFacts chip, PointerFormat format, IncrementMode[] modes)
    {
        Chip = chip;
        _byAddress = (
            from register in chip.Registers.OrderByDescending(register => register.Size)
            from index in Enumerable.Range(0, Math.Max(register.Count, 1))
            let element = new RegisterElement(register, index)
            from address in Enumerable.Range(element.Address, format.AddressPerRegister ? 1 : register.Length)
            select (address, element)
        )
            .GroupBy(item => item.address, item => item.element)
            .ToDictionary(place => place.Key, place => place.ToArray());
        Pointer = new PointerLayout(format, modes, _byAddress.Keys.DefaultIfEmpty().Max());
    }

    public ChipFacts Chip { get; }

    public PointerLayout Pointer { get; }

    public bool IsSpi { get; init; }

    /// <summary>Whether a message can be more than a pointer and data, so that its bytes prove nothing.</summary>
    public bool HasOtherMessages { get; init; }

    /// <summary>The registers that cover an address on a page, or without one on any page. The widest come first.</summary>
    public RegisterElement[] At(int address, int? page) =>
        !_byAddress.TryGetValue(address, out RegisterElement[]? all) ? []
        : page is null ? all
        : Array.FindAll(all, element => (element.Register.Page ?? page) == page);

    public bool IsLittleEndian(RegisterFacts register) => register.IsLittleEndian ^ (IsSpi && register.IsReversedOnSpi);
}
