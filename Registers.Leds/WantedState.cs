namespace Registers.Leds;

/// <summary>
/// What a driver wants its chip to hold. It outlives a failed transfer, a reset and a power loss, so that they can be mended.
/// It takes in what users write through the typed registers, so that the driver never undoes that, but not what they read.
/// </summary>
internal sealed class WantedState
{
    private readonly UntypedChip _chip;
    private bool _isTesting;

    /// <summary>Starts from what the chip shows.</summary>
    public WantedState(Chip chip)
    {
        _chip = chip.Untyped;
        State = _chip.NewState();
        _chip.ReadState(State);
        _chip.Written += Adopt;
    }

    public ChipState State { get; }

    public void Send(bool together) => _chip.Apply(State, together);

    /// <summary>Sends a state that is not to last.</summary>
    public void SendForNow(ChipState state, bool together = false)
    {
        _isTesting = true;
        try
        {
            _chip.Apply(state, together);
        }
        finally
        {
            _isTesting = false;
        }
    }

    private void Adopt(RegisterInfo register, ulong raw)
    {
        if (!_isTesting)
        {
            State[register] = raw;
        }
    }
}
