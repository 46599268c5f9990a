namespace Registers;

/// <summary>Gives fields the values that a register's <c>writeWhile</c> asks for, and afterwards puts them back.</summary>
internal sealed class ConditionSetter(Connection connection)
{
    private readonly List<(WriteCondition Condition, ulong Before)> _changed = [];

    /// <summary>Asks the chip, where it can, whether a condition holds, and otherwise makes it so.</summary>
    public void Meet(WriteCondition condition)
    {
        ulong raw = connection.Reader.Current(condition.Register);
        bool isShown = condition.Register.IsBulkReadable && condition.Field.Access == Access.ReadWrite;
        if (!(isShown ? condition.HoldsIn(raw) : connection.Memory.IsKnownToHold(condition)))
        {
            Set(condition, raw);
        }
    }

    /// <summary>Writes the condition's register with its other fields as in <paramref name="raw"/>, which also has the value to put back.</summary>
    public void Set(WriteCondition condition, ulong raw)
    {
        if (!condition.HoldsIn(raw))
        {
            _changed.Add((condition, raw)); // Before the write, which may arrive and yet fail.
        }

        connection.Writer.WriteBits(condition.Register, raw, condition.Field.Mask, condition.Value << condition.Field.Shift);
    }

    public bool HasChanged(RegisterInfo register) => IndexOf(register) >= 0;

    /// <summary>Takes in that a register has been given a value that is to stay.</summary>
    public void Release(RegisterInfo register)
    {
        while (IndexOf(register) is >= 0 and var index)
        {
            _changed.RemoveAt(index);
        }
    }

    public void PutBack() => TryPutBack().ThrowIfAny();

    /// <summary>Tries every field, whatever fails. It is for a caller that already has a failure to report.</summary>
    public FirstFailure TryPutBack()
    {
        FirstFailure failure = default;
        while (_changed.Count > 0)
        {
            ((RegisterInfo register, BitField field, _), ulong before) = _changed[^1];
            _changed.RemoveAt(_changed.Count - 1);
            try
            {
                connection.Writer.WriteBits(register, connection.Memory.Unchanged(register), field.Mask, before);
            }
            catch (Exception exception)
            {
                failure.Note(exception);
            }
        }

        return failure;
    }

    private int IndexOf(RegisterInfo register)
    {
        int index = _changed.Count - 1;
        while (index >= 0 && _changed[index].Condition.Register != register)
        {
            index--;
        }

        return index;
    }
}
