namespace Registers;

/// <summary>Brings a chip to a state: first each step of the <see cref="Schedule"/>, and then the rest in the cheapest bursts.</summary>
internal sealed class StateWriter
{
    private readonly Link _link;
    private readonly RegisterMap _map;
    private readonly Shadow _shadow;
    private readonly Planner _planner;
    private readonly OrderedPlanner _orderedPlanner;
    private readonly Schedule _schedule;
    private Costs _costs;

    public StateWriter(Link link)
    {
        (_link, _map, _shadow) = (link, link.Map, link.Shadow);
        Changes = new StateChanges(_map, _shadow);
        _planner = new Planner(_map);
        _orderedPlanner = new OrderedPlanner(_map, _planner);
        _schedule = new Schedule(_map, _shadow, Changes);
    }

    public StateChanges Changes { get; }

    private bool Counts => _map.IncrementEnable is not { } enable || _shadow.IsSet(enable) == true;

    public void Apply(ChipState state, bool singleTransfer, bool withVolatile)
    {
        Changes.Find(state, withVolatile);
        if (Changes.Positions.IsEmpty)
        {
            return;
        }

        _costs = new Costs(_map, _link.Options, singleTransfer);
        try
        {
            if (Changes.NeedCare || !Counts)
            {
                SendInOrder();
            }
            else
            {
                Send(_planner.Plan(Changes.Positions, _shadow.Stale, _costs, counts: true));
            }
        }
        catch
        {
            foreach (int position in Changes.Positions)
            {
                _shadow.NoteUnfinished(_map.Writes.Registers[position]);
            }

            throw;
        }
    }

    private void SendInOrder()
    {
        foreach (int position in Changes.Positions)
        {
            RegisterInfo register = _map.Writes.Registers[position];
            _link.Listeners.BeforeWrite(register, Changes.ValueOf(register), wasJustRead: false);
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

        Send(_orderedPlanner.Plan(Changes.Positions, _shadow.Stale, _costs, Counts));
    }

    /// <summary>Whether a wide register needs auto-increment, or turning it on pays.</summary>
    private bool ShouldCount(RegisterBit enable)
    {
        bool isDue = Changes.Contains(enable.Register);
        Changes.Remove(enable.Register);
        bool should =
            HasWide(Changes.Positions)
            || (isDue ? 0 : _costs.Of(enable.Register.Shape.Length)) + _planner.Cost(Changes.Positions, _shadow.Stale, _costs, counts: true)
                < _planner.Cost(Changes.Positions, _shadow.Stale, _costs, counts: false);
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
            if (_map.Writes.Registers[position].LastAddress != _map.Writes.Registers[position].Address)
            {
                return true;
            }
        }

        return false;
    }

    private void SendUnderConditions(RegisterInfo step)
    {
        ConditionSetter conditions = _link.Conditions;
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
        if (_shadow.IsKnownToHold(condition))
        {
            return;
        }

        ulong? known = _shadow.Trusted(register, register.Shape.Roles.Levels) is null ? null : _shadow.Unchanged(register);
        ulong? coming = IsReady(register) ? Changes.ValueOf(register) & ~register.Shape.Roles.Pulse : null;
        if (coming is { } value && condition.HoldsIn(value) && !_link.Conditions.HasChanged(register))
        {
            SendAlone(register);
        }
        else if ((known ?? coming) is { } start)
        {
            _link.Conditions.Set(condition, start);
        }
        else
        {
            _link.Conditions.Meet(condition);
        }
    }

    /// <summary>Whether a register is a change that can be sent now, with all of its value from the state.</summary>
    private bool IsReady(RegisterInfo register) =>
        Changes.Contains(register) && !_schedule.MustWait(register) && Changes.BitsToKeep(register) == 0;

    private void SendAlone(RegisterInfo register)
    {
        if (_schedule.MustBeRead(register))
        {
            _link.Read(register);
            if (Changes.IsNeedless(register) && (Counts || register != _map.IncrementEnable!.Register))
            {
                Changes.Remove(register);
                return;
            }
        }

        SendPart([_map.Writes.PositionOf(register)]);
    }

    private void SendPart(ReadOnlySpan<int> part)
    {
        if (!Counts && HasWide(part))
        {
            _link.EnableIncrement(_map.IncrementEnable!); // Its register as a whole has to wait for these.
        }

        Send(_orderedPlanner.Plan(part, _schedule.UnbridgeableIn(part), _costs, Counts));
        foreach (int position in part)
        {
            Changes.Remove(_map.Writes.Registers[position]);
        }
    }

    private void Send(ReadOnlySpan<PlannedBurst> bursts)
    {
        RegisterInfo[] lane = _map.Writes.Registers;
        bool keepsBooks = _map.State.HasPulsesOrAliases || Changes.NeedCare;
        foreach (PlannedBurst burst in bursts)
        {
            for (int i = 0; i < burst.Count; i++)
            {
                RegisterInfo register = lane[burst[i]];
                _link.Outgoing.Add(register, Changes.ValueOf(register), Changes.DueBits(register));
                if (keepsBooks)
                {
                    Changes.NoteTried(register);
                }
            }

            _link.Outgoing.Send(burst.Mode);
            for (int i = 0; keepsBooks && i < burst.Count; i++)
            {
                Changes.NoteArrived(lane[burst[i]]);
            }
        }
    }
}
