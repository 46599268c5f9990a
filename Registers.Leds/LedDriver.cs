using System.Device.Model;
using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>The LEDs of a TLC59116, TLC59116F or TLC59108, or of a variant whose schema extends one of them.</summary>
[Interface("TLC591xx LED driver")]
public class LedDriver : LedOutputs
{
    /// <summary>Reads what the chip shows, takes that over unchanged, and wakes it. The driver then owns the chip.</summary>
    /// <remarks>If this throws, the chip is still open and yours. On a <see cref="ChipBus"/>, you can also just open its address again.</remarks>
    /// <exception cref="ArgumentException">The chip is of another kind. The message lists what its schema lacks.</exception>
    /// <exception cref="RegisterTransferException">The chip does not answer.</exception>
    public LedDriver(Chip chip)
        : this(chip, LayoutOf(chip), faults: null) { }

    private protected LedDriver(Chip chip, LedLayout layout, FaultLayout? faults)
        : this(TakeOver(chip, layout, faults)) { }

    private LedDriver(ChipOutputs outputs)
        : base([outputs]) => Outputs = outputs;

    /// <summary>The chip. Its typed registers can be used beside the driver, which takes in what they change.</summary>
    public Chip Chip => Outputs.Chip;

    internal ChipOutputs Outputs { get; }

    private protected static LedLayout LayoutOf(Chip chip)
    {
        ArgumentNullException.ThrowIfNull(chip);
        return LedLayout.Of(chip.Untyped.Map);
    }

    private static ChipOutputs TakeOver(Chip chip, LedLayout layout, FaultLayout? faults)
    {
        using BusLock.Scope scope = chip.Connection.Lock.Enter();
        try
        {
            var wanted = new WantedState(chip, layout, faults);
            wanted.TakeOver();
            return new ChipOutputs(chip, layout, wanted);
        }
        catch
        {
            BusDevice.MarkSpare(chip.Connection, isSpare: true);
            throw;
        }
    }
}
