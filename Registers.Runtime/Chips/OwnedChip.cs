namespace Registers;

/// <summary>All that an <see cref="IChipOwner"/> may do with its chip. The caller holds the lock.</summary>
internal sealed class OwnedChip(Chip chip, IChipOwner owner)
{
    private readonly Connection _connection = chip.Connection;

    public RegisterMap Map => _connection.Map;

    /// <summary>Whether the writes that are going out are an owner's own.</summary>
    public bool IsAnyOwnerActing => _connection.Listeners.Acting is not null;

    /// <summary>From now on the owner hears what others do to the chip.</summary>
    public void Listen() => _connection.Listeners.Owners = [.. _connection.Listeners.Owners, owner];

    /// <summary>Until the result is disposed, writes are the owner's own, and it does not hear of them.</summary>
    public Acting Act()
    {
        _connection.MakeReady();
        _connection.Listeners.Acting = owner;
        return new(_connection.Listeners);
    }

    public ulong? Trusted(RegisterInfo register, ulong mask) => _connection.Memory.Trusted(register, mask);

    public bool IsKnownToHold(RegisterInfo register, ChipState state) => _connection.Memory.IsKnownToHold(register, state.Words);

    public void Doubt(RegisterInfo register) => _connection.Memory.Doubt(register);

    public void DoubtAll() => _connection.Memory.Forget(Loss.UnknownWrite);

    public void Write(RegisterInfo register, ulong raw) => _connection.Writer.Write(register, raw);

    public void Read(ChipState state) => _connection.StateReader.Read(state);

    public IReadOnlyList<RegisterDifference> Verify(ChipState state) => _connection.StateReader.Verify(state);

    public void Send(ChipState state, bool singleTransfer) => _connection.StateWriter.Send(state, singleTransfer, withVolatile: true);

    /// <summary>Calls back once the operation that is under way has ended.</summary>
    public void Afterwards(Action<RegisterInfo, ulong> call, RegisterInfo register, ulong raw) =>
        _connection.Lock.Events.Add(call, register, raw);

    public readonly ref struct Acting(Listeners listeners)
    {
        public void Dispose() => listeners.Acting = null;
    }
}
