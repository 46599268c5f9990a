using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG105: values and indexes for which the runtime would throw.</summary>
internal static class RangeRule
{
    /// <summary>Checks <c>FromRaw</c>, and the <c>Get</c> and <c>With</c> methods of a field array.</summary>
    public static void CheckCall(Trace trace, IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (trace.Chips.RegisterOf(method.ContainingType) is not { } register || call.Arguments.At(0) is not { } first)
        {
            return;
        }

        if (method.Name == "FromRaw")
        {
            CheckRaw(trace, register, first);
        }
        else if (method.Generated("FieldAttribute") is { } field)
        {
            CheckIndex(trace, register, first, field.Get("Count", 0), $"{register.Key}.{ArrayName(method)}");
            CheckField(trace, register, method, call.Arguments.At(1));
        }
    }

    public static void CheckField(Trace trace, RegisterFacts register, ISymbol member, IOperation? value)
    {
        if (trace.Number(value) is { } number && member.Generated("FieldAttribute") is { } field)
        {
            string name = member is IMethodSymbol method ? ArrayName(method) : member.Name;
            CheckFits(trace, register, value!, number, field.Get(1, 64), field.Get("IsSigned", false), $"{register.Key}.{name}");
        }
    }

    /// <summary>Checks a number for a whole register, whose C# type may be wider than it is.</summary>
    public static void CheckRaw(Trace trace, RegisterFacts? register, IOperation? value)
    {
        if (register is { Size: 24 or 40 or 48 or 56, IsConverted: false } && trace.Number(value) is { } number)
        {
            CheckFits(
                trace,
                register,
                value!,
                number,
                register.Size,
                register.ValueType?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64,
                register.Key
            );
        }
    }

    public static void CheckIndexer(Trace trace, IPropertyReferenceOperation element)
    {
        if (
            element.Arguments is [var index]
            && element.Instance?.Type is { TypeKind: TypeKind.Struct, ContainingNamespace.Name: "Registers" or "System" }
            && ValueRule.RegisterBehind(trace, element) is { Count: > 0 } register
        )
        {
            CheckIndex(trace, register, index.Value, register.Count, register.Name);
        }
    }

    /// <summary>Checks the start and the span of an array's <c>Read</c> or <c>Write</c>.</summary>
    public static void CheckSpan(Trace trace, RegisterFacts? register, IOperation? start, Contents values, IOperation argument)
    {
        int first = trace.Integer(start) ?? 0;
        if (register is null)
        {
            return;
        }

        if (first < 0 || first > register.Count)
        {
            CheckIndex(trace, register, start!, register.Count, register.Name);
        }
        else if (first + values.Items.Count > register.Count)
        {
            trace.Report(
                Usage.OutOfRange,
                argument,
                $"{values.Items.Count} values from index {first} reach past {register.Name} on the {register.Chip.Name}, which has elements 0 to {register.Count - 1}"
            );
        }
    }

    private static string ArrayName(IMethodSymbol accessor) =>
        accessor.Name.Substring(accessor.Parameters.Length == 1 ? "Get".Length : "With".Length);

    private static void CheckIndex(Trace trace, RegisterFacts register, IOperation index, int count, string name)
    {
        if (trace.Number(index) is { } number && (number < 0 || number >= count))
        {
            trace.Report(
                Usage.OutOfRange,
                index,
                $"Index {number} is outside {name} on the {register.Chip.Name}, which has elements 0 to {count - 1}"
            );
        }
    }

    private static void CheckFits(
        Trace trace,
        RegisterFacts register,
        IOperation value,
        decimal number,
        int width,
        bool signed,
        string name
    )
    {
        (decimal min, decimal max) = BitMask.Range(width, signed);
        if (number < min || number > max)
        {
            trace.Report(
                Usage.OutOfRange,
                value,
                $"{number} does not fit {name} on the {register.Chip.Name}, which has {width} bits and holds {min} to {max}"
            );
        }
    }
}
