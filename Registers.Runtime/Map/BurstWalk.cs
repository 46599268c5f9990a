namespace Registers;

/// <summary>The bytes of a burst that meet one register.</summary>
/// <param name="Address">Where the pointer was.</param>
/// <param name="Register">The register there, if any.</param>
/// <param name="Offset">The position of the first of these bytes in the burst's data.</param>
/// <param name="Length">The number of bytes.</param>
/// <param name="IsWhole">Whether they are all of the register.</param>
internal readonly record struct BurstStep(int Address, RegisterInfo? Register, int Offset, int Length, bool IsWhole);

/// <summary>Goes through a burst register by register, as the chip would.</summary>
internal struct BurstWalk(RegisterMap map, IncrementMode mode, int start, int length, bool writing, int? page)
{
    private Cursor _cursor = new(map.PointerFor(writing), mode, start);
    private int _offset;

    public BurstStep Current { get; private set; }

    /// <summary>Where the pointer is after <see cref="Current"/>.</summary>
    public readonly int NextAddress => _cursor.Address;

    public readonly BurstWalk GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_offset == length)
        {
            return false;
        }

        int address = _cursor.Address,
            offset = _offset;
        RegisterInfo? register = Identify(address, length - offset);
        if (register is { IsPort: true })
        {
            (Current, _offset) = (new BurstStep(address, register, offset, length - offset, IsWhole: true), length);
            return true;
        }

        int registerAddress = register?.Address ?? address,
            registerLength = register?.Shape.Length ?? 1;
        int expected = _cursor.ByteOf(registerAddress);
        do
        {
            _cursor.Advance(registerAddress, registerLength);
            _offset++;
        } while (++expected < registerLength && _offset < length && _cursor.ByteOf(registerAddress) == expected);

        Current = new BurstStep(address, register, offset, _offset - offset, _offset - offset == registerLength);
        return true;
    }

    /// <summary>Where registers overlap, prefers one that the bytes cover whole.</summary>
    private readonly RegisterInfo? Identify(int address, int remaining)
    {
        RegisterInfo? widest = map.At(address, writing, page);
        if (widest is not null && (widest.Address != address || widest.Shape.Length > remaining))
        {
            foreach (RegisterInfo other in widest.Overlapping)
            {
                if (other.Address == address && other.Shape.Length <= remaining && (writing ? other.CanWrite : other.CanRead))
                {
                    return other;
                }
            }
        }

        return widest;
    }
}
