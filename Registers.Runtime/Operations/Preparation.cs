namespace Registers;

/// <summary>Makes a chip ready for a transfer, with transfers of its own if need be. A group does the same on each of its members.</summary>
internal class Preparation(Connection connection)
{
    private readonly RegisterMap _map = connection.Map;
    private ConditionSetter? _conditions;

    public ConditionSetter Conditions => _conditions ??= new ConditionSetter(connection);

    /// <summary>Sees that one transfer can get from one register to another, and returns its mode.</summary>
    public IncrementMode Reach(RegisterInfo first, RegisterInfo last)
    {
        if (_map.IncrementEnable is { } enable && first.Address != last.LastAddress)
        {
            EnableIncrement(enable);
        }

        return _map.ModeFor(first, last);
    }

    /// <summary>Sets the bit that makes the pointer count, unless it is known to be set.</summary>
    public virtual void EnableIncrement(RegisterBit enable)
    {
        RegisterInfo register = enable.Register;
        if (connection.Memory.IsSet(enable) != true)
        {
            ulong raw = connection.Reader.Current(register);
            if (!register.IsBulkReadable || (raw & enable.Mask) == 0)
            {
                connection.Writer.WriteBits(register, raw, enable.Mask, enable.Mask);
            }
        }
    }

    /// <summary>Lets the chip's drivers prepare it for a write.</summary>
    public virtual void Announce(RegisterInfo register, ulong raw, bool wasJustRead) =>
        connection.Listeners.BeforeWrite(register, raw, wasJustRead);

    public virtual void MeetConditions(RegisterInfo register)
    {
        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            Conditions.Meet(condition);
        }
    }

    public virtual FirstFailure PutConditionsBack() => Conditions.TryPutBack();
}
