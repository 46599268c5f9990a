using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Chips;

/// <summary>Reads the attributes that the generator puts on its code.</summary>
internal static class Attributes
{
    public static AttributeData? Generated(this ISymbol symbol, string name)
    {
        foreach (AttributeData attribute in symbol.GetAttributes())
        {
            if (
                attribute.AttributeClass?.Name == name
                && attribute.AttributeClass.ContainingNamespace
                    is { Name: "CompilerServices", ContainingNamespace: { Name: "Registers", ContainingNamespace.IsGlobalNamespace: true } }
            )
            {
                return attribute;
            }
        }

        return null;
    }

    public static T Get<T>(this AttributeData attribute, int index, T fallback) =>
        index < attribute.ConstructorArguments.Length && attribute.ConstructorArguments[index].Value is T value ? value : fallback;

    public static T Get<T>(this AttributeData attribute, string name, T fallback) =>
        Named(attribute, name) is { Kind: not TypedConstantKind.Array, Value: T value } ? value : fallback;

    public static int[] Integers(this AttributeData attribute, string name) =>
        Named(attribute, name) is { Kind: TypedConstantKind.Array, IsNull: false } array
            ? [.. array.Values.Select(item => item.Value).OfType<int>()]
            : [];

    private static TypedConstant? Named(AttributeData attribute, string name)
    {
        foreach (KeyValuePair<string, TypedConstant> argument in attribute.NamedArguments)
        {
            if (argument.Key == name)
            {
                return argument.Value;
            }
        }

        return null;
    }
}
