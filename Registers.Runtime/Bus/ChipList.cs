namespace Registers;

/// <summary>Checks the chips and states that a user wants applied together, without allocating once warm. The caller holds the lock.</summary>
internal sealed class ChipList(SharedBus bus)
{
    private Connection[] _connections = [];

    /// <exception cref="ArgumentException">A chip is not open on this bus, or the states do not match the chips.</exception>
    public ReadOnlySpan<Connection> Check(ReadOnlySpan<Chip> chips, ReadOnlySpan<ChipState> states)
    {
        if (chips.Length != states.Length)
        {
            throw new ArgumentException($"There are {chips.Length} chips and {states.Length} states.", nameof(states));
        }

        _connections = _connections.Length < chips.Length ? new Connection[chips.Length] : _connections;
        for (int i = 0; i < chips.Length; i++)
        {
            _connections[i] = bus.Checked(Chip.ConnectionOf(chips[i]));
            ChipState.Checked(states[i], _connections[i].Map);
        }

        return _connections.AsSpan(0, chips.Length);
    }
}
