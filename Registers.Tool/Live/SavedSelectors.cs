namespace Registers.Tool.Live;

/// <summary>
/// The bits that the runtime changes to reach other registers: the page, and the one that turns auto-increment on.
/// They are read first and put back last, so that a program that uses the chip finds it as it left it.
/// </summary>
internal sealed class SavedSelectors
{
    private readonly Connection _connection;
    private readonly List<(RegisterInfo Register, ulong Mask, ulong? Bits)> _bits = [];

    private SavedSelectors(Connection connection)
    {
        _connection = connection;
        if (connection.Map.PageSelector is { } selector)
        {
            Save(selector.Register, selector.Mask);
        }

        if (connection.Map.IncrementEnable is var (register, bit))
        {
            Save(register, bit);
        }
    }

    /// <summary>Runs an operation under the bus's lock. The bits are put back also after a failure, if the chip still answers.</summary>
    public static void Keeping(LiveChip chip, Action<SavedSelectors> operation)
    {
        chip.Forget();
        using BusLock.Scope scope = chip.Connection.Begin();
        var selectors = new SavedSelectors(chip.Connection);
        try
        {
            operation(selectors);
        }
        catch (Exception exception) when (exception is IOException or ToolException)
        {
            selectors.TryPutBack();
            throw;
        }

        selectors.PutBack();
    }

    /// <summary>A register's value with these bits as the user has them, and not as the runtime has just set them.</summary>
    public ulong AsFound(RegisterInfo register, ulong raw) =>
        _bits.Where(item => item.Register == register).Aggregate(raw, (value, item) => BitMask.Blend(item.Mask, item.Bits ?? value, value));

    /// <summary>Takes note of bits that the user has set.</summary>
    public void Keep(RegisterInfo register, ulong mask, ulong bits)
    {
        for (int i = 0; i < _bits.Count; i++)
        {
            if (_bits[i].Register == register && (_bits[i].Mask & ~mask) == 0)
            {
                _bits[i] = _bits[i] with { Bits = bits & _bits[i].Mask };
            }
        }
    }

    private void Save(RegisterInfo register, ulong mask) =>
        _bits.Add(
            (
                register,
                mask,
                register.IsBulkReadable && (register.Shape.Unseen & mask) == 0 ? _connection.Reader.Read(register) & mask : null
            )
        );

    /// <summary>The page goes last, because the other bit may be on one.</summary>
    private void PutBack()
    {
        foreach ((RegisterInfo register, ulong mask, ulong? bits) in Enumerable.Reverse(_bits))
        {
            if (
                bits is { } wanted
                && (_connection.Memory.Trusted(register, mask) & mask) != wanted
                && _connection.Reader.Current(register) is var now
                && ((now & mask) != wanted || !register.IsBulkReadable)
            )
            {
                _connection.Writer.WriteBits(register, now, mask, wanted);
            }
        }
    }

    private void TryPutBack()
    {
        try
        {
            PutBack();
        }
        catch (IOException)
        {
            // The first failure is the one to report.
        }
    }
}
