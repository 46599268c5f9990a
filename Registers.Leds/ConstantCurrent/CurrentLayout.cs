using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>Where a constant-current chip of the family keeps its gain and its error flags.</summary>
internal sealed record CurrentLayout(
    LedLayout Leds,
    FaultLayout Faults,
    FieldLocation HighCurrent,
    FieldLocation HighVoltage,
    FieldLocation Code
)
{
    public RegisterInfo Register => Code.Register;

    public static CurrentLayout Of(RegisterMap chip, LedLayout leds)
    {
        var needs = new Requirements(chip);
        (FieldLocation cm, FieldLocation hc, FieldLocation cc) = (
            needs.Field("IREF", "CM"),
            needs.Field("IREF", "HC"),
            needs.Field("IREF", "CC", Gain.CodeBits)
        );
        FaultLayout? faults = FaultLayout.Find(needs, leds.Channels);
        needs.ThrowIfUnmet($"a constant-current LED driver, so use {nameof(LedDriver)}", nameof(chip));
        return new CurrentLayout(leds, faults!, cm, hc, cc);
    }

    public Gain Get(ChipState state) => new(HighCurrent.Get(state) != 0, HighVoltage.Get(state) != 0, (int)Code.Get(state));

    public void Set(ChipState state, Gain gain)
    {
        HighCurrent.Set(state, gain.HighCurrent);
        HighVoltage.Set(state, gain.HighVoltage);
        Code.Set(state, (ulong)gain.Code);
    }
}
