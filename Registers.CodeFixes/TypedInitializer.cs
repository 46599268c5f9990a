using System.Globalization;
using Microsoft.CodeAnalysis;
using Registers.Analyzers.Chips;

namespace Registers.CodeFixes;

/// <summary>Writes a raw value as <c>new Value { Field = ... }</c>, naming the fields that differ from <c>new()</c>.</summary>
internal static class TypedInitializer
{
    public static string Write(Site site, ITypeSymbol type, ulong initial, ulong raw)
    {
        var settings = new List<string>();
        foreach (IPropertySymbol property in type.GetMembers().OfType<IPropertySymbol>().Where(property => property.SetMethod is not null))
        {
            if (property.Generated("FieldAttribute") is not { } field)
            {
                continue;
            }

            (int shift, int width) = (field.Get(0, 0), field.Get(1, 1));
            ulong mask = BitMask.Of(shift, width),
                bits = (raw & mask) >> shift;
            if (((initial ^ raw) & mask) != 0)
            {
                initial = BitMask.Blend(mask, raw, initial); // A later field over the same bits then has nothing to add.
                settings.Add(
                    $"{property.Name} = {Write(site, property.Type, field.Get("IsSigned", false) ? BitMask.SignExtend(bits, width) : bits)}"
                );
            }
        }

        return $"new {site.NameOf(type)}{(settings.Count == 0 ? "()" : $" {{ {string.Join(", ", settings)} }}")}";
    }

    private static string Write(Site site, ITypeSymbol type, decimal value)
    {
        string number = value.ToString(CultureInfo.InvariantCulture);
        if (type.TypeKind != TypeKind.Enum)
        {
            return type.SpecialType != SpecialType.System_Boolean ? number
                : value != 0 ? "true"
                : "false";
        }

        IFieldSymbol? member = type.GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(field =>
                field.HasConstantValue && Convert.ToDecimal(field.ConstantValue, CultureInfo.InvariantCulture) == value
            );
        return member is not null ? $"{site.NameOf(type)}.{member.Name}" : $"({site.NameOf(type)}){(value < 0 ? $"({number})" : number)}";
    }
}
