namespace Registers;

/// <summary>The value that a field had before it was changed to meet a condition.</summary>
internal readonly record struct PutBack(RegisterInfo Register, ulong Mask, ulong Bits);

/// <summary>The fields that are still to be put back, oldest first. One stays here until a write of its value has arrived.</summary>
internal sealed class OwedPutBacks
{
    private readonly List<PutBack> _owed = [];

    public int Count => _owed.Count;

    public PutBack this[int index] => _owed[index];

    public PutBack? Find(WriteCondition condition) => IndexOf(condition.Register, condition.Field.Mask) is >= 0 and var i ? _owed[i] : null;

    /// <summary>It takes the place of any other for the same field.</summary>
    public void Add(PutBack putBack)
    {
        if (IndexOf(putBack.Register, putBack.Mask) is >= 0 and var index)
        {
            _owed.RemoveAt(index);
        }

        _owed.Add(putBack);
    }

    public bool HasAny(RegisterInfo register) => IndexOf(register, ulong.MaxValue) >= 0;

    /// <summary>A register's value as it will be once its fields are put back.</summary>
    public ulong AppliedTo(RegisterInfo register, ulong raw)
    {
        foreach (PutBack putBack in _owed)
        {
            raw = putBack.Register == register ? BitMask.Blend(putBack.Mask, putBack.Bits, raw) : raw;
        }

        return raw;
    }

    /// <summary>A write that names a field says what it is to hold from now on.</summary>
    public void NoteWrite(in RegisterWrite write, bool arrived)
    {
        for (int i = _owed.Count - 1; i >= 0; i--)
        {
            PutBack putBack = _owed[i];
            ulong written = write.Raw & putBack.Mask;
            if (putBack.Register != write.Register || ((write.Named & putBack.Mask) == 0 && written != putBack.Bits))
            {
                continue;
            }

            if (arrived)
            {
                _owed.RemoveAt(i);
            }
            else
            {
                _owed[i] = putBack with { Bits = written };
            }
        }
    }

    public void Clear() => _owed.Clear();

    private int IndexOf(RegisterInfo register, ulong mask)
    {
        int index = _owed.Count - 1;
        while (index >= 0 && (_owed[index].Register != register || (_owed[index].Mask & mask) == 0))
        {
            index--;
        }

        return index;
    }
}
