using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>C#'s operators and conversions on what is known of their operands. Each bit that is only moved keeps its origin.</summary>
internal static class Arithmetic
{
    /// <summary>Null for an expression that is no constant.</summary>
    public static Value? Constant(IOperation operation) =>
        operation.ConstantValue is not { HasValue: true, Value: var constant }
            ? null
            : constant switch
            {
                int number => Value.Of(number),
                byte number => Value.Of(number),
                null => Null.Instance,
                bool truth => Value.Of(truth),
                ulong bits => new Integer((long)bits, IsUnsigned64: true),
                double or float => new Real(Convert.ToDouble(constant, CultureInfo.InvariantCulture)),
                string or decimal or char => Value.Unknown,
                _ => new Integer(Convert.ToInt64(constant, CultureInfo.InvariantCulture)),
            };

    /// <summary>The bits of an integer type, without its sign.</summary>
    public static ulong PositiveBits(ITypeSymbol? type) =>
        Shape(type) is var (width, isSigned) ? BitMask.Of(0, isSigned ? width - 1 : width) : 0;

    /// <summary>A number stays what it is in a box, a nullable or a type parameter.</summary>
    public static Value Converted(Value value, ITypeSymbol? type) =>
        value is Unknown { Bound: null }
            ? value
            : (value, Shape(type), type?.SpecialType) switch
            {
                (Integer integer, not null, _) => Fitted(integer.Bits, type, Moved(integer, 0, PositiveBits(type))),
                (Integer integer, _, SpecialType.System_Double) => new Real((double)integer.Amount) { Origins = Lost(integer) },
                (Real, _, SpecialType.System_Double) => value,
                (Integer or Real, _, _) when !Holds(type, value) => Value.Derived,
                (Unknown { Bound: not null } bounded, not (32 or 64, true), _) => bounded with { Bound = null },
                _ => value,
            };

    /// <summary>Null if the result is not known.</summary>
    public static Value? Apply(UnaryOperatorKind kind, Value operand, ITypeSymbol? type) =>
        (kind, operand) switch
        {
            (UnaryOperatorKind.Not, Integer truth) => Value.Of(truth.Bits == 0),
            (UnaryOperatorKind.BitwiseNegation, Integer integer) => Fitted(~integer.Bits, type, Lost(integer)),
            (UnaryOperatorKind.Plus, Integer or Real) => operand,
            (UnaryOperatorKind.Minus, Integer integer) => Fitted(-integer.Bits, type, Lost(integer)),
            (UnaryOperatorKind.Minus, Real real) => real with { Amount = -real.Amount },
            _ => null,
        };

    public static Value Combine(
        this Trace trace,
        BinaryOperatorKind kind,
        (IOperation? Operand, Value Value) left,
        (IOperation? Operand, Value Value) right,
        ITypeSymbol? type,
        bool isChecked
    )
    {
        bool isDerived = trace.Taints(left.Operand, left.Value) || trace.Taints(right.Operand, right.Value);
        switch (left.Value, right.Value)
        {
            case (Null, _) or (_, Null) when kind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals:
                Value isNull = Choices.IsNull(left.Value is Null ? right.Value : left.Value);
                return isNull.AsTruth is { } truth ? Value.Of(truth == (kind == BinaryOperatorKind.Equals)) : isNull;
            case (Integer one, Integer other) when left.Operand?.Type?.IsReferenceType != true:
                return Compare(kind, one.Amount.CompareTo(other.Amount)) ?? Calculate(trace, kind, one, other, type, isChecked);
            case (Real one, Real other) when !double.IsNaN(one.Amount + other.Amount):
                return Compare(kind, one.Amount.CompareTo(other.Amount)) ?? (Value)Value.Derived;
            default:
                long? least =
                    type?.SpecialType != SpecialType.System_Int32 ? null
                    : kind == BinaryOperatorKind.Add ? (long?)left.Value.Least + right.Value.Least
                    : kind == BinaryOperatorKind.Subtract ? (long?)left.Value.Least - right.Value.AsInt
                    : kind == BinaryOperatorKind.Multiply && left.Value.Least >= 0 && right.Value.Least >= 0
                        ? (long?)left.Value.Least * right.Value.Least
                    : null;
                return new Unknown(isDerived, least is > -Contents.Longest and < Contents.Longest ? (int)least : null);
        }
    }

    /// <summary>One byte of an integer.</summary>
    public static Value ByteOf(Value value, int shift) =>
        value is Integer integer ? new Integer((integer.Bits >> shift) & 0xFF) { Origins = Moved(integer, -shift, 0xFF) }
        : value is Unknown unknown ? unknown with { Bound = null }
        : Value.Unknown;

