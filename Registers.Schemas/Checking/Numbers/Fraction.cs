using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Registers.Schemas.Checking;

/// <summary>A scale or an offset exactly as it was written, such as 0.025, 1e-3 or 175/65535. The denominator is positive.</summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator)
{
    private static readonly Regex Decimal = new(
        @"^([+-]?)(?=\.?[0-9])([0-9]{0,24})(?:\.([0-9]{0,24}))?(?:e([+-]?[0-9]{1,2}))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public double Value => (double)Numerator / (double)Denominator;

    public static Fraction? Parse(string text) =>
        text.Split('/') switch
        {
            [var number] => Single(number),
            [var above, var below] when Single(above) is { } top && Single(below) is { Numerator.IsZero: false } bottom => Reduced(
                top.Numerator * bottom.Denominator,
                top.Denominator * bottom.Numerator
            ),
            _ => null,
        };

    private static Fraction? Single(string text)
    {
        if (Decimal.Match(text.Trim().Replace("_", "")) is not { Success: true, Groups: var groups })
        {
            return Notation.Number(text) is { } whole ? new(new BigInteger(whole), 1) : null;
        }

        BigInteger digits = BigInteger.Parse(groups[1].Value + groups[2].Value + groups[3].Value, CultureInfo.InvariantCulture);
        int exponent = (groups[4].Success ? int.Parse(groups[4].Value, CultureInfo.InvariantCulture) : 0) - groups[3].Length;
        return Reduced(digits * BigInteger.Pow(10, Math.Max(exponent, 0)), BigInteger.Pow(10, Math.Max(-exponent, 0)));
    }

    private static Fraction Reduced(BigInteger numerator, BigInteger denominator)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        return new(numerator / common, denominator / common);
    }
}
