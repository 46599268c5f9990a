namespace Registers;

/// <summary>Makes a chip ready for a transfer, with transfers of its own if need be. A group does the same on each of its members.</summary>
internal class Preparation(Connection connection)
{
    private readonly RegisterMap _map = connection.Map;

    /// <summary>How many <see cref="ConditionScope"/>s have begun and not ended.</summary>
    public int OpenScopes { get; set; }

    /// <summary>Sees that one transfer can get from one register to another: that the pointer counts, and their page is selected.</summary>
    public void Reach(RegisterInfo first, RegisterInfo last)
    {
        if (_map.IncrementEnable is { } enable && first.Address != last.LastAddress)
        {
            EnableIncrement(enable);
        }

        if (first.Page is { } page)
        {
            Select(page);
        }
    }

    /// <summary>Sees that the chip takes a write of a register.</summary>
    public void Unlock(RegisterInfo register)
    {
        if (HasVolatileCondition(register))
        {
            Reach(register, register); // A write between the two might use the condition up.
        }

        MeetConditions(register);
    }

    /// <summary>Refuses writes that cannot be made, before any of them is.</summary>
    public virtual void Admit(ReadOnlySpan<RegisterWrite> writes) { }

    /// <summary>Selects a page, unless it is known to be selected.</summary>
    public virtual void Select(int page)
    {
        (ChipMemory memory, PageSelector selector) = (connection.Memory, _map.PageSelector!);
        if (memory.Page == page)
        {
            return;
        }

        ulong current = connection.Reader.Around(selector.Register, selector.Mask);
        if (memory.Page != page)
        {
            connection.Writer.Prepare(memory.Compose(selector.Register, selector.Mask, selector.BitsOf(page), current));
        }
    }

    /// <summary>Sets the bit that makes the pointer count, unless it is known to be set.</summary>
    public virtual void EnableIncrement(RegisterBit enable)
    {
        (RegisterInfo register, ulong mask) = enable;
        if (connection.Memory.IsSet(enable) != true)
        {
            ulong current = connection.Reader.Current(register);
            if (!register.IsBulkReadable || (current & mask & ~register.Shape.Unseen) == 0)
            {
                connection.Writer.Prepare(connection.Memory.Compose(register, mask, mask, current));
            }
        }
    }

    /// <summary>Lets the chip's drivers prepare it for a write.</summary>
    public virtual void Announce(RegisterInfo register, ulong raw, bool wasJustRead) =>
        connection.Listeners.BeforeWrite(register, raw, wasJustRead);

    public virtual bool HasVolatileCondition(RegisterInfo register) => register.Shape.Order.HasVolatileCondition;

    public virtual FirstFailure PutConditionsBack() => new ConditionSetter(connection).PutBack();

    protected virtual void MeetConditions(RegisterInfo register)
    {
        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            new ConditionSetter(connection).Meet(condition);
        }
    }
}
