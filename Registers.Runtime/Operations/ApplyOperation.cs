namespace Registers;

/// <summary>Brings a chip to a state: first each step of the <see cref="Schedule"/>, and then the rest in the cheapest bursts.</summary>
internal sealed class ApplyOperation
{
    private readonly Connection _connection;
    private readonly RegisterMap _map;
    private readonly ChipMemory _memory;
    private readonly Planner _planner;
    private readonly OrderedPlanner _orderedPlanner;
    private readonly Schedule _schedule;
    private Costs _costs;

    public ApplyOperation(Connection connection)
    {
        (_connection, _map, _memory) = (connection, connection.Map, connection.Memory);
        Changes = new StateChanges(_map, _memory);
        _planner = new Planner(_map);
        _orderedPlanner = new OrderedPlanner(_map, _planner);
        _schedule = new Schedule(_map, _memory, Changes);
    }

    public StateChanges Changes { get; }

    private bool Counts => _map.IncrementEnable is not { } enable || _memory.IsSet(enable) == true;

    public void Apply(ChipState state, bool singleTransfer)
    {
        ChipState.Checked(state, _map);
        using BusLock.Scope scope = _connection.Begin();
        Send(state, singleTransfer, withVolatile: true);
    }

    public void Restore(ChipState state)
    {
        ChipState.Checked(state, _map);
        using BusLock.Scope scope = _connection.Begin();
        _memory.DoubtAll();
        Send(state, singleTransfer: false, withVolatile: false);
    }

    private void Send(ChipState state, bool singleTransfer, bool withVolatile)
    {
        Changes.Find(state, withVolatile);
        if (Changes.Positions.IsEmpty)
        {
            return;
        }

        _costs = new Costs(_map, _connection.Options, singleTransfer);
        try
        {
            if (Changes.NeedCare || !Counts)
            {
                SendInOrder();
            }
            else
            {
                Send(_planner.Plan(Changes.Positions, _memory.Stale, _costs, counts: true));
            }
        }
        catch
        {
            foreach (int position in Changes.Positions)
            {
                _memory.NoteUnfinished(_map.Writable.Registers[position]);
            }

            throw;
        }
    }

    private void SendInOrder()
    {
        foreach (int position in Changes.Positions)
        {
            RegisterInfo register = _map.Writable.Registers[position];
            _connection.Listeners.BeforeWrite(register, Changes.ValueOf(register), wasJustRead: false);
        }

        if (!Counts && ShouldCount(_map.IncrementEnable!))
        {
            Changes.Add(_map.IncrementEnable!.Register, _map.IncrementEnable.Mask);
        }

        while (_schedule.NextStep() is { } step)
        {
            SendPart(_schedule.Awaited());
            if (step.Shape.Order.Conditions.Length > 0)
            {
                SendUnderConditions(step);
            }
            else
            {
                SendAlone(step);
            }
        }

        Send(_orderedPlanner.Plan(Changes.Positions, _memory.Stale, _costs, Counts));
    }

    /// <summary>Whether a wide register needs auto-increment, or turning it on pays.</summary>
    private bool ShouldCount(RegisterBit enable)
    {
        bool isDue = Changes.Contains(enable.Register);
        Changes.Remove(enable.Register);
        bool should =
            HasWide(Changes.Positions)
            || (isDue ? 0 : _costs.Of(enable.Register.Shape.Length)) + _planner.Cost(Changes.Positions, _memory.Stale, _costs, counts: true)
                < _planner.Cost(Changes.Positions, _memory.Stale, _costs, counts: false);
        if (isDue)
        {
            Changes.Add(enable.Register, 0);
        }

        return should;
    }

    private bool HasWide(ReadOnlySpan<int> positions)
    {
        foreach (int position in positions)
        {
            if (_map.Writable.Registers[position].LastAddress != _map.Writable.Registers[position].Address)
            {
                return true;
            }
        }

        return false;
    }

    private void SendUnderConditions(RegisterInfo step)
    {
        ConditionSetter conditions = _connection.Preparation.Conditions;
        try
        {
            _schedule.Survey();
            foreach (WriteCondition condition in step.Shape.Order.Conditions)
            {
                Meet(condition);
            }

            if (_schedule.GoesAlone(step))
            {
                SendAlone(step);
            }
            else
            {
                SendPart(_schedule.SharingConditionsOf(step));
            }

            // Where the state's own value is to come anyway, sending it is the putting back.
            _schedule.Survey();
            foreach (WriteCondition condition in step.Shape.Order.Conditions)
            {
                if (IsReady(condition.Register) && conditions.HasChanged(condition.Register))
                {
                    SendAlone(condition.Register);
                    conditions.Release(condition.Register);
                }
            }
        }
        catch
        {
            conditions.TryPutBack();
            throw;
        }

        conditions.PutBack();
    }

    private void Meet(WriteCondition condition)
    {
        RegisterInfo register = condition.Register;
        if (_memory.IsKnownToHold(condition))
        {
            return;
        }

        ulong? known = _memory.Trusted(register, register.Shape.Roles.Levels) is null ? null : _memory.Unchanged(register);
        ulong? coming = IsReady(register) ? Changes.ValueOf(register) & ~register.Shape.Roles.Pulse : null;
        if (coming is { } value && condition.HoldsIn(value) && !_connection.Preparation.Conditions.HasChanged(register))
        {
            SendAlone(register);
        }
        else if ((known ?? coming) is { } start)
        {
            _connection.Preparation.Conditions.Set(condition, start);
        }
        else
        {
            _connection.Preparation.Conditions.Meet(condition);
        }
    }

    /// <summary>Whether a register is a change that can be sent now, with all of its value from the state.</summary>
    private bool IsReady(RegisterInfo register) =>
        Changes.Contains(register) && !_schedule.MustWait(register) && Changes.BitsToKeep(register) == 0;

    private void SendAlone(RegisterInfo register)
    {
        if (_schedule.MustBeRead(register))
        {
            _connection.Reader.Read(register);
            if (Changes.IsNeedless(register) && (Counts || register != _map.IncrementEnable!.Register))
            {
                Changes.Remove(register);
                return;
            }
        }

        SendPart([_map.Writable.PositionOf(register)]);
    }

    private void SendPart(ReadOnlySpan<int> part)
    {
        if (!Counts && HasWide(part))
        {
            _connection.Preparation.EnableIncrement(_map.IncrementEnable!); // Its register as a whole has to wait for these.
        }

        Send(_orderedPlanner.Plan(part, _schedule.UnbridgeableIn(part), _costs, Counts));
        foreach (int position in part)
        {
            Changes.Remove(_map.Writable.Registers[position]);
        }
    }

    private void Send(ReadOnlySpan<PlannedBurst> bursts)
    {
        RegisterInfo[] writable = _map.Writable.Registers;
        bool keepsBooks = _map.State.HasPulsesOrAliases || Changes.NeedCare;
        foreach (PlannedBurst burst in bursts)
        {
            for (int i = 0; i < burst.Count; i++)
            {
                RegisterInfo register = writable[burst[i]];
                _connection.Burst.Add(register, Changes.ValueOf(register), Changes.DueBits(register));
                if (keepsBooks)
                {
                    Changes.NoteTried(register);
                }
            }

            _connection.Burst.Send(burst.Mode);
            for (int i = 0; keepsBooks && i < burst.Count; i++)
            {
                Changes.NoteArrived(writable[burst[i]]);
            }
        }
    }
}
