namespace Registers;

/// <summary>Sends changes that need care: first each step of the <see cref="Schedule"/>, and then the rest, page by page.</summary>
internal sealed class OrderedApply
{
    private readonly Connection _connection;
    private readonly RegisterMap _map;
    private readonly ChipMemory _memory;
    private readonly StateChanges _changes;
    private readonly Planner _planner;
    private readonly OrderedPlanner _orderedPlanner;
    private readonly Schedule _schedule;
    private Costs _costs = null!;

    public OrderedApply(Connection connection, StateChanges changes, Planner planner)
    {
        (_connection, _map, _memory, _changes, _planner) = (connection, connection.Map, connection.Memory, changes, planner);
        _orderedPlanner = new OrderedPlanner(_map, planner);
        _schedule = new Schedule(_map, _memory, changes);
    }

    private bool Counts => _memory.Counts;

    public void Send(Costs costs)
    {
        _costs = costs;
        foreach (int position in _changes.Positions)
        {
            RegisterInfo register = _map.Writable.Registers[position];
            _connection.Listeners.BeforeWrite(register, _changes.ValueOf(register), wasJustRead: false);
        }

        if (!Counts && ShouldCount(_map.IncrementEnable!))
        {
            _changes.Add(_map.IncrementEnable!.Register, _map.IncrementEnable.Mask);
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

        while (_map.PageSelector is not null && _schedule.NextPage() is { IsEmpty: false } page)
        {
            SendPart(page);
        }

        Send(_orderedPlanner.Plan(_changes.Positions, _memory.Stale, _costs, Counts));
    }

    /// <summary>Whether a wide register needs auto-increment, or turning it on pays.</summary>
    private bool ShouldCount(RegisterBit enable)
    {
        bool isDue = _changes.Contains(enable.Register);
        _changes.Remove(enable.Register);
        bool should =
            HasWide(_changes.Positions)
            || (isDue ? 0 : _costs.Of(enable.Register.Shape.Length))
                + _planner.Cost(_changes.Positions, _memory.Stale, _costs, counts: true)
                < _planner.Cost(_changes.Positions, _memory.Stale, _costs, counts: false);
        if (isDue)
        {
            _changes.Add(enable.Register, 0);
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
        ulong? coming = IsReady(register) ? _changes.ValueOf(register) & ~register.Shape.Roles.Pulse : null;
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
        _changes.Contains(register) && !_schedule.MustWait(register) && _changes.BitsToKeep(register) == 0;

    private void SendAlone(RegisterInfo register)
    {
        if (_schedule.MustBeRead(register))
        {
            _connection.Reader.Read(register);
            if (_changes.IsNeedless(register) && (Counts || register != _map.IncrementEnable!.Register))
            {
                _changes.Remove(register);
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
            _changes.Remove(_map.Writable.Registers[position]);
        }
    }

    private void Send(ReadOnlySpan<PlannedBurst> bursts)
    {
        RegisterInfo[] writable = _map.Writable.Registers;

        foreach (PlannedBurst burst in bursts)
        {
            if (writable[burst.First].Page is { } page)
            {
                _connection.Preparation.Select(page);
            }

            for (int i = 0; i < burst.Count; i++)
            {
                RegisterInfo register = writable[burst[i]];
                _connection.Burst.Add(register, _changes.ValueOf(register), _changes.DueBits(register));
                _changes.NoteTried(register);
            }

            _connection.Burst.Send(burst.Mode);
            for (int i = 0; i < burst.Count; i++)
            {
                _changes.NoteArrived(writable[burst[i]]);
            }
        }
    }
}
