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
        ChipState test = outputs.Chip.Untyped.NewState();
        _wanted.State.CopyTo(test);
        IReadOnlyList<int> faulty;
        try
        {
            // Waking must not light the channels that are not under test.
            for (int channel = 0; outputs.IsAsleep && channel < outputs.Count; channel++)
            {
                _layout.Outputs[channel].Set(test, _layout.Encode(Drive.Off));
            }

            ClearFlags(test);
            _layout.Sleep.Set(test, false);
            Array.ForEach(channels, channel => _layout.Outputs[channel].Set(test, _layout.Encode(Drive.On)));
            _wanted.SendForNow(test, together: true);
            faulty = ReadFaulty(channels);
        }
        catch (RegisterTransferException)
        {
            _ = PutBack();
            throw;
        }

        return PutBack() is { } failure ? throw failure : faulty;
    }

    /// <summary>The channels among these whose flag is 0.</summary>
    public IReadOnlyList<int> ReadFaulty(IEnumerable<int> channels) =>
        [
            .. from channel in channels
            group channel by faults.Flags[channel].Register into sharing
            let flags = outputs.Chip.Untyped.Read(sharing.Key)
            from channel in sharing
            where faults.Flags[channel].Field.Get(flags) == 0
            select channel,
        ];

    /// <summary>Sets EFCLR and clears it again, as part of a state.</summary>
    public void ClearFlags(ChipState state)
    {
        try
        {
            faults.Clear.Set(state, true);
            _wanted.SendForNow(state);
        }
        finally
        {
            faults.Clear.Set(state, false);
        }

        _wanted.SendForNow(state);
    }

    /// <summary>Returns the last failure if no attempt succeeds. The driver's next call then tries again.</summary>
    private RegisterTransferException? PutBack()
    {
        RegisterTransferException? failure = null;
        for (int attempt = 0; attempt < RestoreAttempts; attempt++)
        {
            try
            {
                _wanted.Send(together: !outputs.IsAsleep);
                return null;
            }
            catch (RegisterTransferException exception)
            {
                failure = exception;
            }
        }

        return failure;
    }
}
