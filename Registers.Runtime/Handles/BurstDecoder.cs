namespace Registers;

/// <summary>The (register, value) pairs of a burst, in the order in which the chip meets them. Enumerating allocates nothing.</summary>
/// <typeparam name="TRegister">The chip's <c>Register</c> enum.</typeparam>
public ref struct BurstDecoder<TRegister>
    where TRegister : unmanaged, Enum
{
    private readonly ReadOnlySpan<byte> _data;
    private BurstWalk _walk;

    internal BurstDecoder(BurstWalk walk, ReadOnlySpan<byte> data)
    {
        _walk = walk;
        _data = data;
    }

    /// <summary>The current register and its raw value.</summary>
    public readonly (TRegister Register, ulong Value) Current
    {
        get
        {
            BurstStep step = _walk.Current;
            RegisterInfo register = step.Register ?? throw new InvalidOperationException("Call MoveNext first.");
            return (
                Stored.To<TRegister>((ulong)PagedAddress.Of(register.Page, register.Address)),
                register.Shape.Deserialize(_data[step.Offset..])
            );
        }
    }

    /// <summary>Lets <c>foreach</c> go through the pairs.</summary>
    public readonly BurstDecoder<TRegister> GetEnumerator() => this;

    /// <summary>Moves to the next pair. The bytes that a read got from a gap in the map are passed over.</summary>
    public bool MoveNext()
    {
        while (_walk.MoveNext())
        {
            if (_walk.Current.Register is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Copies the remaining pairs to an array.</summary>
    public readonly (TRegister Register, ulong Value)[] ToArray()
    {
        var pairs = new List<(TRegister, ulong)>();
        foreach ((TRegister, ulong) pair in this)
        {
            pairs.Add(pair);
        }

        return [.. pairs];
    }
}
