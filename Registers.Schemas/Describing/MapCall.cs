using Registers.Schemas.Model;

namespace Registers.Schemas.Describing;

/// <summary>A call of the runtime's <c>RegisterMapBuilder</c>. The generator prints it, and the tool makes it.</summary>
/// <param name="Method">The method's name, or <see cref="Constructor"/>.</param>
/// <param name="Arguments">Texts, numbers, truths, enum members, arrays of those, and the records below.</param>
internal sealed record MapCall(string Method, object[] Arguments)
{
    public const string Constructor = "new";
}

internal sealed record NamedArgument(string Name, object Value);

/// <summary>A number that reads best in hex, with digits for so many bits.</summary>
internal sealed record HexArgument(ulong Value, int Bits = 8);

/// <summary>Stands for the runtime's <c>NumberFormat</c>.</summary>
internal sealed record FormatArgument(NumberModel Number, string Name);
