using Registers.CompilerServices;
using Registers.Schemas.Model;

namespace Registers.Generator.Emitting;

/// <summary>Writes the attribute that tells the analyzers what a number can be set to. A quantity of UnitsNet has none, nor has a float with no range.</summary>
internal static class RangeEmitter
{
    public static void Range(this CodeWriter code, string name, NumberModel? number)
    {
        if (Prefix(name, number) is [_, ..] attribute)
        {
            code.Line(attribute.TrimEnd());
        }
    }

    /// <summary>The attribute and a space, to stand before a parameter, or nothing.</summary>
    public static string Prefix(string name, NumberModel? number)
    {
        if (
            number
            is null
                or { Encoding: NumberEncoding.FloatingPoint, Range: null }
                or { Scale.Quantity: not null }
                or { Width: 64, IsPlain: true }
        )
        {
            return "";
        }

        // Where the scale follows a setting, only a value that no scale can hold is sure to be wrong.
        double[] ends =
        [
            .. from scale in number.Scales
            from code in number.Encoding == NumberEncoding.FloatingPoint
                ? [double.MinValue, double.MaxValue]
                : new[] { (double)number.Codes.Lowest, (double)number.Codes.Highest }
            select ((code * scale.Factor) + scale.Offset) / scale.Divisor,
        ];
        double lowest = Math.Max(ends.Min(), number.Range?.Lowest ?? double.MinValue),
            highest = Math.Min(ends.Max(), number.Range?.Highest ?? double.MaxValue),
            step = number.Scales.Max(scale => Math.Abs(scale.Factor / scale.Divisor));
        return $"[Support::RangeAttribute({CodeWriter.Literal(name)}, {Numbers.Literal(lowest)}, {Numbers.Literal(highest)}, {Numbers.Literal(step)}, {CodeWriter.Literal(number.Scale?.Unit ?? "")})] ";
    }

    /// <summary>Null for a member that is set to something other than a number.</summary>
    public static NumberModel? NumberOf(MemberModel member) =>
        member is { IsBytes: false, IsFlag: false, EnumName: null } and not { Word.ValueName: not null } ? member.Number : null;
}
