namespace Registers;

/// <summary>
/// Picks from a state's changes the next step: a register that cannot simply ride in a burst, and the changes that must go ahead of it.
/// </summary>
internal sealed class Schedule(RegisterMap map, ChipMemory memory, StateChanges changes)
{
    private readonly RegisterInfo[] _writable = map.Writable.Registers;
    private readonly bool[] _isPending = new bool[map.ShapeCount];
    private readonly bool[] _isAwaited = new bool[map.ShapeCount];
    private readonly bool[] _holdsCondition = new bool[map.ShapeCount];
    private readonly Stack<RegisterShape> _unvisited = [];
    private readonly int[] _part = new int[map.Writable.Registers.Length];
    private readonly ulong[] _unbridgeable = map.State.NewWords();

    /// <summary>Why a register is a step, from the most urgent on.</summary>
    private enum Reason
    {
        StartsTheChip,
        HasCondition,
        StartsTheChipButHoldsCondition,
        KeepsVolatileBits,
        None,
    }

    /// <summary>The next step, or null if all that is left can be planned together. No step waits for another that is left.</summary>
    public RegisterInfo? NextStep()
    {
        Survey();
        RegisterInfo? step = null;
        for (RegisterInfo? next = MostUrgent(among: _isPending); next is not null; next = MostUrgent(among: _isAwaited))
        {
            MarkAwaitedBy(step = next);
        }

        return step;
    }

    /// <summary>The changes that the step last given waits for, directly or through others.</summary>
    public ReadOnlySpan<int> Awaited()
    {
        int count = 0;
        foreach (int position in changes.Positions)
        {
            _part[count] = position;
            count += _isAwaited[_writable[position].Shape.Index] ? 1 : 0;
        }

        return _part.AsSpan(0, count);
    }

    /// <summary>The changes that can be sent, in bursts, while the conditions of a step hold. The step is among them.</summary>
    public ReadOnlySpan<int> SharingConditionsOf(RegisterInfo step)
    {
        int count = 0;
        foreach (int position in changes.Positions)
        {
            RegisterInfo register = _writable[position];
            bool shares = register.Shape.Order.Conditions.AsSpan().SequenceEqual(step.Shape.Order.Conditions);
            _part[count] = position;
            count += shares && !GoesAlone(register) && !MustWait(register) ? 1 : 0;
        }

        return _part.AsSpan(0, count);
    }

    /// <summary>
    /// The changes of the next page: one that waits for no other, and if it can be, the one that needs no selecting.
    /// Empty if there is no such page.
    /// </summary>
    public ReadOnlySpan<int> NextPage()
    {
        Survey();
        ReadOnlySpan<int> next = [];
        for (ReadOnlySpan<int> left = changes.Positions; !left.IsEmpty;)
        {
            (int? page, int count, bool waits) = (_writable[left[0]].Page, 0, false);
            for (; count < left.Length && _writable[left[count]].Page == page; count++)
            {
                foreach (RegisterShape earlier in _writable[left[count]].Shape.Order.Earlier)
                {
                    waits |= _isPending[earlier.Index] && earlier.Page != page;
                }
            }

            next = !waits && (next.IsEmpty || (page == memory.Page && _writable[next[0]].Page is not null)) ? left[..count] : next;
            left = left[count..];
        }

        next.CopyTo(_part);
        return _part.AsSpan(0, next.Length);
    }

    /// <summary>The mask for <see cref="Planner.Plan"/> that keeps the changes outside a part, and what waits for them, out of its bursts.</summary>
    public ulong[] UnbridgeableIn(ReadOnlySpan<int> part)
    {
        memory.Stale.CopyTo(_unbridgeable, 0);
        Array.Clear(_isAwaited);
        foreach (int position in changes.Positions)
        {
            if (part.BinarySearch(position) < 0)
            {
                _writable[position].Slot.Set(_unbridgeable, ulong.MaxValue);
                _isAwaited[_writable[position].Shape.Index] = true;
            }
        }

        foreach (RegisterInfo register in _writable)
        {
            if (WaitsFor(register, _isAwaited))
            {
                register.Slot.Set(_unbridgeable, ulong.MaxValue);
            }
        }

        return _unbridgeable;
    }

    /// <summary>Whether a register waits for a change that was left at the last <see cref="Survey"/>.</summary>
    public bool MustWait(RegisterInfo register) => WaitsFor(register, _isPending);

    public bool GoesAlone(RegisterInfo register) => StartsTheChip(register) || MustBeRead(register);

    /// <summary>Whether a register has volatile bits to keep, which only a read can tell.</summary>
    public bool MustBeRead(RegisterInfo register) =>
        register.IsBulkReadable && (changes.BitsToKeep(register) & ~register.Shape.Unseen) != 0;

    /// <summary>Takes in which changes are left.</summary>
    public void Survey()
    {
        Array.Clear(_isPending);
        Array.Clear(_holdsCondition);
        foreach (int position in changes.Positions)
        {
            RegisterShape shape = _writable[position].Shape;
            _isPending[shape.Index] = true;
            foreach (WriteCondition condition in shape.Order.Conditions)
            {
                _holdsCondition[condition.Register.Shape.Index] = true;
            }
        }
    }

    private static bool WaitsFor(RegisterInfo register, bool[] shapes)
    {
        foreach (RegisterShape earlier in register.Shape.Order.Earlier)
        {
            if (shapes[earlier.Index])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether writing a register starts a wait, or may turn on the auto-increment that the others are planned with.</summary>
    private bool StartsTheChip(RegisterInfo register) =>
        (map.IncrementEnable is { } enable && enable.Register == register && memory.IsSet(enable) != true)
        || (register.Shape.Settling.Length > 0 && memory.SettleAfter(register, changes.ValueOf(register)) > TimeSpan.Zero);

    private RegisterInfo? MostUrgent(bool[] among)
    {
        (RegisterInfo? step, Reason most) = (null, Reason.None);
        foreach (int position in changes.Positions)
        {
            RegisterInfo register = _writable[position];
            Reason reason =
                !among[register.Shape.Index] ? Reason.None
                : StartsTheChip(register)
                    ? (_holdsCondition[register.Shape.Index] ? Reason.StartsTheChipButHoldsCondition : Reason.StartsTheChip)
                : register.Shape.Order.Conditions.Length > 0 ? Reason.HasCondition
                : MustBeRead(register) ? Reason.KeepsVolatileBits
                : Reason.None;
            if (reason < most)
            {
                (step, most) = (register, reason);
            }
        }

        return step;
    }

    private void MarkAwaitedBy(RegisterInfo step)
    {
        Array.Clear(_isAwaited);
        _unvisited.Push(step.Shape);
        while (_unvisited.TryPop(out RegisterShape? shape))
        {
            foreach (RegisterShape earlier in shape.Order.Earlier)
            {
                if (_isPending[earlier.Index] && !_isAwaited[earlier.Index])
                {
                    _isAwaited[earlier.Index] = true;
                    _unvisited.Push(earlier);
                }
            }
        }
    }
}
