using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>
/// What a driver wants its chip to hold. It outlives a failed transfer, a reset and a power loss, so that they can be mended.
/// It takes in what users change through the typed registers, so that the driver never undoes that. The caller holds the chip's lock.
/// </summary>
internal sealed class WantedState : IChipOwner
{
    private readonly OwnedChip _chip;
    private readonly LedLayout _layout;
    private readonly FaultLayout? _faults;
    private readonly Oscillator _oscillator;

    /// <summary>Whether the error flags mean nothing until EFCLR has been set and cleared.</summary>
    private bool _flagsAreStale;
    private bool _lastSendFailed;

    /// <summary>Starts from what the chip shows.</summary>
    public WantedState(Chip chip, LedLayout layout, FaultLayout? faults)
    {
        (_chip, _layout, _faults) = (new(chip, this), layout, faults);
        _oscillator = new Oscillator(_chip, layout);
        State = chip.NewState();
        _chip.Read(State);
    }

    public ChipState State { get; }

    /// <summary>Whether the chip has been reset, or shows signs of it, since the last send.</summary>
    public bool IsLost { get; private set; }

    /// <summary>Whether the chip is known to run, and to need nothing but the changes to its picture.</summary>
    public bool IsInStep => !IsLost && !_lastSendFailed && _oscillator.Matches(State);

    /// <summary>Wakes the chip, which has just been read and so needs nothing sent again, and keeps it from then on.</summary>
    public void TakeOver()
    {
        _flagsAreStale = _oscillator.IsStopped == true || _faults?.Clear.Get(State) > 0;
        if (_oscillator.IsStopped == true && _layout.Picture.Any(register => State[register] != register.ResetValue))
        {
            Array.ForEach(_layout.Picture, _chip.Doubt); // The F part's outputs ignore what was written while it slept.
        }

        _layout.Sleep.Set(State, false);
        _layout.ChangeOnAck.Set(State, false);
        _faults?.Clear.Set(State, false);
        _chip.Send(State, singleTransfer: true);
        ClearStaleFlags(State);
        _chip.Listen();
    }

    public void Send(bool together) => Send(State, together);

    /// <summary>Brings the chip to a state, which is not taken in as a user's would be.</summary>
    public void Send(ChipState state, bool together)
    {
        using OwnedChip.Acting acting = _chip.Act();
        _lastSendFailed = true;
        if (IsLost)
        {
            _chip.DoubtAll();
            IsLost = false;
        }

        if (!_oscillator.Matches(state))
        {
            _flagsAreStale = true;
            _oscillator.Switch(state);
        }

        _chip.Send(state, together);
        ClearStaleFlags(state);
        _lastSendFailed = false;
    }

    /// <summary>Has the next send of a waking state set and clear EFCLR.</summary>
    public void DoubtFlags() => _flagsAreStale = true;

    /// <summary>Reads the chip, and says whether it has lost its state.</summary>
    public bool Verify()
    {
        IReadOnlyList<RegisterDifference> differences = _chip.Verify(State);
        return IsLost |= differences.Any(difference => IsEvidence(difference.Register, difference.Actual));
    }

    /// <summary>Whether the chip is known to drive a channel fully on.</summary>
    public bool IsKnownOn(int channel)
    {
        (RegisterInfo register, BitField field) = _layout.Outputs[channel];
        return !IsLost
            && _oscillator.IsStopped == false
            && _chip.Trusted(register, field.Mask) is { } raw
            && _layout.Decode(field.Get(raw)) == Drive.On;
    }

    void IChipOwner.BeforeWrite(RegisterInfo register, ulong raw, bool wasJustRead)
    {
        if (register != _oscillator.Register)
        {
            return;
        }

        using OwnedChip.Acting acting = _chip.Act();
        if (_oscillator.IsStoppedBy(raw))
        {
            _oscillator.PrepareStop();
        }
        else if (!wasJustRead || _oscillator.IsStopped != false)
        {
            IsLost = true;
            _oscillator.PrepareStart(State);
        }

        if (IsLost || !wasJustRead)
        {
            _oscillator.SendGroupAddresses(State, raw);
        }
    }

    void IChipOwner.Adopt(RegisterInfo register, ulong raw, ulong changed)
    {
        bool wasAsleep = _layout.Sleep.Get(State) != 0;
        State[register] = BitMask.Blend(register.Shape.WholeFields(changed), raw, State[register]);

        // A user who starts the oscillator gets the picture without waiting for the driver's next call.
        if (register == _oscillator.Register && !_oscillator.IsStoppedBy(raw) && (IsLost || wasAsleep) && !_chip.IsAnyOwnerActing)
        {
            IsLost = true;
            _chip.Afterwards((_, _) => Send(together: true), register, raw);
        }
    }

    void IChipOwner.Contradict(RegisterInfo register, ulong read) => IsLost |= IsEvidence(register, read);

    void IChipOwner.NoteReset() => IsLost = true;

    /// <summary>IREF is reported to read back wrong on some chips, so only its reset value counts. The next send mends it either way.</summary>
    private bool IsEvidence(RegisterInfo register, ulong read) => register != _layout.Current || read == register.ResetValue;

    private void ClearStaleFlags(ChipState state)
    {
        if (_flagsAreStale && _faults?.Clear is var (register, field) && _layout.Sleep.Get(state) == 0)
        {
            _chip.Write(register, field.With(state[register], 1));
            _chip.Write(register, state[register]);
            _flagsAreStale = false;
        }
    }
}
