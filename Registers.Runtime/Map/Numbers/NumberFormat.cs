using System.ComponentModel;
using System.Globalization;

namespace Registers.CompilerServices;

/// <summary>
/// Turns bits into a code, and a code into a value: (code × factor + offset) / divisor. All three are exact where they can be,
/// so that a value is the double nearest to the datasheet's decimal.
/// </summary>
/// <param name="name">What messages call the number.</param>
/// <param name="width">The number of bits.</param>
/// <param name="isSigned">Whether a binary code is two's complement.</param>
/// <param name="encoding">How the bits stand for the code.</param>
/// <param name="factor">The scale, times the divisor.</param>
/// <param name="offset">The offset, times the divisor.</param>
/// <param name="divisor">Their common denominator.</param>
/// <param name="unit">The unit, which may be empty. Null for a number that is only its code.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NumberFormat(
    string name,
    int width,
    bool isSigned = false,
    NumberEncoding encoding = NumberEncoding.Binary,
    double factor = 1,
    double offset = 0,
    double divisor = 1,
    string? unit = null
)
{
    internal bool IsSigned => isSigned;

    internal int Width => width;

    private bool IsFloat => encoding == NumberEncoding.FloatingPoint;

    private (bool, NumberEncoding, double, double) Meaning => (isSigned, encoding, factor / divisor, offset / divisor);

    private (Int128 Min, Int128 Max) Codes =>
        encoding switch
        {
            NumberEncoding.Bcd => (0, Encodings.HighestBcd(width)),
            NumberEncoding.SignMagnitude => (-(long)BitMask.Of(0, width - 1), BitMask.Of(0, width - 1)),
            _ when isSigned => (-1L << (width - 1), ~(-1L << (width - 1))),
            _ => (0, BitMask.Of(0, width)),
        };

    /// <summary>The code for some bits. That of a float is its bits.</summary>
    /// <exception cref="InvalidDataException">A BCD digit is over 9.</exception>
    public long ToCode(ulong bits) =>
        encoding switch
        {
            NumberEncoding.Binary => FromBinary(bits),
            NumberEncoding.Bcd => Encodings.IsBcd(bits)
                ? Encodings.FromBcd(bits)
                : throw new InvalidDataException($"{name} is 0x{bits:X2}, which is not BCD: a digit is over 9."),
            NumberEncoding.SignMagnitude => Encodings.FromSignMagnitude(bits, width),
            NumberEncoding.Reversed => FromBinary(Encodings.Reverse(bits, width)),
            _ => (long)bits,
        };

    /// <summary>The bits for a code. An unsigned one of 64 bits comes as the long with its bits.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The code does not fit.</exception>
    public ulong FromCode(long value)
    {
        (Int128 min, Int128 max) = Codes;
        return (value >= min && value <= max) || max > long.MaxValue
            ? Encode(value)
            : throw new ArgumentOutOfRangeException(
                nameof(value),
                value,
                $"{(unit is null ? name : $"The code of {name}")} holds {min} to {max}."
            );
    }

    /// <summary>The value for some bits.</summary>
    /// <exception cref="InvalidDataException">A BCD digit is over 9.</exception>
    public double ToValue(ulong bits) =>
        Scale(
            IsFloat ? Encodings.FromFloat(bits, width)
            : Codes.Min < 0 ? (double)ToCode(bits)
            : (double)(ulong)ToCode(bits)
        );

    /// <summary>The value for some bits, in a type that does not hold every double.</summary>
    /// <exception cref="InvalidDataException">A BCD digit is over 9, or the value is one that the type does not hold.</exception>
    public T ToQuantity<T>(ulong bits, Func<double, T> create)
    {
        double value = ToValue(bits);
        try
        {
            return double.IsFinite(value) ? create(value) : throw NoQuantity(bits, typeof(T), inner: null);
        }
        catch (Exception exception) when (exception is ArgumentException or OverflowException)
        {
            throw NoQuantity(bits, typeof(T), exception);
        }
    }

    /// <summary>The bits of the code that is nearest to a value.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number, or outside the range.</exception>
    public ulong FromValue(double value)
    {
        (Int128 min, Int128 max) = Codes;
        (double low, double high) = IsFloat ? (-Encodings.HighestFloat(width), Encodings.HighestFloat(width)) : ((double)min, (double)max);
        double code = factor < 0 ? (offset - (value * divisor)) / -factor : ((value * divisor) - offset) / factor;
        if (!double.IsFinite(code) || code < low - SlackAt(low, value) || code > high + SlackAt(high, value))
        {
            (low, high) = factor < 0 ? (high, low) : (low, high);
            throw new ArgumentOutOfRangeException(
                nameof(value),
                value,
                $"{name} holds {Print(Scale(low), "G15")} to {Print(Scale(high), "G15")}."
            );
        }

        return IsFloat
            ? Encodings.ToFloat(code, width)
            : Encode((long)Int128.Clamp((Int128)Math.Round(code, MidpointRounding.AwayFromZero), min, max));
    }

    /// <summary>Whether the same bits stand for the same value.</summary>
    internal bool MeansTheSameAs(NumberFormat other) => Meaning == other.Meaning;

    /// <summary>Prints some bits, whatever they are.</summary>
    internal string Describe(ulong bits) =>
        encoding == NumberEncoding.Bcd && !Encodings.IsBcd(bits) ? $"0x{bits:X2} (not BCD)"
        : unit is not null || IsFloat ? Print(ToValue(bits), IsFloat && width < 64 ? "G7" : "G9")
        : Codes.Min < 0 ? ToCode(bits).ToString(CultureInfo.InvariantCulture)
        : ((ulong)ToCode(bits)).ToString(CultureInfo.InvariantCulture);

    private long FromBinary(ulong bits) => isSigned ? BitMask.SignExtend(bits, width) : (long)bits;

    private double Scale(double code) => ((code * factor) + offset) / divisor;

    /// <summary>The overshoot that is allowed at the lowest or the highest code, in steps.</summary>
    private double SlackAt(double end, double value)
    {
        double step = Math.Abs(factor / divisor);
        return Overshoot.Allowed(value, Scale(end), step, offset / divisor) / step;
    }

    private ulong Encode(long code) =>
        encoding switch
        {
            NumberEncoding.Bcd => Encodings.ToBcd(code),
            NumberEncoding.SignMagnitude => Encodings.ToSignMagnitude(code, width),
            NumberEncoding.Reversed => Encodings.Reverse((ulong)code, width),
            _ => (ulong)code & BitMask.Of(0, width),
        };

    private InvalidDataException NoQuantity(ulong bits, Type type, Exception? inner) =>
        new($"{name} is {Describe(bits)}, which {type.Name} cannot hold.", inner);

    private string Print(double value, string format) => $"{value.ToString(format, CultureInfo.InvariantCulture)} {unit}".TrimEnd();
}
