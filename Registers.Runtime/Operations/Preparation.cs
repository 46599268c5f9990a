using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>Makes a chip ready for a transfer, with transfers of its own if need be. A group does the same on each of its members.</summary>
internal class Preparation(Connection connection)
{
    private readonly RegisterMap _map = connection.Map;
    private ConditionSetter? _conditions;

    public ConditionSetter Conditions => _conditions ??= new ConditionSetter(connection);

    /// <summary>Sees that one transfer can get from one register to another: that the pointer counts, and their page is selected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>Selects a page, unless it is known to be selected.</summary>
    public virtual void Select(int page)
    {
        (ChipMemory memory, PageSelector selector) = (connection.Memory, _map.PageSelector!);
        if (memory.Page == page)
        {
            return;
        }

        RegisterInfo register = selector.Register;
        bool isKnown = memory.Trusted(register, register.Shape.Roles.Levels & ~selector.Mask) is not null;
        ulong before = isKnown ? memory.Unchanged(register) : connection.Reader.Current(register);
        if (memory.Page != page)
        {
            connection.Writer.WriteBits(register, before, selector.Mask, selector.BitsOf(page));
        }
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
