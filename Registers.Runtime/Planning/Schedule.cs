using System.Runtime.InteropServices;

namespace Registers;

/// <summary>
/// Keeps the changes of a state that are still to be sent, and picks the next step: a register that cannot simply ride in a burst,
/// with the changes that must go ahead of it. A step costs no more for there being other changes, so many steps take linear time.
/// </summary>
internal sealed class Schedule(RegisterMap map, ChipMemory memory, StateChanges changes)
{
    private readonly RegisterInfo[] _writable = map.Writable.Registers;
    private readonly bool[] _isLeft = new bool[map.Writable.Registers.Length];
    private readonly int[] _leftOfShape = new int[map.ShapeCount];

    /// <summary>Every position that has been a change, in ascending order.</summary>
    private readonly List<int> _all = [];

    /// <summary>The positions that the last method returned.</summary>
    private readonly List<int> _part = [];
    private readonly List<RegisterShape> _awaited = [];
    private readonly bool[] _isAwaited = new bool[map.ShapeCount];
    private readonly ulong[] _notRewritable = map.State.NewWords();
    private Sweep _sweep;

    /// <summary>Why a register is a step, from the most urgent on.</summary>
    private enum Reason
    {
        StartsTheChip,
        HasCondition,
        StartsTheChipButHoldsCondition,
        MustBeRead,
        None,
    }

    private ReadOnlySpan<int> Part => CollectionsMarshal.AsSpan(_part);

    /// <summary>Takes over the changes that were last found.</summary>
    public void Start()
    {
        Array.Clear(_isLeft);
        Array.Clear(_leftOfShape);
        _all.Clear();
        _sweep = default;
        foreach (int position in changes.Positions)
        {
            Add(_writable[position]);
        }
    }

    public bool Contains(RegisterInfo register) => _isLeft[map.Writable.PositionOf(register)];

    public void Add(RegisterInfo register)
    {
        int position = map.Writable.PositionOf(register);
        if (_all.BinarySearch(position) is < 0 and var missing)
        {
            _all.Insert(~missing, position);
        }

        _leftOfShape[register.Shape.Index] += _isLeft[position] ? 0 : 1;
        _isLeft[position] = true;
    }

    public void Remove(RegisterInfo register)
    {
        int position = map.Writable.PositionOf(register);
        _leftOfShape[register.Shape.Index] -= _isLeft[position] ? 1 : 0;
        _isLeft[position] = false;
    }

    /// <summary>All the changes that are left.</summary>
    public ReadOnlySpan<int> Left()
    {
        _part.Clear();
        foreach (int position in _all)
        {
            if (_isLeft[position])
            {
                _part.Add(position);
            }
        }

        return Part;
    }

    /// <summary>The next step, or null if all that is left can be planned together. No step waits for another that is left.</summary>
    /// <remarks>It sweeps the changes once for each reason. A step's reads can make another change a step, so it then sweeps again.</remarks>
    public RegisterInfo? NextStep()
    {
        for (; _sweep.Reason < Reason.None; _sweep = _sweep with { Reason = _sweep.Reason + 1, Next = 0 })
        {
            for (; _sweep.Next < _all.Count; _sweep.Next++)
            {
                int position = _all[_sweep.Next];
                if (_isLeft[position] && ReasonOf(_writable[position]) <= _sweep.Reason)
                {
                    _sweep.HasFoundAny = true;
                    return EarliestStep(_writable[position]);
                }
            }
        }

        bool sweepsAgain = _sweep.HasFoundAny;
        _sweep = default;
        return sweepsAgain ? NextStep() : null;
    }

    /// <summary>The changes that a register waits for, directly or through others.</summary>
    public ReadOnlySpan<int> AwaitedBy(RegisterInfo register)
    {
        _part.Clear();
        _awaited.Add(register.Shape);
        for (int i = 0; i < _awaited.Count; i++)
        {
            foreach (RegisterShape earlier in _awaited[i].Order.Earlier)
            {
                if (_leftOfShape[earlier.Index] > 0 && !_isAwaited[earlier.Index])
                {
                    _isAwaited[earlier.Index] = true;
                    _awaited.Add(earlier);
                    AddToPart(earlier, ridersOnly: false);
                }
            }
        }

        foreach (RegisterShape shape in _awaited)
        {
            _isAwaited[shape.Index] = false;
        }

        _awaited.Clear();
        _part.Sort();
        return Part;
    }

