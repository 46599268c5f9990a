using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Chips;

/// <summary>A register or an array, as the attribute on its handle describes it.</summary>
internal sealed class RegisterFacts(ChipFacts chip, IPropertySymbol handle, AttributeData attribute)
{
    public ChipFacts Chip => chip;

    public string Name => handle.Name;

    public ITypeSymbol? ValueType { get; } = (handle.Type as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();

    public string Key { get; } = attribute.Get(0, "");

    public int Address { get; } = attribute.Get(1, 0);

    public int Size { get; } = attribute.Get("Size", 8);

    public int Count { get; } = attribute.Get("Count", 0);

    public int Stride { get; } = attribute.Get("Stride", 0);

    public bool IsLittleEndian { get; } = attribute.Get("LittleEndian", false);

    public bool IsReversedOnSpi { get; } = attribute.Get("IsReversedOnSpi", false);

    /// <summary>Null for a register that is on every page.</summary>
    public int? Page { get; } = attribute.Get("Page", -1) is >= 0 and var page ? page : null;

    /// <summary>The bits of it that select the page, if any.</summary>
    public ulong PageBits { get; } = attribute.Get("PageBits", 0UL);

    public bool CanRead { get; } = attribute.Get("CanRead", true);

    public bool CanWrite { get; } = attribute.Get("CanWrite", true);

    public bool IsPort { get; } = attribute.Get("IsPort", false);

    /// <summary>Whether its handle takes a number in a unit or an encoding, and not its bits.</summary>
    public bool IsConverted { get; } = attribute.Get("IsConverted", false);

    public ulong FixedBits { get; } = attribute.Get("FixedBits", 0UL);

    /// <summary>Those of the fixed bits that a schema's <c>constant</c> gives.</summary>
    public ulong ConstantBits { get; } = attribute.Get("ConstantBits", 0UL);

    public ulong Default { get; } = attribute.Get("Default", 0UL);

    public int Length => Size / 8;

    /// <summary>The value with its read-only and reserved bits put right.</summary>
    public ulong Mend(ulong raw) => BitMask.Blend(FixedBits, Default, raw);

    /// <summary>The part of a message that says what is wrong with a value.</summary>
    public string Changes(ulong bits, string symbol) =>
        $"changes {BitMask.Describe(bits)} of {symbol}, which {((bits & (bits - 1)) == 0 ? "is" : "are")} {((bits & ConstantBits) == 0 ? "read-only or reserved" : "constant")} on the {chip.Name}";
}

/// <summary>One element of a register array, or a register that is none.</summary>
internal sealed record RegisterElement(RegisterFacts Register, int Index)
{
    public int Address => Register.Address + (Index * Register.Stride);

    public string Symbol => Register.Count > 0 ? $"{Register.Key}{Index}" : Register.Key;

    public override string ToString() => $"{Symbol} (0x{Address:X2})";
}
