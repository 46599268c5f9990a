using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Proofs;

/// <summary>Works out integers: constants, and expressions over locals that keep their first value.</summary>
internal static class Numbers
{
    private const int MostOperations = 256;

    /// <summary>The value, if it is certain.</summary>
    public static decimal? Number(this Body body, IOperation? operation)
    {
        int budget = MostOperations;
        return Evaluate(body, operation, ref budget);
    }

    /// <summary>The value, if it is certain and an int.</summary>
    public static int? Integer(this Body body, IOperation? operation) =>
        body.Number(operation) is >= int.MinValue and <= int.MaxValue and var value ? (int)value : null;

    /// <summary>A bound for an index that is in range, from constants and the counters of loops that only count up.</summary>
    public static int AtLeast(this Body body, IOperation? index) => Math.Max(0, Least(body, index) ?? 0);

    private static int? Least(Body body, IOperation? value) =>
        body.Integer(value)
        ?? value switch
        {
            IBinaryOperation
            {
                OperatorKind: BinaryOperatorKind.Add,
                OperatorMethod: null,
                LeftOperand: not IBinaryOperation,
                RightOperand: not IBinaryOperation
            } sum => Least(body, sum.LeftOperand) + Least(body, sum.RightOperand),
            ILocalReferenceOperation { Type.SpecialType: SpecialType.System_Int32 } counter => body.Integer(
                body.Locals.StartOfCounter(counter.Local)
            ),
            _ => null,
        };

    private static decimal? Evaluate(Body body, IOperation? operation, ref int budget)
    {
        if (operation is null || budget-- <= 0 || Shape(operation.Type) is not var (width, signed))
        {
            return null;
        }

        if (operation.ConstantValue is { HasValue: true, Value: { } constant })
        {
            return Convert.ToDecimal(constant, CultureInfo.InvariantCulture);
        }

        long? bits = operation switch
        {
            ILocalReferenceOperation reference => Bits(Evaluate(body, body.Locals.ValueOf(reference.Local), ref budget)),
            IConversionOperation { OperatorMethod: null } conversion => Bits(Evaluate(body, conversion.Operand, ref budget)),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.BitwiseNegation } unary => ~Bits(Evaluate(body, unary.Operand, ref budget)),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } unary => -Bits(Evaluate(body, unary.Operand, ref budget)),
            IBinaryOperation { OperatorMethod: null } binary
                when Bits(Evaluate(body, binary.LeftOperand, ref budget)) is { } left
                    && Bits(Evaluate(body, binary.RightOperand, ref budget)) is { } right => Combine(
                binary.OperatorKind,
                left,
                right,
                width
            ),
            _ => null,
        };
        return bits is not { } value ? null
            : signed ? BitMask.SignExtend((ulong)value, width)
            : (ulong)value & BitMask.Of(0, width);
    }

    private static long? Bits(decimal? value) => value is { } number ? (long)BitMask.FromNumber(number) : null;

    private static long? Combine(BinaryOperatorKind kind, long left, long right, int width) =>
        kind switch
        {
            BinaryOperatorKind.Or => left | right,
            BinaryOperatorKind.And => left & right,
            BinaryOperatorKind.ExclusiveOr => left ^ right,
            BinaryOperatorKind.Add => left + right,
            BinaryOperatorKind.Subtract => left - right,
            BinaryOperatorKind.Multiply => left * right,
            BinaryOperatorKind.LeftShift => left << ((int)right & (width - 1)),
            BinaryOperatorKind.RightShift when left >= 0 => left >> ((int)right & (width - 1)),
            _ => null,
        };

    private static (int Width, bool Signed)? Shape(ITypeSymbol? type) =>
        ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType switch
        {
            SpecialType.System_Byte => (8, false),
            SpecialType.System_SByte => (8, true),
            SpecialType.System_UInt16 => (16, false),
            SpecialType.System_Int16 => (16, true),
            SpecialType.System_UInt32 => (32, false),
            SpecialType.System_Int32 => (32, true),
            SpecialType.System_UInt64 => (64, false),
            SpecialType.System_Int64 => (64, true),
            _ => null,
        };
}