    /// <summary>The changes that can be sent together while the conditions of a step hold. The step is among them.</summary>
    public ReadOnlySpan<int> SharingConditionsOf(RegisterInfo step)
    {
        _part.Clear();
        foreach (RegisterShape guarded in step.Shape.Order.Conditions[0].Register.Shape.Order.Guarded)
        {
            if (guarded.Order.SharesConditionsWith(step.Shape.Order))
            {
                AddToPart(guarded, ridersOnly: true);
            }
        }

        _part.Sort();
        return Part;
    }

    /// <summary>
    /// The changes of the next page: one that waits for no other, and if it can be, the one that needs no selecting.
    /// Empty if there is no such page.
    /// </summary>
    public ReadOnlySpan<int> NextPage()
    {
        ReadOnlySpan<int> next = [];
        for (ReadOnlySpan<int> left = Left(); !left.IsEmpty;)
        {
            (int? page, int count, bool waits) = (_writable[left[0]].Page, 0, false);
            for (; count < left.Length && _writable[left[count]].Page == page; count++)
            {
                foreach (RegisterShape earlier in _writable[left[count]].Shape.Order.Earlier)
                {
                    waits |= _leftOfShape[earlier.Index] > 0 && earlier.Page != page;
                }
            }

            next = !waits && (next.IsEmpty || (page == memory.Page && _writable[next[0]].Page is not null)) ? left[..count] : next;
            left = left[count..];
        }

        return next;
    }

    /// <summary>The mask for <see cref="Planner.Plan"/> that keeps the changes that are left, and what waits for them, out of the bursts.</summary>
    public ulong[] NotRewritable()
    {
        Array.Clear(_notRewritable);
        for (int position = 0; position < _writable.Length; position++)
        {
            RegisterInfo register = _writable[position];
            if (_isLeft[position] || MustWait(register) || changes.Lacks(register) || memory.IsStale(register))
            {
                register.Slot.Set(_notRewritable, ulong.MaxValue);
            }
        }

        return _notRewritable;
    }

    /// <summary>Whether a register waits for a change that is left.</summary>
    public bool MustWait(RegisterInfo register) => AnyIsLeft(register.Shape.Order.Earlier);

    public bool GoesAlone(RegisterInfo register) => StartsTheChip(register) || changes.MustBeRead(register);

    private bool AnyIsLeft(List<RegisterShape> shapes)
    {
        foreach (RegisterShape shape in shapes)
        {
            if (_leftOfShape[shape.Index] > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="shape">A register or an array, whose changes are added.</param>
    /// <param name="ridersOnly">Whether only those are that can go now, and in a burst with others.</param>
    private void AddToPart(RegisterShape shape, bool ridersOnly)
    {
        foreach (RegisterInfo register in map.ElementsOf(shape))
        {
            if (!shape.IsBytes && Contains(register) && !(ridersOnly && (GoesAlone(register) || MustWait(register))))
            {
                _part.Add(map.Writable.PositionOf(register));
            }
        }
    }

    /// <summary>Whether writing a register starts a wait, or may turn on the auto-increment that the others are planned with.</summary>
    private bool StartsTheChip(RegisterInfo register) =>
        (map.IncrementEnable is { } enable && enable.Register == register && memory.IsSet(enable) != true)
        || (register.Shape.Settling.Length > 0 && memory.SettleAfter(register, changes.WriteOf(register).Raw) > TimeSpan.Zero);

    private Reason ReasonOf(RegisterInfo register) =>
        StartsTheChip(register) ? (AnyIsLeft(register.Shape.Order.Guarded) ? Reason.StartsTheChipButHoldsCondition : Reason.StartsTheChip)
        : register.Shape.Order.Conditions.Length > 0 ? Reason.HasCondition
        : changes.MustBeRead(register) ? Reason.MustBeRead
        : Reason.None;

    /// <summary>This step, or if it waits for others, one of those that waits for none.</summary>
    private RegisterInfo EarliestStep(RegisterInfo step)
    {
        for (Reason most = default; most != Reason.None;)
        {
            most = Reason.None;
            foreach (int position in AwaitedBy(step))
            {
                if (ReasonOf(_writable[position]) is var reason && reason < most)
                {
                    (step, most) = (_writable[position], reason);
                }
            }
        }

        return step;
    }

    /// <summary>Where the search for steps has got to.</summary>
    private record struct Sweep(Reason Reason, int Next, bool HasFoundAny);
}
