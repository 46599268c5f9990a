namespace Registers;

/// <summary>The values, in their unit, that a schema's <c>range</c> lets a number be set to.</summary>
internal sealed record AllowedRange(double Lowest, double Highest)
{
    /// <summary>An end that the arithmetic misses by this part of a step still counts as that code.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>The first and the last code whose values lie within it. If there is none, the first is the greater.</summary>
    public (double First, double Last) CodesAt(double factor, double offset, double divisor)
    {
        double one = ((Lowest * divisor) - offset) / factor,
            other = ((Highest * divisor) - offset) / factor;
        return (Math.Ceiling(Math.Min(one, other) - Tolerance), Math.Floor(Math.Max(one, other) + Tolerance));
    }
}
