using System.Globalization;
using UnitsNet;

namespace Registers.Leds;

/// <summary>A setting of IREF, and the current that it gives (TLC59116 datasheet, section 9.5.9).</summary>
/// <param name="HighCurrent">CM.</param>
/// <param name="HighVoltage">HC.</param>
/// <param name="Code">CC.</param>
internal readonly record struct Gain(bool HighCurrent, bool HighVoltage, int Code)
{
    public const int CodeBits = 6;

    private const int Codes = 1 << CodeBits;

    /// <summary>1.26 V at REXT, times the ratio of 15, in milliamperes times ohms.</summary>
    private const double Scale = 1.26 * 15 * 1000;

    private const double LeastMilliamperes = 5;
    private const double MostMilliamperes = 120;

    /// <summary>Lets a limit that was itself calculated pass, whichever way it was rounded.</summary>
    private const double Slack = 1e-9;

    /// <summary>From the weakest to the strongest within each setting of CM.</summary>
    private static readonly Gain[] All =
    [
        .. Enumerable.Range(0, 4 * Codes).Select(i => new Gain(i >= 2 * Codes, i / Codes % 2 == 1, i % Codes)),
    ];

    private static Gain Strongest => All[^1];

    private double Factor => (HighVoltage ? 2 : 1) * (1 + ((double)Code / Codes)) / 4 / (HighCurrent ? 1 : 3);

    /// <summary>The nearest setting whose CM suits its current.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The resistor cannot give the current, or the chip does not allow it.</exception>
    public static Gain Nearest(ElectricResistance resistor, ElectricCurrent current)
    {
        Gain[] usable = Usable(resistor);
        double target = current.Milliamperes;

        // The steps are 0.8 % to 1.6 % apart, so half a step past either end still has that end as its nearest.
        double least = Math.Max(LeastMilliamperes, All[0].Milliamperes(resistor) * (1 - (0.5 / Codes)));
        double most = Math.Min(MostMilliamperes, Strongest.Milliamperes(resistor) * (1 + (0.25 / Codes)));
        if (!(target >= least - Slack && target <= most + Slack))
        {
            (double low, double high) = (
                Math.Max(LeastMilliamperes, All[0].Milliamperes(resistor)),
                Math.Min(MostMilliamperes, Strongest.Milliamperes(resistor))
            );
            throw new ArgumentOutOfRangeException(
                nameof(current),
                Text(
                    $"With REXT = {resistor.Ohms:0.#} ohms the chip gives {low:0.##} to {high:0.##} mA, and not {target:0.##} mA. Its own limits are {LeastMilliamperes} to {MostMilliamperes} mA."
                )
            );
        }

        return usable.MinBy(gain => (Math.Round(Math.Abs(gain.Milliamperes(resistor) - target), 9), !gain.HighCurrent));
    }

    /// <summary>The resistor that gives a current at the reset value of IREF.</summary>
    public static ElectricResistance ResistorFor(ElectricCurrent current)
    {
        double target = current.Milliamperes;
        return target is >= LeastMilliamperes - Slack and <= MostMilliamperes + Slack
            ? ElectricResistance.FromOhms(Scale * Strongest.Factor / target)
            : throw new ArgumentOutOfRangeException(
                nameof(current),
                Text($"The chip gives {LeastMilliamperes} to {MostMilliamperes} mA, and not {target:0.##} mA.")
            );
    }

    /// <summary>The settings that keep the current inside the range that their CM suits.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are none.</exception>
    public static Gain[] Usable(ElectricResistance externalResistor)
    {
        Gain[] usable = Array.FindAll(
            All,
            gain =>
                gain.Milliamperes(externalResistor) is var milliamperes
                && (
                    gain.HighCurrent
                        ? milliamperes is >= 10 - Slack and <= MostMilliamperes + Slack
                        : milliamperes is >= LeastMilliamperes - Slack and <= 40 + Slack
                )
        );

        // A large resistor leaves a gap between the two ranges, or nothing at all. Only CM = 1 reaches those currents.
        double reached = usable
            .Where(gain => !gain.HighCurrent)
            .Select(gain => gain.Milliamperes(externalResistor))
            .DefaultIfEmpty(LeastMilliamperes - Slack)
            .Max();
        usable =
        [
            .. usable.Union(
                All.Where(gain => gain.HighCurrent && gain.Milliamperes(externalResistor) is < 10 and var low && low > reached)
            ),
        ];
        return usable.Length > 0
            ? usable
            : throw new ArgumentOutOfRangeException(
                nameof(externalResistor),
                Text(
                    $"With REXT = {externalResistor.Ohms:0.#} ohms, no setting gives a current within the chip's {LeastMilliamperes} to {MostMilliamperes} mA."
                )
            );
    }

    public ElectricCurrent Current(ElectricResistance resistor) => ElectricCurrent.FromMilliamperes(Milliamperes(resistor));

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private double Milliamperes(ElectricResistance resistor) => Scale * Factor / resistor.Ohms;
}
