namespace Registers;

/// <summary>Brings a chip to a state. Changes that need no care are planned once, and go straight from the state's words to the wire.</summary>
internal sealed class ApplyOperation(Connection connection)
{
    private readonly RegisterMap _map = connection.Map;
    private readonly Planner _planner = new(connection.Map);
    private OrderedApply? _ordered;

    public StateChanges Changes { get; } = new(connection.Map, connection.Memory);

    /// <summary>The bursts that <see cref="TryPlan"/> found.</summary>
    public ReadOnlySpan<PlannedBurst> Bursts => _planner.Bursts;

    public void Apply(ChipState state, bool singleTransfer)
    {
        ChipState.Checked(state, _map);
        using BusLock.Scope scope = connection.Begin();
        Send(state, singleTransfer, withVolatile: true);
    }

    public void Restore(ChipState state)
    {
        ChipState.Checked(state, _map);
        using BusLock.Scope scope = connection.Begin();
        connection.Memory.DoubtAll();
        Send(state, singleTransfer: false, withVolatile: false);
    }

    /// <summary>Plans the changes that were last found, unless one needs care. The bursts can then go in any order, and again after a failure.</summary>
    public bool TryPlan(bool singleTransfer)
    {
        if (Changes.NeedCare || !connection.Memory.Counts)
        {
            return false;
        }

        _planner.Plan(
            Changes.Positions,
            Changes.AnyIsStale ? connection.Memory.Stale : [],
            connection.CostsOf(singleTransfer),
            counts: true
        );
        Changes.PrepareValues();
        return true;
    }

    /// <summary>Tells the chip's memory how the <see cref="Bursts"/> went.</summary>
    /// <param name="arrived">How many of them arrived.</param>
    /// <param name="tried">How many may have.</param>
    public void NoteOutcome(int arrived, int tried)
    {
        ReadOnlySpan<PlannedBurst> bursts = Bursts;
        if (arrived == bursts.Length && !connection.Listeners.HearWrites)
        {
            Changes.NoteAllArrived();
            return;
        }

        for (int burst = 0; burst < tried; burst++)
        {
            for (int i = 0; i < bursts[burst].Count; i++)
            {
                RegisterInfo register = _map.Writable.Registers[bursts[burst][i]];
                connection.Memory.NoteWrite(register, Changes.ValueOf(register), Changes.DueBits(register), burst < arrived);
            }
        }
    }

    /// <summary>The work of <see cref="Apply"/>, for a caller that holds the lock of an open chip.</summary>
    public void Send(ChipState state, bool singleTransfer, bool withVolatile)
    {
        Changes.Find(state, withVolatile);
        if (Changes.Positions.IsEmpty)
        {
            return;
        }

        try
        {
            if (TryPlan(singleTransfer))
            {
                SendBursts();
            }
            else
            {
                (_ordered ??= new OrderedApply(connection, Changes, _planner)).Send(connection.CostsOf(singleTransfer));
            }
        }
        catch
        {
            foreach (int position in Changes.Positions)
            {
                connection.Memory.NoteUnfinished(_map.Writable.Registers[position]);
            }

            throw;
        }
    }

    private void SendBursts()
    {
        (int arrived, int pointer) = (0, _map.WritePointer.Length);
        try
        {
            foreach (ref readonly PlannedBurst burst in Bursts)
            {
                int length = Changes.Serialize(burst, connection.Buffer.AsSpan(pointer));
                connection.Transport.WriteAt(
                    connection.Buffer.AsSpan(0, pointer + length),
                    burst.Mode,
                    _map.Writable.Registers[burst.First]
                );
                arrived++;
            }
        }
        finally
        {
            NoteOutcome(arrived, Math.Min(arrived + 1, Bursts.Length));
        }
    }
}
