namespace Registers;

/// <summary>Reads every register that can be read without harm, in as few transfers as the chip allows.</summary>
internal sealed class ReadStateOperation(Connection connection)
{
    private readonly RegisterInfo[] _registers = connection.Map.Readable;
    private readonly ulong[] _read = new ulong[connection.Map.Readable.Length];

    public void Read(ChipState state)
    {
        ChipState.Checked(state, connection.Map);
        using BusLock.Scope scope = connection.Begin();
        ReadAll(isCheck: false);
        connection.Memory.TakeAsState(state);
        for (int i = 0; i < _registers.Length; i++)
        {
            if (_registers[i] is { Shape.SecondHalf: > 0 } register)
            {
                register.Slot.Set(state.Words, register.Shape.ToStored(StateLayout.Raw(state.Words, register), _read[i]));
            }
        }

        state.Assignments?.Clear(state.Words);
    }

    public List<RegisterDifference> Verify(ChipState expected)
    {
        ChipState.Checked(expected, connection.Map);
        using BusLock.Scope scope = connection.Begin();
        ReadAll(isCheck: true);
        var differences = new List<RegisterDifference>();
        for (int i = 0; i < _registers.Length; i++)
        {
            RegisterInfo register = _registers[i];
            ulong checkable = expected.Lacks(register) ? 0 : register.Slot.Get(connection.Map.State.Checkable);
            if (connection.Map.IncrementEnable is { } enable && enable.Register == register)
            {
                checkable &= ~enable.Mask;
            }

            if (((_read[i] ^ StateLayout.Raw(expected.Words, register)) & checkable) != 0)
            {
                differences.Add(new RegisterDifference(register.Declared, expected[register.Declared], _read[i]));
            }
        }

        return differences;
    }

    private void ReadAll(bool isCheck)
    {
        // A chip that lost power is on another page, and with auto-increment off a burst would return one register over and over.
        connection.Memory.Forget(Loss.Preparation);
        connection.Reader.ReadAll(_registers, _read, isCheck);
    }
}
