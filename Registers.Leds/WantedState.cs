namespace Registers.Leds;

/// <summary>
/// What a driver wants its chip to hold. It outlives a failed transfer, so that the next call finishes the job,
/// and it takes in what users write through the typed registers, so that the driver never undoes that.
/// </summary>
internal sealed class WantedState
{
    private readonly UntypedChip _chip;
    private readonly RegisterInfo[] _writable;
    private ChipState _lastSeen;
    private ChipState _seen;

    /// <summary>Starts from what the chip shows.</summary>
    public WantedState(Chip chip)
    {
        _chip = chip.Untyped;
        _writable = [.. _chip.Map.Registers.Where(register => register.CanWrite)];
        (State, _lastSeen, _seen) = (_chip.NewState(), _chip.NewState(), _chip.NewState());
        _chip.ReadState(State);
        State.CopyTo(_lastSeen);
    }

    public ChipState State { get; }

    /// <summary>Adopts each register that something else has changed since the driver last sent. It makes no transfer.</summary>
    public void Refresh()
    {
        _chip.RecallState(_seen);
        foreach (RegisterInfo register in _writable)
        {
            if (_seen[register] is var now && now != _lastSeen[register])
            {
                State[register] = now;
            }
        }

        (_lastSeen, _seen) = (_seen, _lastSeen);
    }

    public void Send(bool together)
    {
        try
        {
            _chip.Apply(State, together);
        }
        finally
        {
            NoteSent();
        }
    }

    /// <summary>Call this after trying to send <see cref="State"/> some other way.</summary>
    public void NoteSent() => _chip.RecallState(_lastSeen);
}
