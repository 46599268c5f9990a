using System.ComponentModel;
using System.Device.Model;
using Registers.Definitions;
using Registers.Leds.Family;
using UnitsNet;

namespace Registers.Leds;

/// <summary>The driver for a TLC59116 or TLC59108, which also sets the LEDs' current and finds faulty ones.</summary>
[Interface("TLC591xx constant-current LED driver")]
public sealed class ConstantCurrentLedDriver : LedDriver
{
    private readonly CurrentLayout _layout;
    private readonly FaultScanner _scanner;

    /// <summary>Starts as <see cref="LedDriver"/> does, and leaves the current as it is.</summary>
    /// <param name="chip">The chip, which the driver owns from here on.</param>
    /// <param name="externalResistor">The resistor from the REXT pin to ground.</param>
    /// <exception cref="ArgumentException">The chip has no current control, or the resistor gives no current that it allows.</exception>
    /// <exception cref="RegisterTransferException">The chip does not answer.</exception>
    public ConstantCurrentLedDriver(Chip chip, ElectricResistance externalResistor)
        : this(chip, externalResistor, Check(chip, externalResistor)) { }

    /// <summary>Exists to turn this mistake into a compile error.</summary>
    [Obsolete("The TLC59116F has open-drain outputs, with no current control or fault detection. Use LedDriver.", error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ConstantCurrentLedDriver(Tlc59116F chip, ElectricResistance externalResistor)
        : this((Chip)chip, externalResistor) { }

    private ConstantCurrentLedDriver(Chip chip, ElectricResistance externalResistor, CurrentLayout layout)
        : base(chip, layout.Leds, layout.Faults)
    {
        (ExternalResistor, _layout) = (externalResistor, layout);
        _scanner = new FaultScanner(Outputs, layout.Faults);
    }

    /// <summary>The resistor from the REXT pin to ground.</summary>
    [Property]
    public ElectricResistance ExternalResistor { get; }

    /// <summary>The resistor that gives a current with IREF at its reset value, which is also the most that it then can give.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The current is outside the chip's 5 to 120 mA.</exception>
    public static ElectricResistance ResistorFor(ElectricCurrent current) => Gain.ResistorFor(current);

    /// <summary>The current of a lit channel, calculated from IREF as it was last written, or read at the start. It makes no transfer.</summary>
    public ElectricCurrent GetCurrent()
    {
        using Edit edit = Begin();
        return _layout.Get(Outputs.Wanted.State).Current(ExternalResistor);
    }

    /// <summary>Sets the current of all channels as near to a target as IREF allows.</summary>
    /// <returns>The current that was set.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The resistor cannot give this current, or it is outside the chip's 5 to 120 mA. The message has the range.</exception>
    [Command]
    public ElectricCurrent SetCurrent(ElectricCurrent current)
    {
        Gain gain = Gain.Nearest(ExternalResistor, current);
        using Edit edit = Begin();
        _layout.Set(Outputs.Wanted.State, gain);
        Chip.Untyped.Forget(_layout.Register); // It is reported to read back wrong on some chips, so it is always written.
        Send(together: false);
        return gain.Current(ExternalResistor);
    }

    /// <summary>Tests every channel, and lists those with an open LED or that overheat. <b>The LEDs light fully for a moment.</b></summary>
    /// <remarks>It clears the flags, turns the channels fully on, reads the flags and puts everything back, also when a transfer fails.</remarks>
    /// <exception cref="IOException">The chip resets whenever the LEDs light.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    [Command]
    public IReadOnlyList<int> FindFaults() => FindFaults(Enumerable.Range(0, ChannelCount).ToArray());

    /// <summary>Like <see cref="FindFaults()"/>, but only these channels are tested and <b>light fully for a moment</b>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public IReadOnlyList<int> FindFaults(ReadOnlySpan<int> channels)
    {
        Check(channels);
        using Edit edit = Begin();
        return channels.IsEmpty ? [] : _scanner.Scan([.. channels.ToArray().Distinct().Order()]);
    }

    /// <summary>Lists the faulty channels among those that are fully on and outside the group. It writes nothing, and cannot judge the others, or any on a chip that was reset.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    [Telemetry("Faults")]
    public IReadOnlyList<int> ReadFaults()
    {
        using Edit edit = Begin();
        return _scanner.ReadFaulty([.. Enumerable.Range(0, ChannelCount).Where(Outputs.Wanted.IsKnownOn)]) ?? [];
    }

    private static CurrentLayout Check(Chip chip, ElectricResistance externalResistor)
    {
        LedLayout leds = LayoutOf(chip);
        CurrentLayout layout = CurrentLayout.Of(chip.Untyped.Map, leds);
        _ = Gain.Usable(externalResistor);
        return layout;
    }
}
