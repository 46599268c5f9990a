namespace Registers;

/// <summary>
/// Which volatile registers of a state the user has set. Each assignment gets a number of its own, so that every chip
/// can send it once, whichever other chips the state is applied to.
/// </summary>
internal sealed class Assignments(RegisterMap map)
{
    private static long s_last;

    private readonly long[] _numbers = new long[map.All.Length];

    /// <summary>The state when it was last looked at. A change made through an array's span shows only by comparison.</summary>
    private readonly ulong[] _seen = [.. map.State.Initial];

    /// <summary>The number of the last assignment to a register, or 0 if there has been none.</summary>
    public long Of(RegisterInfo register, ulong[] words)
    {
        if (((register.Slot.Get(words) ^ register.Slot.Get(_seen)) & register.Shape.VolatileLevels) != 0)
        {
            Note(register, words);
        }

        return _numbers[register.Index];
    }

    public void Note(RegisterInfo register, ulong[] words)
    {
        _numbers[register.Index] = Interlocked.Increment(ref s_last);
        register.Slot.Set(_seen, register.Slot.Get(words));
    }

    /// <summary>Takes in that the state now holds what was read.</summary>
    public void Clear(ulong[] words)
    {
        Array.Clear(_numbers);
        words.CopyTo(_seen, 0);
    }

    public void CopyTo(Assignments other, ulong[] words)
    {
        foreach (RegisterInfo register in map.State.VolatileRegisters)
        {
            other._numbers[register.Index] = Of(register, words);
        }

        words.CopyTo(other._seen, 0);
    }
}
