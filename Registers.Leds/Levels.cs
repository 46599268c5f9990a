using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>Checks what users ask for, and turns it into the chips' steps.</summary>
internal static class Levels
{
    // The datasheets' figures. Their formula ends at 10.67 s, so the last 60 ms get the longest period.
    private static readonly TimeSpan ShortestBlink = TimeSpan.FromMilliseconds(41);
    private static readonly TimeSpan LongestBlink = TimeSpan.FromMilliseconds(10_730);

    public static double Check(double level, string paramName) =>
        level is >= 0 and <= 1 ? level : throw new ArgumentOutOfRangeException(paramName, level, "A level is a number from 0 to 1.");

    public static int CheckChannel(int channel, int count, string paramName) =>
        (uint)channel < (uint)count
            ? channel
            : throw new ArgumentOutOfRangeException(paramName, channel, $"The channels are 0 to {count - 1}.");

    public static double CheckGamma(double value) =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value),
                value,
                "Gamma is a positive number, such as 2.2. Use 1 for no correction."
            );

    /// <summary>The nearest duty cycle, from 0 to <see cref="LedLayout.Steps"/>, which is fully on.</summary>
    public static int ToSteps(double level, double gamma = 1) =>
        (int)(((gamma == 1 ? level : Math.Pow(level, gamma)) * LedLayout.Steps) + 0.5);

    public static double FromSteps(int steps, double gamma = 1) => Math.Pow((double)steps / LedLayout.Steps, 1 / gamma);

    /// <summary>The GRPFREQ value nearest to a period.</summary>
    public static int ToBlinkCode(TimeSpan period) =>
        period >= ShortestBlink && period <= LongestBlink
            ? Math.Clamp((int)((period.TotalSeconds * LedLayout.BlinkStepsPerSecond) + 0.5), 1, LedLayout.Steps) - 1
            : throw new ArgumentOutOfRangeException(nameof(period), period, "The chip blinks with a period of 41 ms to 10.73 s.");
}
