using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>What the last transfer has left a device's chip with.</summary>
/// <param name="Device">The identity of the device.</param>
/// <param name="Pointer">The bytes of a pointer that had no data after it.</param>
/// <param name="Page">The page that is selected.</param>
internal sealed record Wire(object Device, List<Value>? Pointer, int? Page);

/// <summary>What is certain at one point of the code.</summary>
internal sealed class State
{
    private Dictionary<Storage, Elements> _elements = [];

    public Dictionary<Slot, Value> Values { get; private set; } = [];

    public Wire? Wire { get; set; }

    /// <summary>Whether no path gets here.</summary>
    public bool IsDead { get; set; }

    /// <summary>Whether a helper may have refused its arguments by now, so that nothing further can be held against its caller.</summary>
    public bool IsGuarded { get; set; }

    public State Copy() =>
        new()
        {
            Values = new(Values),
            _elements = new(_elements),
            Wire = Wire,
            IsDead = IsDead,
            IsGuarded = IsGuarded,
        };

    public Elements ElementsOf(Storage storage) =>
        storage.Constant ?? (_elements.TryGetValue(storage, out Elements? found) ? found : Elements.None);

    public void Set(Storage storage, Elements elements)
    {
        if (storage.IsShared)
        {
            ForgetSharedElements();
        }

        _elements[storage] = elements;
    }

    /// <summary>Code that is out of sight has run.</summary>
    public void ForgetShared()
    {
        ForgetSharedElements();
        ForgetMembers(keepsObjects: false);
        Wire = null;
    }

    /// <summary>Another thread may have run. It leaves the wire alone, or no sequence of transfers would mean anything.</summary>
    public void ForgetSharedData()
    {
        ForgetSharedElements();
        ForgetMembers(keepsObjects: true);
    }

    /// <summary>Any part of a member may have run, as before a label, or any part of one of its statements, as before a catch clause.</summary>
    public void ForgetChangeable(Code code, SyntaxNode? statement = null)
    {
        foreach (KeyValuePair<Slot, Value> item in Values.ToArray())
        {
            Variable? own = item.Key.Variable is { } variable && ReferenceEquals(variable.Member, code.Owner) ? variable : null;
            if (item.Value is View { Storage: var storage })
            {
                storage.Constant = own?.IsConstantBuffer == true ? ElementsOf(storage) : storage.Constant;
                storage.Share();
            }

            if (own?.IsReassigned == true && (statement is null || own.IsAssignedIn(statement)))
            {
                Values[own.Slot] = Value.Derived;
            }
        }

        _elements.Clear();
        ForgetShared();
    }

    /// <summary>Keeps only what is certain on another path too, which is not to be used again. Returns whether anything was lost.</summary>
    public bool Join(State other)
    {
        if (other.IsDead || IsDead)
        {
            if (!other.IsDead)
            {
                (Values, _elements, Wire, IsDead, IsGuarded) = (other.Values, other._elements, other.Wire, false, other.IsGuarded);
            }

            return !other.IsDead;
        }

        bool hasChanged =
            JoinValues(other) | JoinElements(other) | (Wire is not null && Wire != other.Wire) | (other.IsGuarded && !IsGuarded);
        (Wire, IsGuarded) = (Wire == other.Wire ? Wire : null, IsGuarded || other.IsGuarded);
        return hasChanged;
    }

    private bool JoinValues(State other)
    {
        bool hasChanged = false;
        foreach (Slot key in (Slot[])[.. Values.Keys, .. other.Values.Keys.Where(key => !Values.ContainsKey(key))])
        {
            Values.TryGetValue(key, out Value? mine);
            other.Values.TryGetValue(key, out Value? theirs);
            if (ReferenceEquals(mine, theirs))
            {
                continue;
            }

            if (mine is not null && theirs is not null)
            {
                hasChanged |= (Values[key] = Value.Join(mine, theirs)) != mine;
            }
            else if (key.Variable?.Symbol is ILocalSymbol)
            {
                hasChanged |= Values.Remove(key);
            }
            else
            {
                Forget(key, mine ?? theirs!);
                hasChanged |= (Values.TryGetValue(key, out Value? now) ? now : null) != mine;
            }
        }

        return hasChanged;
    }

    private bool JoinElements(State other)
    {
        bool hasChanged = false;
        foreach (KeyValuePair<Storage, Elements> mine in _elements.ToList())
        {
            hasChanged |= !ReferenceEquals(_elements[mine.Key] = mine.Value.Join(other.ElementsOf(mine.Key)), mine.Value);
        }

        return hasChanged;
    }

    /// <summary>A number leaves a trace, because a guard may yet test it.</summary>
    private void Forget(Slot key, Value value)
    {
        (value as View)?.Storage.Share();
        if (value is Integer or Real or Null or { IsDerived: true })
        {
            Values[key] = Value.Derived;
        }
        else
        {
            Values.Remove(key);
        }
    }

    private void ForgetMembers(bool keepsObjects)
    {
        List<KeyValuePair<Slot, Value>>? members = null;
        foreach (KeyValuePair<Slot, Value> item in Values)
        {
            if (item.Key.Member is not null && !(keepsObjects && item.Value is Device or Instance))
            {
                (members ??= []).Add(item);
            }
        }

        members?.ForEach(member => Forget(member.Key, member.Value));
    }

    private void ForgetSharedElements()
    {
        List<Storage>? shared = null;
        foreach (Storage storage in _elements.Keys)
        {
            if (storage.IsShared)
            {
                (shared ??= []).Add(storage);
            }
        }

        shared?.ForEach(storage => _elements.Remove(storage));
    }
}
