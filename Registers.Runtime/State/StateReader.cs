namespace Registers;

/// <summary>Reads every register that can be read without harm, in as few transfers as the chip allows.</summary>
internal sealed class StateReader(Link link)
{
    private readonly RegisterInfo[] _registers = link.Map.Reads.Registers;
    private readonly ulong[] _read = new ulong[link.Map.Reads.Registers.Length];

    public void Read(ChipState state)
    {
        ReadAll(isCheck: false);
        link.Shadow.TakeAsState(state.Words);
        for (int i = 0; i < _registers.Length; i++)
        {
            if (_registers[i] is { Shape.SecondHalf: > 0 } register)
            {
                register.Slot.Set(state.Words, register.Shape.ToStored(link.Shadow[register], _read[i]));
            }
        }

        state.Assignments?.Clear(state.Words);
    }

    public List<RegisterDifference> Verify(ChipState expected)
    {
        ReadAll(isCheck: true);
        var differences = new List<RegisterDifference>();
        for (int i = 0; i < _registers.Length; i++)
        {
            RegisterInfo register = _registers[i];
            ulong checkable = register.Slot.Get(link.Map.State.Checkable);
            if (link.Map.IncrementEnable is { } enable && enable.Register == register)
            {
                checkable &= ~enable.Mask;
            }

            if (((_read[i] ^ expected[register]) & checkable) != 0)
            {
                differences.Add(new RegisterDifference(register, expected[register], _read[i]));
            }
        }

        return differences;
    }

    private void ReadAll(bool isCheck)
    {
        if (link.Map.IncrementEnable is { } enable)
        {
            // A chip that lost power has lost this bit too, and a burst would then return one register over and over.
            link.Shadow.Doubt(enable.Register);
        }

        for (int done = 0; done < _registers.Length;)
        {
            ReadOnlySpan<byte> reply = link.ReadRun(_registers.AsSpan(done), out int count);
            foreach (RegisterInfo register in _registers.AsSpan(done, count))
            {
                ulong raw = _read[done++] = register.Shape.Deserialize(reply);
                reply = reply[register.Shape.Length..];
                if (isCheck)
                {
                    link.Shadow.NoteCheck(register, raw);
                }
                else
                {
                    link.Shadow.NoteRead(register, raw);
                }
            }
        }
    }
}
