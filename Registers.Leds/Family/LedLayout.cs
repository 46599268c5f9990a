namespace Registers.Leds.Family;

/// <summary>What drives a channel. The names are those of the schemas' <c>LedState</c>, which gives their bits.</summary>
internal enum Drive
{
    Off,
    On,
    Pwm,
    PwmAndGroup,
}

/// <summary>Where a chip of the TLC591xx family keeps what every one of them has.</summary>
internal sealed class LedLayout
{
    /// <summary>A duty cycle is a register's value divided by this.</summary>
    public const int Steps = 256;

    /// <summary>A blink lasts GRPFREQ + 1 of these.</summary>
    public const int BlinkStepsPerSecond = 24;

    private readonly ulong[] _codes;

    private LedLayout(Requirements needs)
    {
        Sleep = needs.Field("MODE1", "OSC");
        Blink = needs.Field("MODE2", "DMBLNK");
        ChangeOnAck = needs.Field("MODE2", "OCH");
        Pwm = needs.Bytes("PWM");
        GroupPwm = needs.Byte("GRPPWM");
        GroupFrequency = needs.Byte("GRPFREQ");
        Outputs = needs.Fields("LEDOUT", "LDR", width: 2);
        Current = needs.Map.Find("IREF") is [{ CanWrite: true } current] ? current : null;
        Picture = [.. Pwm, GroupPwm, GroupFrequency, .. Outputs.Select(output => output.Register).Distinct()];
        if (Outputs.Length > 0 && Outputs.Length < Pwm.Length)
        {
            needs.Lacks($"a LEDOUT.LDR for each of its {Pwm.Length} channels");
        }

        _codes = Array.ConvertAll(
            Enum.GetNames<Drive>(),
            name =>
            {
                ulong? code = Outputs.Length > 0 ? Outputs[0].Field.FindValue(name) : 0;
                if (code is null)
                {
                    needs.Lacks($"the LEDOUT.LDR value {name}");
                }

                return code ?? 0;
            }
        );
    }

    public int Channels => Pwm.Length;

    public FieldLocation Sleep { get; }

    public FieldLocation Blink { get; }

    public FieldLocation ChangeOnAck { get; }

    public RegisterInfo[] Pwm { get; }

    public RegisterInfo GroupPwm { get; }

    public RegisterInfo GroupFrequency { get; }

    public FieldLocation[] Outputs { get; }

    /// <summary>The registers that say what the LEDs show.</summary>
    public RegisterInfo[] Picture { get; }

    /// <summary>The register that scales the current, which the open-drain parts lack.</summary>
    public RegisterInfo? Current { get; }

    /// <summary>Whether stopping the oscillator freezes the outputs and does not put them out (TLC59116F, footnote 4 to MODE1).</summary>
    public bool HoldsOutputsAsleep => Current is null;

    public static LedLayout Of(RegisterMap chip)
    {
        var needs = new Requirements(chip);
        var layout = new LedLayout(needs);
        needs.ThrowIfUnmet("an LED driver of the TLC591xx family", nameof(chip));
        return layout;
    }

    public ulong Encode(Drive drive) => _codes[(int)drive];

    public Drive Decode(ulong code) => (Drive)Array.IndexOf(_codes, code);
}
