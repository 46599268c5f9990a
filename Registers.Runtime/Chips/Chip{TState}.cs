using System.Device.I2c;
using System.Device.Spi;

namespace Registers;

/// <summary>A chip that can be read and set as a whole. It remembers what it last wrote or read.</summary>
/// <typeparam name="TState">The chip's generated <c>State</c>.</typeparam>
public abstract class Chip<TState> : Chip
    where TState : ChipState
{
    private readonly Func<TState> _newState;

    /// <summary>Used by generated code.</summary>
    protected Chip(RegisterMap map, I2cDevice device, Func<TState> newState)
        : base(map, device) => _newState = newState;

    /// <summary>Used by generated code.</summary>
    protected Chip(RegisterMap map, SpiDevice device, int pins, Func<TState> newState)
        : base(map, device, pins) => _newState = newState;

    /// <summary>Reads the chip into a new state. Write-only registers and those that reading clears are not touched.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public TState ReadState()
    {
        TState state = _newState();
        ReadState(state);
        return state;
    }

    /// <summary>Reads the chip into an existing state, which stays as it was if a transfer fails.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void ReadState(TState state) => Connection.StateReader.Read(state);

    /// <summary>
    /// Sends what differs from the chip's known content or is unknown, and the volatile registers that were set in the state,
    /// in the schema's order and the fewest bus clocks.
    /// </summary>
    /// <exception cref="RegisterTransferException">A transfer failed. Calling again finishes the job.</exception>
    public void Apply(TState state) => Connection.StateWriter.Apply(state, singleTransfer: false);

    /// <summary>Reads the chip and lists the registers whose writable bits differ from a state. The next <c>Apply</c> mends them.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public IReadOnlyList<RegisterDifference> VerifyState(TState expected) => Connection.StateReader.Verify(expected);

    /// <summary>Sends all of a state that is not volatile, trusting nothing: for a chip that lost power or was plugged in late.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed. <see cref="Apply"/> finishes the job.</exception>
    public void RestoreState(TState state) => Connection.StateWriter.Restore(state);

    internal override ChipState NewState() => _newState();
}
