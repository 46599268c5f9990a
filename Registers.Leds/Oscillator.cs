using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>
/// Writes MODE1 safely. A reset gives no sign and leaves the current at its highest, so any write that says "awake" may be
/// the one that lights the LEDs, whatever the chip is believed to hold.
/// </summary>
internal sealed class Oscillator(OwnedChip chip, LedLayout layout)
{
    private readonly RegisterInfo _mode = layout.Sleep.Register;

    public RegisterInfo Register => _mode;

    /// <summary>Whether the chip is known to be asleep, or awake, and null if that is not known.</summary>
    public bool? IsStopped => chip.Trusted(_mode, _mode.WritableMask) is { } held ? IsStoppedBy(held) : null;

    public bool IsStoppedBy(ulong mode) => layout.Sleep.Field.Get(mode) != 0;

    /// <summary>Whether the chip is known to hold the MODE1 of a state.</summary>
    public bool Matches(ChipState state) => chip.IsKnownToHold(_mode, state);

    /// <summary>Sends the MODE1 of a state. If that starts the oscillator, all else is left to be sent again.</summary>
    public void Switch(ChipState state)
    {
        if (IsStoppedBy(state[_mode]))
        {
            PrepareStop();
        }
        else
        {
            chip.DoubtAll();
            PrepareStart(state);
        }

        SendGroupAddresses(state, state[_mode]);
        chip.Write(_mode, state[_mode]);

        // Should the chip have reset just now, it has woken dark, and the current goes once more ahead of the picture.
        if (layout.Current is { } current && !IsStoppedBy(state[_mode]))
        {
            chip.Write(current, state[current]);
        }
    }

    public void PrepareStart(ChipState state)
    {
        chip.Doubt(_mode); // So that the 500 µs are waited out.
        if (layout.Current is { } current)
        {
            chip.Write(current, state[current]);
        }
    }

    public void PrepareStop()
    {
        for (int channel = 0; layout.HoldsOutputsAsleep && IsStopped != true && channel < layout.Channels;)
        {
            RegisterInfo register = layout.Outputs[channel].Register;
            ulong dark = register.Shape.Idle;
            for (; channel < layout.Channels && layout.Outputs[channel].Register == register; channel++)
            {
                dark = layout.Outputs[channel].Field.With(dark, layout.Encode(Drive.Off));
            }

            chip.Write(register, dark);
        }
    }

    /// <summary>A group that is enabled while its address is still the reset one can be another chip's own.</summary>
    public void SendGroupAddresses(ChipState state, ulong mode)
    {
        foreach ((_, RegisterInfo address, RegisterBit enable) in chip.Map.Groups)
        {
            if (enable.Register == _mode && (mode & enable.Mask) != 0)
            {
                chip.Write(address, state[address]);
            }
        }
    }
}
