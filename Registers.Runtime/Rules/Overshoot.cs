namespace Registers;

/// <summary>How far a value may lie beyond an end of its range, and still count as that end.</summary>
internal static class Overshoot
{
    /// <summary>The distance from 1 to the next float.</summary>
    private const double FloatPrecision = 1.0 / (1 << 23);

    /// <summary>It covers the rounding of arithmetic, and that of a float as long as the end stays the nearest code.</summary>
    /// <param name="value">The value. One that is no float may still have been one, before its unit was converted.</param>
    /// <param name="end">The value at that end.</param>
    /// <param name="step">The distance between two neighbouring values.</param>
    /// <param name="offset">The value of code 0.</param>
    public static double Allowed(double value, double end, double step, double offset)
    {
        double ofArithmetic = (1e-6 * step) + (1e-14 * (Math.Abs(end - offset) + Math.Abs(offset))),
            ofFloat = Math.Min(FloatPrecision * Math.Abs(end), (float)value == value ? step / 2 : step / 100);
        return ofArithmetic + ofFloat;
    }
}
