using System.Device.Model;
using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>The LEDs of a TLC59116, TLC59116F or TLC59108, or of a variant whose schema extends one of them.</summary>
[Interface("TLC591xx LED driver")]
public class LedDriver : LedOutputs
{
    /// <summary>Reads what the chip shows, takes that over unchanged, and wakes it. The driver then owns the chip, unless this throws.</summary>
    /// <exception cref="ArgumentException">The chip is of another kind. The message lists what its schema lacks.</exception>
    /// <exception cref="RegisterTransferException">The chip does not answer.</exception>
    public LedDriver(Chip chip)
        : this(chip, LayoutOf(chip)) { }

    private protected LedDriver(Chip chip, LedLayout layout)
        : this(new ChipOutputs(chip, layout)) { }

    private LedDriver(ChipOutputs outputs)
        : base([outputs])
    {
        Outputs = outputs;
        using Edit edit = Begin();
        WasAsleep = outputs.IsAsleep;
        if (WasAsleep && Enumerable.Range(0, outputs.Count).Any(channel => outputs.DriveOf(channel) != Drive.Off))
        {
            outputs.ForgetOutputs(); // As in Wake. A chip fresh from reset has nothing to show.
        }

        (outputs.IsAsleep, outputs.ChangeOnAck) = (false, false);
        outputs.Wanted.Send(together: true);
    }

    /// <summary>The chip. Its typed registers can be used beside the driver, which takes in what they change.</summary>
    public Chip Chip => Outputs.Chip;

    internal ChipOutputs Outputs { get; }

    /// <summary>Whether the chip was asleep at the start, as it is after power-up.</summary>
    private protected bool WasAsleep { get; }

    private protected static LedLayout LayoutOf(Chip chip)
    {
        ArgumentNullException.ThrowIfNull(chip);
        return LedLayout.Of(chip.Untyped.Map);
    }

    private protected override void Send(bool together) => Outputs.Wanted.Send(together);
}
