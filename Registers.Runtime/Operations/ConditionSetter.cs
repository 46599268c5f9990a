namespace Registers;

/// <summary>Gives fields the values that a register's <c>writeWhile</c> asks for, and afterwards puts them back.</summary>
internal readonly struct ConditionSetter(Connection connection)
{
    /// <summary>Asks the chip, where it can, whether a condition holds, and otherwise makes it so.</summary>
    public void Meet(WriteCondition condition)
    {
        ulong raw = connection.Reader.Current(condition.Register);
        bool isShown = condition.Register.IsBulkReadable && condition.Field.Access == Access.ReadWrite;
        if (!(isShown ? condition.HoldsIn(raw) : connection.Memory.IsKnownToHold(condition)))
        {
            connection.Memory.ThrowIfWithoutSource(condition.Register, condition.Field.Mask);
            Set(condition, raw);
        }
    }

    /// <summary>Writes the condition's register with its other fields as in <paramref name="raw"/>, which also has the value to put back.</summary>
    public void Set(WriteCondition condition, ulong raw)
    {
        (RegisterInfo register, BitField field, ulong value) = condition;
        OwedPutBacks putBacks = connection.Memory.PutBacks;
        RegisterWrite write = connection.Memory.Compose(register, field.Mask, value << field.Shift, raw);
        PutBack? owed = putBacks.Find(condition) ?? (condition.HoldsIn(raw) ? null : new PutBack(register, field.Mask, raw & field.Mask));
        try
        {
            connection.Writer.Prepare(write);
        }
        finally
        {
            // The write may arrive and yet fail.
            if (owed is { } putBack)
            {
                putBacks.Add(putBack);
            }
        }
    }

    /// <summary>Tries every field, whatever fails. One that fails is still owed.</summary>
    public FirstFailure PutBack()
    {
        FirstFailure failure = default;
        OwedPutBacks putBacks = connection.Memory.PutBacks;
        for (int i = putBacks.Count - 1; i >= 0; i = Math.Min(i, putBacks.Count) - 1)
        {
            (RegisterInfo register, ulong mask, ulong bits) = putBacks[i];
            try
            {
                connection.Writer.Prepare(connection.Memory.Compose(register, mask, bits, connection.Reader.Around(register, mask)));
            }
            catch (Exception exception)
            {
                failure.Note(exception);
            }
        }

        return failure;
    }
}
