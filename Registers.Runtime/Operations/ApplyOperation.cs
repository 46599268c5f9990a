namespace Registers;

/// <summary>Brings a chip to a state. Changes that merely set a value are planned once, and can go in any order.</summary>
internal sealed class ApplyOperation(Connection connection)
{
    private readonly RegisterMap _map = connection.Map;
    private readonly Planner _planner = new(connection.Map);
    private OrderedApply? _ordered;

    public StateChanges Changes { get; } = new(connection.Map, connection.Memory);

    /// <summary>The bursts that <see cref="TryPlan"/> found.</summary>
    public ReadOnlySpan<PlannedBurst> Bursts => _planner.Bursts;

    /// <summary>Whether it waits out a write delay, in which another caller may get the chip.</summary>
    public bool IsResting { get; private set; }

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
        connection.Memory.Forget(Loss.UnknownWrite);
        Send(state, singleTransfer: false, withVolatile: false);
    }

    /// <summary>Plans the changes that were last found, unless one needs <see cref="OrderedApply"/>. The bursts can then go in any order, and again after a failure.</summary>
    public bool TryPlan(bool singleTransfer)
    {
        if (Changes.NeedOrderedApply || !connection.Memory.Counts)
        {
            return false;
        }

        _planner.Plan(Changes.Positions, Changes.NotRewritable, connection.Limits.CostsOf(singleTransfer), counts: true);
        return true;
    }

    /// <summary>What a burst carries for one of its registers.</summary>
    public RegisterWrite WriteAt(in PlannedBurst burst, int index) => Changes.WriteOf(_map.Writable.Registers[burst[index]]);

    /// <summary>The work of <see cref="Apply"/>, for a caller that holds the lock of an open chip.</summary>
    public void Send(ChipState state, bool singleTransfer, bool withVolatile)
    {
        Changes.Find(state, withVolatile);
        AdmitChanges();
        if (SendResets())
        {
            Changes.Find(state, withVolatile);
            AdmitChanges();
        }

        try
        {
            SendChanges(singleTransfer);
        }
        catch
        {
            foreach (int position in Changes.Positions)
            {
                connection.Memory.NoteUnfinished(_map.Writable.Registers[position]);
            }

            throw;
        }

        new ConditionScope(connection.Preparation).PutBack();
        connection.Line.Rest();
    }

    public void Send(in PlannedBurst burst)
    {
        RegisterInfo[] writable = _map.Writable.Registers;
        if (writable[burst.First].Page is { } page)
        {
            connection.Preparation.Select(page);
        }

        for (int i = 0; i < burst.Count; i++)
        {
            connection.Burst.Add(WriteAt(burst, i));
            Changes.NoteTried(writable[burst[i]]);
        }

        connection.Burst.Send(burst.Mode);
        for (int i = 0; i < burst.Count; i++)
        {
            Changes.NoteArrived(writable[burst[i]]);
        }

        IsResting = true;
        connection.Line.RestBetweenWrites();
        IsResting = false;
    }

    private void AdmitChanges()
    {
        foreach (int position in connection.Limits.MayRefuse ? Changes.Positions : [])
        {
            RegisterInfo register = _map.Writable.Registers[position];
            connection.Limits.Admit(register, writing: true);
            if (Changes.MustBeRead(register))
            {
                connection.Limits.Admit(register, writing: false);
            }
        }
    }

    /// <summary>The resets that the state asks for go first, because they would undo the rest. Returns whether there were any.</summary>
    private bool SendResets()
    {
        bool hasReset = false;
        foreach (int position in Changes.Positions)
        {
            RegisterInfo register = _map.Writable.Registers[position];
            if (register.Shape.Resetting != 0 && Changes.WriteOf(register).ResetsChip)
            {
                SendReset(register);
                hasReset = true;
            }
        }

        return hasReset;
    }

    private void SendReset(RegisterInfo register)
    {
        if (Changes.MustBeRead(register))
        {
            connection.Reader.ReadLocked(register);
        }

        using ConditionScope conditions = new(connection.Preparation);
        connection.Preparation.Unlock(register);
        connection.Preparation.Reach(register, register);
        connection.Burst.Add(Changes.WriteOf(register));
        Changes.NoteTried(register);
        connection.Burst.Send(_map.WritePointer.ModeFor(register.Address, register.LastAddress));
        conditions.PutBack();
    }

    private void SendChanges(bool singleTransfer)
    {
        if (Changes.Positions.IsEmpty)
        {
            return;
        }

        if (!TryPlan(singleTransfer))
        {
            (_ordered ??= new OrderedApply(connection, this, _planner)).Send(connection.Limits.CostsOf(singleTransfer));
            return;
        }

        foreach (ref readonly PlannedBurst burst in Bursts)
        {
            Send(burst);
        }
    }
}
