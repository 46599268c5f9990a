using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Proofs;

namespace Registers.Generator.Analyzers.Rules;

/// <summary>REG105: values and indexes for which the runtime would throw.</summary>
internal static class RangeRule
{
    /// <summary>Checks <c>FromRaw</c>, and the <c>Get</c> and <c>With</c> methods of a field array.</summary>
    public static void CheckCall(Body body, IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (body.Chips.RegisterOf(method.ContainingType) is not { } register || Body.Argument(call.Arguments, 0) is not { } first)
        {
            return;
        }

        if (method.Name == "FromRaw")
        {
            CheckRaw(body, register, first);
        }
        else if (method.Generated("FieldAttribute") is { } field)
        {
            CheckIndex(body, register, first, field.Get("Count", 0), $"{register.Key}.{ArrayName(method)}");
            CheckField(body, register, method, Body.Argument(call.Arguments, 1));
        }
    }

    public static void CheckField(Body body, RegisterFacts register, ISymbol member, IOperation? value)
    {
        if (body.Number(value) is { } number && member.Generated("FieldAttribute") is { } field)
        {
            string name = member is IMethodSymbol method ? ArrayName(method) : member.Name;
            CheckFits(body, register, value!, number, field.Get(1, 64), field.Get("IsSigned", false), $"{register.Key}.{name}");
        }
    }

    /// <summary>Checks a number for a whole register, whose C# type may be wider than it is.</summary>
    public static void CheckRaw(Body body, RegisterFacts? register, IOperation? value)
    {
        if (register is { Size: 24 or 40 or 48 or 56, IsConverted: false } && body.Number(value) is { } number)
        {
            CheckFits(
                body,
                register,
                value!,
                number,
                register.Size,
                register.ValueType?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64,
                register.Key
            );
        }
    }

    public static void CheckIndexer(Body body, IPropertyReferenceOperation element)
    {
        if (
            element.Arguments is [var index]
            && element.Instance?.Type is { TypeKind: TypeKind.Struct, ContainingNamespace.Name: "Registers" or "System" }
            && ValueRule.RegisterBehind(body, element) is { Count: > 0 } register
        )
        {
            CheckIndex(body, register, index.Value, register.Count, register.Name);
        }
    }

    /// <summary>Checks the start and the span of an array's <c>Read</c> or <c>Write</c>.</summary>
    public static void CheckSpan(Body body, RegisterFacts? register, IOperation? start, Contents values, IOperation argument)
    {
        int first = body.Integer(start) ?? 0;
        if (register is null)
        {
            return;
        }

        if (first < 0 || first > register.Count)
        {
            CheckIndex(body, register, start!, register.Count, register.Name);
        }
        else if (first + values.Items.Count > register.Count)
        {
            body.Report(
                Usage.OutOfRange,
                argument.Syntax,
                $"{values.Items.Count} values from index {first} reach past {register.Name} on the {register.Chip.Name}, which has elements 0 to {register.Count - 1}"
            );
        }
    }

    private static string ArrayName(IMethodSymbol accessor) =>
        accessor.Name.Substring(accessor.Parameters.Length == 1 ? "Get".Length : "With".Length);

    private static void CheckIndex(Body body, RegisterFacts register, IOperation index, int count, string name)
    {
        if (body.Number(index) is { } number && (number < 0 || number >= count))
        {
            body.Report(
                Usage.OutOfRange,
                index.Syntax,
                $"Index {number} is outside {name} on the {register.Chip.Name}, which has elements 0 to {count - 1}"
            );
        }
    }

    private static void CheckFits(Body body, RegisterFacts register, IOperation value, decimal number, int width, bool signed, string name)
    {
        (decimal min, decimal max) = BitMask.Range(width, signed);
        if (number < min || number > max)
        {
            body.Report(
                Usage.OutOfRange,
                value.Syntax,
                $"{number} does not fit {name} on the {register.Chip.Name}, which has {width} bits and holds {min} to {max}"
            );
        }
    }
}
