using Registers.CompilerServices;
using Registers.Schemas.Model;

namespace Registers.Generator.Emitting;

/// <summary>Writes the attribute that tells the analyzers what a number can be set to. A float and a quantity of UnitsNet have none.</summary>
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
        if (number is null or { Encoding: NumberEncoding.FloatingPoint } or { Scale.Quantity: not null } or { Width: 64, IsPlain: true })
        {
            return "";
        }

        (double factor, double offset, double divisor, string unit, _) = number.Scale ?? new(1, 0, 1, "", null);
        double[] ends = [.. CodesOf(number).Select(code => (((double)code * factor) + offset) / divisor).OrderBy(end => end)];
        return $"[Support::RangeAttribute({CodeWriter.Literal(name)}, {Numbers.Literal(ends[0])}, {Numbers.Literal(ends[1])}, {Numbers.Literal(Math.Abs(factor / divisor))}, {CodeWriter.Literal(unit)})] ";
    }

    /// <summary>Null for a member that is set to something other than a number.</summary>
    public static NumberModel? NumberOf(MemberModel member) =>
        member is { IsBytes: false, IsFlag: false, EnumName: null } and not { Word.ValueName: not null } ? member.Number : null;

    /// <summary>The lowest and the highest code. The top digit of BCD may have fewer than four bits.</summary>
    private static decimal[] CodesOf(NumberModel number) =>
        (number.Encoding, BitMask.Range(number.Width, number.IsSigned || number.Encoding == NumberEncoding.SignMagnitude)) switch
        {
            (NumberEncoding.Bcd, _) =>
            [
                0,
                Enumerable.Range(0, number.Width / 4).Aggregate((decimal)(1 << (number.Width % 4)), (limit, _) => 10 * limit) - 1,
            ],
            (NumberEncoding.SignMagnitude, var (_, highest)) => [-highest, highest],
            (_, var (lowest, highest)) => [lowest, highest],
        };
}
