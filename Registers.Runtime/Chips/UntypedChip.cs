namespace Registers;

/// <summary>A chip seen through its <see cref="RegisterMap"/>, so that one driver can serve every chip with the same schema keys.</summary>
public readonly struct UntypedChip
{
    private readonly Chip _chip;

    internal UntypedChip(Chip chip) => _chip = chip;

    /// <summary>
    /// Raised, under the chip's lock, for each register that a write has reached: through a handle, a state, raw bytes or a group.
    /// It gives the value that the register then held. It comes when the operation and its waits are over, also if that failed.
    /// </summary>
    public event Action<RegisterInfo, ulong>? Written
    {
        add
        {
            lock (Connection.Lock.SyncRoot)
            {
                Connection.Listeners.Written += value;
            }
        }
        remove
        {
            lock (Connection.Lock.SyncRoot)
            {
                Connection.Listeners.Written -= value;
            }
        }
    }

    /// <summary>The chip as its schema describes it.</summary>
    public RegisterMap Map => Connection.Map.Declared;

    private Connection Connection => _chip.Connection;

    /// <summary>Reads a register's raw value from the chip.</summary>
    /// <exception cref="ArgumentException">The register is write-only, or another chip's.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public ulong Read(RegisterInfo register)
    {
        register = Connection.Map.Own(register);
        return register.CanRead
            ? Connection.Reader.Read(register)
            : throw new ArgumentException($"{register} is write-only.", nameof(register));
    }

    /// <summary>Writes a register. Read-only and reserved bits go out at their reset value.</summary>
    /// <exception cref="ArgumentException">The register is read-only or another chip's, or the value does not fit it.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Write(RegisterInfo register, ulong raw)
    {
        register = Connection.Map.Own(register);
        Connection.Writer.Write(
            register.CanWrite ? register : throw new ArgumentException($"{register} is read-only.", nameof(register)),
            Ranges.Unsigned(raw, register.Size, register.Shape.Name)
        );
    }

    /// <summary>Stops trusting what one register is believed to hold, so that the next <c>Apply</c> sends it.</summary>
    public void Forget(RegisterInfo register)
    {
        register = Connection.Map.Own(register);
        lock (Connection.Lock.SyncRoot)
        {
            Connection.Memory.Doubt(register);
        }
    }

    /// <summary>Makes a state with every register at its reset value.</summary>
    public ChipState NewState() => _chip.NewState();

    /// <inheritdoc cref="Chip{TState}.ReadState(TState)"/>
    public void ReadState(ChipState state) => Connection.StateReader.Read(state);

    /// <inheritdoc cref="Chip{TState}.Apply"/>
    /// <param name="state">The state to bring the chip to.</param>
    /// <param name="singleTransfer">Turns <see cref="TransferOptions.SingleTransfer"/> on for this call.</param>
    public void Apply(ChipState state, bool singleTransfer = false) => Connection.StateWriter.Apply(state, singleTransfer);

    /// <inheritdoc cref="Chip{TState}.VerifyState"/>
    public IReadOnlyList<RegisterDifference> VerifyState(ChipState expected) => Connection.StateReader.Verify(expected);
}
