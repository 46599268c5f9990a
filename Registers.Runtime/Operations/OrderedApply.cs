namespace Registers;

/// <summary>Sends changes that need care: first each step of the <see cref="Schedule"/>, and then the rest, page by page.</summary>
internal sealed class OrderedApply
{
    private readonly Connection _connection;
    private readonly ApplyOperation _apply;
    private readonly RegisterMap _map;
    private readonly ChipMemory _memory;
    private readonly StateChanges _changes;
    private readonly Planner _planner;
    private readonly OrderedPlanner _orderedPlanner;
    private readonly Schedule _schedule;
    private Costs _costs = null!;

    public OrderedApply(Connection connection, ApplyOperation apply, Planner planner)
    {
        _apply = apply;
        (_connection, _map, _memory, _changes, _planner) = (connection, connection.Map, connection.Memory, apply.Changes, planner);
        _orderedPlanner = new OrderedPlanner(_map, planner);
        _schedule = new Schedule(_map, _memory, _changes);
    }

    private bool Counts => _memory.Counts;

    public void Send(Costs costs)
    {
        _costs = costs;
        _schedule.Start();
        foreach (int position in _changes.Positions)
        {
            RegisterInfo register = _map.Writable.Registers[position];
            _memory.ThrowIfWithoutSource(register, _changes.Lacks(register) ? ulong.MaxValue : 0);
            _connection.Listeners.BeforeWrite(register, _changes.WriteOf(register).Raw, wasJustRead: false);
        }

        if (!Counts && ShouldCount(_map.IncrementEnable!))
        {
            EnableIncrement(_map.IncrementEnable!);
        }

        while (_schedule.NextStep() is { } step)
        {
            SendPart(_schedule.AwaitedBy(step));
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

        SendPart(_schedule.Left());
    }

    /// <summary>Whether a wide register needs auto-increment, or turning it on pays.</summary>
    private bool ShouldCount(RegisterBit enable)
    {
        bool isDue = _schedule.Contains(enable.Register);
        _schedule.Remove(enable.Register);
        ReadOnlySpan<int> others = _schedule.Left();
        long enabling = isDue ? 0 : _costs.Of(enable.Register.Shape.Length);
        bool should =
            HasWide(others)
            || enabling + _planner.Cost(others, _changes.NotRewritable, _costs, counts: true)
                < _planner.Cost(others, _changes.NotRewritable, _costs, counts: false);
        if (isDue)
        {
            _schedule.Add(enable.Register);
        }

        return should;
    }

    /// <summary>The bit goes out with the state's value of its register, if there is one.</summary>
    private void EnableIncrement(RegisterBit enable)
    {
        if (_changes.Lacks(enable.Register))
        {
            _connection.Preparation.EnableIncrement(enable);
        }
        else
        {
            _changes.SetInTarget(enable.Register, enable.Mask);
            _schedule.Add(enable.Register);
        }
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
        using ConditionScope conditions = new(_connection.Preparation);
        if (_schedule.GoesAlone(step))
        {
            Unlock(step);
            SendAlone(step);
        }
        else if (step.Shape.Order.HasVolatileCondition)
        {
            foreach (int position in _schedule.SharingConditionsOf(step))
            {
                Unlock(_map.Writable.Registers[position]);
                SendAlone(_map.Writable.Registers[position]);
            }
        }
        else
        {
            Unlock(step);
            SendPart(_schedule.SharingConditionsOf(step));
        }

        // Where the state's own value is to come anyway, sending it is the putting back.
        foreach (WriteCondition condition in step.Shape.Order.Conditions)
        {
            if (IsReady(condition.Register) && _memory.PutBacks.HasAny(condition.Register))
            {
                SendAlone(condition.Register);
            }
        }

        conditions.PutBack();
    }

    /// <summary>As <see cref="Preparation.Unlock"/>, but from what is known, and with the state's own values where they serve.</summary>
    private void Unlock(RegisterInfo register)
    {
        if (register.Shape.Order.HasVolatileCondition)
        {
            _connection.Preparation.Reach(register, register);
        }

        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            Meet(condition);
        }
    }

    private void Meet(WriteCondition condition)
    {
        RegisterInfo register = condition.Register;
        if (_memory.IsKnownToHold(condition))
        {
            return;
        }

        ulong? coming = IsReady(register) ? _changes.WriteOf(register).Raw : null;
        if (coming is { } value && condition.HoldsIn(value) && !_memory.PutBacks.HasAny(register))
        {
            SendAlone(register);
        }
        else if ((_memory.Around(register, mask: 0) ?? coming) is { } start)
        {
            new ConditionSetter(_connection).Set(condition, start);
        }
        else
        {
            new ConditionSetter(_connection).Meet(condition);
        }
    }

    /// <summary>Whether a register is a change that can be sent now, with all of its value from the state.</summary>
    private bool IsReady(RegisterInfo register) =>
        _schedule.Contains(register) && !_schedule.MustWait(register) && _changes.BitsToRead(register) == 0;

    private void SendAlone(RegisterInfo register)
    {
        if (_changes.MustBeRead(register))
        {
            _connection.Reader.Read(register);
            if (_changes.IsNeedless(register) && (Counts || register != _map.IncrementEnable!.Register))
            {
                _schedule.Remove(register);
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

        foreach (int position in part)
        {
            _schedule.Remove(_map.Writable.Registers[position]);
        }

        // Planning takes time for every register of the chip, which many lone steps cannot afford.
        if (part is [var only])
        {
            _apply.Send(PlannedBurst.Straight(_map, only, only));
        }
        else if (!part.IsEmpty)
        {
            foreach (PlannedBurst burst in _orderedPlanner.Plan(part, _schedule.NotRewritable(), _costs, Counts))
            {
                _apply.Send(burst);
            }
        }
    }
}
