using System.Numerics;
using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks <c>scale</c>, <c>offset</c>, <c>unit</c>, <c>encoding</c> and <c>range</c>, wherever they stand.</summary>
internal sealed class NumberChecker(Reporter reporter, bool usesQuantities)
{
    private static readonly Keywords<NumberEncoding> Encodings = new(
        (NumberEncoding.Bcd, ["bcd"]),
        (NumberEncoding.SignMagnitude, ["signMagnitude"]),
        (NumberEncoding.Reversed, ["reversed"]),
        (NumberEncoding.FloatingPoint, ["float"])
    );

    private readonly List<Action<RegisterSet>> _waiting = [];
    private RegisterSet? _registers;

    /// <summary>One of these keys, if the section has any.</summary>
    public static Node? AnyIn(Section section) =>
        section["scale"] ?? section["offset"] ?? section["unit"] ?? section["encoding"] ?? section["range"];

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

        bool hasSign = isSigned && (encoding is NumberEncoding.Binary or NumberEncoding.Reversed);
        NumberModel number = WithScale(new(width ?? 8, hasSign, encoding), section);
        return number with { Range = CheckRange(section, width is null ? null : number) };
    }

    /// <summary>Fills in the scales that follow a setting: those met so far, and from now on each at once.</summary>
    public void Complete(RegisterSet registers)
    {
        _registers = registers;
        _waiting.ForEach(complete => complete(registers));
    }

    private static ScaleModel ScaleOf(Fraction scale, Fraction offset, string unit, QuantityModel? quantity)
    {
        BigInteger divisor =
            scale.Denominator * offset.Denominator / BigInteger.GreatestCommonDivisor(scale.Denominator, offset.Denominator);

        // Dividing by a power of two is exact, so it can be done now.
        double early = divisor.IsPowerOfTwo ? (double)divisor : 1;
        return new(
            (double)(scale.Numerator * divisor / scale.Denominator) / early,
            (double)(offset.Numerator * divisor / offset.Denominator) / early,
            (double)divisor / early,
            unit,
            quantity
        );
    }

    private NumberModel WithScale(NumberModel number, Section section)
    {
        if ((section["scale"] ?? section["offset"] ?? section["unit"]) is null)
        {
            return number;
        }

        Fraction offset = Read(section["offset"], "'offset'") ?? new(0, 1);
        string unit = Quantities.Mend(section.Text("unit")?.Trim() ?? "");
        ScaleModel Scale(Node? node) => ScaleOf(ReadStep(node), offset, unit, usesQuantities ? Quantities.Find(unit) : null);

        if (section["scale"] is not Mapping)
        {
            return number with { Scale = Scale(section["scale"]) };
        }

        var checker = new ScaleChoiceChecker(reporter, section.Open("scale", Keys.Scale)!, Scale);
        if (_registers is null)
        {
            _waiting.Add(checker.Complete);
        }
        else
        {
            checker.Complete(_registers);
        }

        return number with
        {
            Scale = Scale(null),
            Choice = checker.Choice,
        };
    }

    private Fraction ReadStep(Node? node)
    {
        Fraction step = Read(node, "'scale'") ?? new(1, 1);
        if (step.Numerator.IsZero)
        {
            reporter.Report(node!, Catalog.BadValue, "'scale' is what one step of the code is worth, so it cannot be 0");
        }

        return step;
    }

    /// <param name="section">What has the key.</param>
    /// <param name="number">Null if its bits could not be read.</param>
    private AllowedRange? CheckRange(Section section, NumberModel? number)
    {
        if (section["range"] is not { } node)
        {
            return null;
        }

        if (node is not Sequence { Items: [var first, var second] })
        {
            reporter.Report(node, Catalog.BadValue, "'range' is the lowest and the highest value that may be set, such as [1, 12]");
            return null;
        }

        if ((Read(first, "an end of 'range'"), Read(second, "an end of 'range'")) is not ({ } lowest, { } highest))
        {
            return null;
        }

        var range = new AllowedRange(lowest.Value, highest.Value);
        string? fault =
            range.Lowest > range.Highest ? "write the lowest value first"
            : number is { Choice: null, Encoding: not NumberEncoding.FloatingPoint } && !HasCodeIn(range, number)
                ? "no code stands for a value within it; correct it, or the scale"
            : null;
        if (fault is not null)
        {
            reporter.Report(node, Catalog.Contradiction, $"this range is empty: {fault}");
        }

        return range;
    }

    private static bool HasCodeIn(AllowedRange range, NumberModel number)
    {
        (double factor, double offset, double divisor, _, _) = number.Scales.Single();
        (double first, double last) = range.CodesAt(factor, offset, divisor);
        return factor == 0 || Math.Max(first, (double)number.Codes.Lowest) <= Math.Min(last, (double)number.Codes.Highest);
    }

    private Fraction? Read(Node? node, string what)
    {
        Fraction? fraction = node is Scalar scalar ? Fraction.Parse(scalar.Text) : null;
        bool isExtreme = fraction is var (above, below) && BigInteger.Log10(BigInteger.Max(BigInteger.Abs(above), below)) > 60;
        if (node is not null && (fraction is null || isExtreme))
        {
            reporter.Report(
                node,
                Catalog.BadValue,
                $"{what} is a number or a fraction of up to 60 digits with no unit, such as 0.025, 1e-3 or 175/65535, and not {Scalars.Show(node)}"
            );
            return null;
        }

        return fraction;
    }
}
