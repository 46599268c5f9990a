using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>Reads a chip's error flags, with or without the datasheet's procedure around that. The caller holds the chip's lock.</summary>
internal sealed class FaultScanner(ChipOutputs outputs, FaultLayout faults)
{
    /// <summary>Putting back is plain register writes, which are safe to repeat.</summary>
    private const int RestoreAttempts = 3;

    private readonly LedLayout _layout = outputs.Layout;
    private readonly WantedState _wanted = outputs.Wanted;

    /// <summary>Turns the channels fully on, reads their flags, and puts everything back.</summary>
    public IReadOnlyList<int> Scan(int[] channels)
    {
        IReadOnlyList<int> faulty;
        try
        {
            // A first test that finds the chip reset has made that known, so the second restores it.
            faulty =
                Test(channels)
                ?? Test(channels)
                ?? throw new IOException(
                    $"The {outputs.Chip} resets when its LEDs light. Check its supply, or test fewer channels at once."
                );
        }
        catch
        {
            _ = PutBack();
            throw;
        }

        PutBack().ThrowIfAny();
        return faulty;
    }

    /// <summary>The channels among these whose flag is 0, or null if the chip turns out to have been reset.</summary>
    public List<int>? ReadFaulty(int[] channels)
    {
        var faulty = new List<int>();
        bool isAwake = true;
        foreach (IGrouping<RegisterInfo, int> sharing in channels.GroupBy(channel => faults.Flags[channel].Register))
        {
            ulong flags = outputs.Chip.Untyped.Read(sharing.Key);
            faulty.AddRange(sharing.Where(channel => faults.Flags[channel].Field.Get(flags) == 0));
            isAwake = flags != 0;
        }

        // A channel that conducts proves the chip awake. Without one, reading MODE1 tells.
        if (!isAwake)
        {
            outputs.Chip.Untyped.Read(_layout.Sleep.Register);
        }

        return _wanted.IsLost ? null : faulty;
    }

    private List<int>? Test(int[] channels)
    {
        ChipState test = outputs.Chip.Untyped.NewState();
        _wanted.State.CopyTo(test);
        faults.Clear.Set(test, false);
        if (outputs.IsAsleep)
        {
            // Waking must not light the channels that are not under test.
            Array.ForEach(_layout.Outputs, output => output.Set(test, _layout.Encode(Drive.Off)));
            _wanted.Send(test, together: false);
            _layout.Sleep.Set(test, false);
        }

        _wanted.DoubtFlags();
        _wanted.Send(test, together: false);
        Array.ForEach(channels, channel => _layout.Outputs[channel].Set(test, _layout.Encode(Drive.On)));
        _wanted.Send(test, together: true);
        return ReadFaulty(channels);
    }

    /// <summary>Returns a failure if no attempt succeeds. The driver's next call then tries again.</summary>
    private FirstFailure PutBack()
    {
        FirstFailure failure = default;
        for (int attempt = 0; attempt < RestoreAttempts; attempt++)
        {
            try
            {
                _wanted.Send(together: true);
                return default;
            }
            catch (Exception exception)
            {
                failure.Note(exception);
            }
        }

        return failure;
    }
}
