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

    /// <summary>The scales that a setting chooses from. With them, only <see cref="At"/> gives a format that knows values.</summary>
    internal ScaleTable? Scales { get; private init; }

    /// <summary>The format for a simulated chip's own side, which may hold any value.</summary>
    internal NumberFormat Unlimited => this with { Range = null };

    private AllowedRange? Range { get; init; }

    private bool IsFloat => encoding == NumberEncoding.FloatingPoint;

    private (bool, NumberEncoding, double, double) Meaning => (isSigned, encoding, factor / divisor, offset / divisor);

    /// <summary>The codes whose values are within the range, as far as the scale is known.</summary>
    private (Int128 Min, Int128 Max) AllowedCodes =>
        Range?.CodesAt(factor, offset, divisor) is var (first, last) && Scales is null && !IsFloat
            ? (Int128.Max(Codes.Min, Int128.CreateSaturating(first)), Int128.Min(Codes.Max, Int128.CreateSaturating(last)))
            : Codes;

    private (Int128 Min, Int128 Max) Codes =>
        encoding switch
        {
            NumberEncoding.Bcd => (0, Encodings.HighestBcd(width)),
            NumberEncoding.SignMagnitude => (-(long)BitMask.Of(0, width - 1), BitMask.Of(0, width - 1)),
            _ when isSigned => (-1L << (width - 1), ~(-1L << (width - 1))),
            _ => (0, BitMask.Of(0, width)),
        };

    /// <summary>This format, for a number that may be set only to the values from one to another.</summary>
    public NumberFormat Within(double lowest, double highest) => this with { Range = new(lowest, highest) };

    /// <summary>This format, with a scale for each value of a setting.</summary>
    /// <param name="setting">What messages call the setting.</param>
    /// <param name="register">The index of its register in the map.</param>
    /// <param name="shift">Its lowest bit.</param>
    /// <param name="bits">The number of its bits.</param>
    /// <param name="scales">The scales.</param>
    public NumberFormat Following(
        string setting,
        int register,
        int shift,
        int bits,
        params (int Setting, double Factor, double Offset, double Divisor)[] scales
    ) => this with { Scales = new(setting, register, shift, bits, scales) };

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
        (Int128 min, Int128 max) = AllowedCodes;
        Int128 code = Codes.Max > long.MaxValue ? (ulong)value : value;
        return code >= min && code <= max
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
    public T ToQuantity<T>(ulong bits, Func<double, T> create) => QuantityOf(ToValue(bits), create);

    /// <summary>The bits of the code that is nearest to a value.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number, or outside the range.</exception>
    public ulong FromValue(double value)
    {
        ThrowIfOutsideRange(value);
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

        (min, max) = AllowedCodes;
        return IsFloat
            ? Encodings.ToFloat(code, width)
            : Encode((long)Int128.Clamp((Int128)Math.Round(code, MidpointRounding.AwayFromZero), min, max));
    }

    /// <summary>The format while the setting has a value. It is this one if no setting has a say.</summary>
    /// <exception cref="InvalidDataException">The schema gives no scale for that value.</exception>
    /// <exception cref="InvalidOperationException">The value is not known.</exception>
    internal NumberFormat At(int? setting) =>
        Scales is null ? this
        : setting is null ? throw NoSetting()
        : Scales.Find(setting.Value) is var (newFactor, newOffset, newDivisor)
            ? new(name, width, isSigned, encoding, newFactor, newOffset, newDivisor, unit) { Range = Range }
        : throw new InvalidDataException($"{Scales.Key} is {setting}, for which {name} has no scale.");

    /// <inheritdoc cref="At"/>
    internal NumberFormat In(IScaleSource source) => At(Scales?.In(source));

    /// <inheritdoc cref="ToQuantity"/>
    internal T QuantityOf<T>(double value, Func<double, T> create)
    {
        try
        {
            return double.IsFinite(value) ? create(value) : throw NoQuantity(value, typeof(T), inner: null);
        }
        catch (Exception exception) when (exception is ArgumentException or OverflowException)
        {
            throw NoQuantity(value, typeof(T), exception);
        }
    }

    /// <summary>Whether the same bits stand for the same value.</summary>
    internal bool MeansTheSameAs(NumberFormat other) => Meaning == other.Meaning && ScaleTable.AreAlike(Scales, other.Scales);

    /// <summary>Prints some bits, whatever they are. Without a scale for the setting, it prints their code.</summary>
    internal string Describe(ulong bits, int? setting = null) =>
        encoding == NumberEncoding.Bcd && !Encodings.IsBcd(bits) ? $"0x{bits:X2} (not BCD)"
        : Scales is not null
            ? (
                Scales.Has(setting)
                    ? At(setting).Describe(bits)
                    : $"code {new NumberFormat(name, width, isSigned, encoding).Describe(bits)}"
            )
        : unit is not null || IsFloat ? Print(ToValue(bits))
        : Codes.Min < 0 ? ToCode(bits).ToString(CultureInfo.InvariantCulture)
        : ((ulong)ToCode(bits)).ToString(CultureInfo.InvariantCulture);

    internal string Print(double value) => Print(value, IsFloat && width < 64 ? "G7" : "G9");

    private void ThrowIfOutsideRange(double value)
    {
        if (Range is not var (lowest, highest))
        {
            return;
        }

        (double step, double zero) = (Math.Abs(factor / divisor), offset / divisor);
        if (
            AllowedCodes.Min > AllowedCodes.Max
            || !(
                value >= lowest - Overshoot.Allowed(value, lowest, step, zero)
                && value <= highest + Overshoot.Allowed(value, highest, step, zero)
            )
        )
        {
            throw new ArgumentOutOfRangeException(
                nameof(value),
                value,
                $"{name} can be set to {Print(lowest, "G15")} to {Print(highest, "G15")}."
            );
        }
    }

    private long FromBinary(ulong bits) => isSigned ? BitMask.SignExtend(bits, width) : (long)bits;

    private double Scale(double code) => Scales is null ? ((code * factor) + offset) / divisor : throw NoSetting();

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

    private InvalidOperationException NoSetting() =>
        new(
            $"The scale of {name} follows {Scales!.Key}, which is not known here. A struct has it only if it came from a chip or a state that knew it."
        );

    private InvalidDataException NoQuantity(double value, Type type, Exception? inner) =>
        new($"{name} is {Print(value)}, which {type.Name} cannot hold.", inner);

    private string Print(double value, string format) => $"{value.ToString(format, CultureInfo.InvariantCulture)} {unit}".TrimEnd();
}
