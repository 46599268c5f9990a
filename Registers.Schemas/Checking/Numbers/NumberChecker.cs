using System.Numerics;
using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks <c>scale</c>, <c>offset</c>, <c>unit</c> and <c>encoding</c>, wherever they stand.</summary>
internal sealed class NumberChecker(Reporter reporter, bool usesQuantities)
{
    private static readonly Keywords<NumberEncoding> Encodings = new(
        (NumberEncoding.Bcd, ["bcd"]),
        (NumberEncoding.SignMagnitude, ["signMagnitude"]),
        (NumberEncoding.Reversed, ["reversed"]),
        (NumberEncoding.FloatingPoint, ["float"])
    );

    /// <summary>One of these keys, if the section has any.</summary>
    public static Node? AnyIn(Section section) => section["scale"] ?? section["offset"] ?? section["unit"] ?? section["encoding"];

    /// <param name="section">The field, register, value or member.</param>
    /// <param name="width">Its bits, or null if they could not be read.</param>
    /// <param name="isSigned">Whether it is signed, by its own key or by its register's.</param>
    public NumberModel Check(Section section, int? width, bool isSigned)
    {
        if (AnyIn(section) is null)
        {
            return new(width ?? 8, isSigned);
        }

        NumberEncoding encoding = section.Keyword("encoding", Encodings) ?? NumberEncoding.Binary;
        string? fault = encoding switch
        {
            NumberEncoding.Bcd when isSigned && section["signed"] is not null =>
                "BCD has no sign; remove 'signed', and describe the sign as a field of its own",
            NumberEncoding.SignMagnitude when width == 1 => "a sign and a magnitude need at least two bits; widen 'bits'",
            NumberEncoding.FloatingPoint when width is not (null or 16 or 32 or 64) =>
                $"a float has 16, 32 or 64 bits, and this has {width}",
            _ => null,
        };
        if (fault is not null)
        {
            reporter.Report(section["encoding"]!, Catalog.Contradiction, fault);
        }

        return new(width ?? 8, isSigned && (encoding is NumberEncoding.Binary or NumberEncoding.Reversed), encoding, CheckScale(section));
    }

    private ScaleModel? CheckScale(Section section)
    {
        if ((section["scale"] ?? section["offset"] ?? section["unit"]) is null)
        {
            return null;
        }

        (Fraction scale, Fraction offset) = (Read(section, "scale") ?? new(1, 1), Read(section, "offset") ?? new(0, 1));
        if (scale.Numerator.IsZero)
        {
            reporter.Report(section["scale"]!, Catalog.BadValue, "'scale' is what one step of the code is worth, so it cannot be 0");
        }

        string unit = Quantities.Mend(section.Text("unit")?.Trim() ?? "");
        BigInteger divisor =
            scale.Denominator * offset.Denominator / BigInteger.GreatestCommonDivisor(scale.Denominator, offset.Denominator);

        // Dividing by a power of two is exact, so it can be done now.
        double early = divisor.IsPowerOfTwo ? (double)divisor : 1;
        return new(
            (double)(scale.Numerator * divisor / scale.Denominator) / early,
            (double)(offset.Numerator * divisor / offset.Denominator) / early,
            (double)divisor / early,
            unit,
            usesQuantities ? Quantities.Find(unit) : null
        );
    }

    private Fraction? Read(Section section, string key)
    {
        Node? node = section[key];
        Fraction? fraction = node is Scalar scalar ? Fraction.Parse(scalar.Text) : null;
        bool isExtreme = fraction is var (above, below) && BigInteger.Log10(BigInteger.Max(BigInteger.Abs(above), below)) > 60;
        if (node is not null && (fraction is null || isExtreme))
        {
            reporter.Report(
                node,
                Catalog.BadValue,
                $"'{key}' is a number or a fraction of up to 60 digits with no unit, such as 0.025, 1e-3 or 175/65535, and not {Scalars.Show(node)}"
            );
            return null;
        }

        return fraction;
    }
}