    private static bool Holds(ITypeSymbol? type, Value number) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var inner] }
            ? Converted(number, inner) with { Origins = number.Origins } == number
            : type is { IsValueType: false } or { TypeKind: TypeKind.TypeParameter } or { SpecialType: SpecialType.System_Boolean };

    private static Integer? Compare(BinaryOperatorKind kind, int order) =>
        kind switch
        {
            BinaryOperatorKind.Equals => Value.Of(order == 0),
            BinaryOperatorKind.NotEquals => Value.Of(order != 0),
            BinaryOperatorKind.LessThan => Value.Of(order < 0),
            BinaryOperatorKind.LessThanOrEqual => Value.Of(order <= 0),
            BinaryOperatorKind.GreaterThan => Value.Of(order > 0),
            BinaryOperatorKind.GreaterThanOrEqual => Value.Of(order >= 0),
            _ => null,
        };

    private static Value Calculate(Trace trace, BinaryOperatorKind kind, Integer one, Integer other, ITypeSymbol? type, bool isChecked)
    {
        if ((type?.SpecialType == SpecialType.System_Boolean ? (8, false) : Shape(type)) is not var (width, _))
        {
            return Value.Derived;
        }

        (long left, long right, int shift) = (one.Bits, other.Bits, (int)other.Bits & (width > 32 ? 63 : 31));
        Origin[] lost = [.. Lost(one), .. Lost(other)];
        bool isSmall = one.AsInt is not null && other.AsInt is not null,
            divides = right != 0 && (isSmall || (left >= 0 && right > 0));
        (long Bits, Origin[] Origins)? result = kind switch
        {
            BinaryOperatorKind.Or => (left | right, [.. Moved(one, 0, ~(ulong)right), .. Moved(other, 0, ~(ulong)left)]),
            BinaryOperatorKind.And => (left & right, [.. Moved(one, 0, (ulong)right), .. Moved(other, 0, (ulong)left)]),
            BinaryOperatorKind.LeftShift => (left << shift, [.. Moved(one, shift, PositiveBits(type)), .. Lost(other)]),
            BinaryOperatorKind.RightShift => (
                one.IsUnsigned64 ? (long)((ulong)left >> shift) : left >> shift,
                [.. Moved(one, -shift, ulong.MaxValue), .. Lost(other)]
            ),
            BinaryOperatorKind.UnsignedRightShift when width >= 32 => (
                (long)(((ulong)left & BitMask.Of(0, width)) >> shift),
                [.. Moved(one, -shift, ulong.MaxValue), .. Lost(other)]
            ),
            BinaryOperatorKind.ExclusiveOr => (left ^ right, lost),
            BinaryOperatorKind.Add when isSmall || !isChecked => (left + right, lost),
            BinaryOperatorKind.Subtract when isSmall || !isChecked => (left - right, lost),
            BinaryOperatorKind.Multiply when isSmall || !isChecked => (left * right, lost),
            BinaryOperatorKind.Divide when divides => (left / right, lost),
            BinaryOperatorKind.Remainder when divides => (left % right, lost),
            _ => null,
        };
        Value value = result is var (bits, origins)
            ? (type?.SpecialType == SpecialType.System_Boolean ? Value.Of(bits != 0) : Fitted(bits, type, origins))
            : Value.Derived;
        bool mayOverflow = isChecked && kind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract or BinaryOperatorKind.Multiply;
        return mayOverflow && value is Integer fitted && fitted.Amount != result!.Value.Bits ? trace.Throw() : value;
    }

    private static Value Fitted(long bits, ITypeSymbol? type, Origin[] origins) =>
        Shape(type) is var (width, isSigned)
            ? new Integer(
                isSigned ? BitMask.SignExtend((ulong)bits, width) : (long)((ulong)bits & BitMask.Of(0, width)),
                !isSigned && width == 64
            )
            {
                Origins =
                    origins.Length > 1
                        ? [.. origins.GroupBy(origin => origin.Source).Select(same => same.Count() == 1 ? same.First() : new(same.Key))]
                        : origins,
            }
            : Value.Derived;

    private static Origin[] Moved(Value value, int shift, ulong kept)
    {
        Origin[] moved = value.Origins.Length == 0 ? [] : new Origin[value.Origins.Length];
        for (int i = 0; i < moved.Length; i++)
        {
            Origin origin = value.Origins[i];
            moved[i] = origin with
            {
                Shift = origin.Shift + shift,
                Mask = (shift < 0 ? origin.Mask >> -shift : origin.Mask << shift) & kept,
            };
        }

        return moved;
    }

    private static Origin[] Lost(Value value) => Moved(value, 0, 0);

    private static (int Width, bool IsSigned)? Shape(ITypeSymbol? type) =>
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
