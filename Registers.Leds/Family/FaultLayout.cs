namespace Registers.Leds.Family;

/// <summary>Where a constant-current chip of the family reports faults.</summary>
/// <param name="Clear">The bit that clears the overtemperature flags.</param>
/// <param name="Flags">Each channel's flag, which is 1 while it conducts normally.</param>
internal sealed record FaultLayout(FieldLocation Clear, FieldLocation[] Flags)
{
    /// <summary>Null if the chip lacks any of it.</summary>
    public static FaultLayout? Find(Requirements needs, int channels)
    {
        FieldLocation clear = needs.Field("MODE2", "EFCLR");
        FieldLocation[] flags =
        [
            .. Requirements.FieldsOf(
                needs.Map.Registers.Where(register => register.CanRead).OrderBy(register => register.Address),
                "EFLAG"
            ),
        ];
        if (flags.Length < channels)
        {
            needs.Lacks("an EFLAG bit for each channel");
        }

        return needs.AreMet ? new FaultLayout(clear, flags) : null;
    }
}
