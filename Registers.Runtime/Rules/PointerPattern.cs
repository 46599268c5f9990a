namespace Registers;

/// <summary>What each bit of a pointer means, in the letters of a schema's <c>pointer</c>, high bit first. It may be empty.</summary>
internal sealed class PointerPattern
{
    /// <summary>The letter for a bit of a named auto-increment mode. Schemas say that with <c>bits</c>, and cannot use it.</summary>
    private const char ModeLetter = 'i';

    public PointerPattern(string letters)
    {
        ulong Where(char letter) => letters.Aggregate(0UL, (mask, next) => (mask << 1) | (next == letter ? 1UL : 0));

        (Letters, Length, Ones, Fixed, HasManyBit) = (letters, letters.Length / 8, Where('1'), Where('0') | Where('1'), Where('m') != 0);
        (Address, Mode, Pins) = (new(Where('a')), new(Where('m') | Where(ModeLetter)), new(Where('p')));
    }

    public string Letters { get; }

    /// <summary>The length on the wire, in bytes.</summary>
    public int Length { get; }

    public ulong Fixed { get; }

    public ulong Ones { get; }

    /// <summary>Whether the mode is a bit that says that the transfer covers more than one address.</summary>
    public bool HasManyBit { get; }

    public ScatteredBits Address { get; }

    public ScatteredBits Mode { get; }

    public ScatteredBits Pins { get; }

    /// <summary>The letters for a pointer that is an address, perhaps under some mode bits.</summary>
    public static string Plain(int addressBits, int modeShift = 0, int modeWidth = 0) =>
        string.Concat(
            Enumerable
                .Range(0, addressBits > 8 ? 16 : 8)
                .Reverse()
                .Select(bit =>
                    bit < addressBits ? 'a'
                    : bit >= modeShift && bit < modeShift + modeWidth ? ModeLetter
                    : 'x'
                )
        );

    /// <summary>Whether the fixed bits tell every pointer of this pattern from every one of the other.</summary>
    public bool DiffersFrom(PointerPattern other) =>
        Letters.Zip(other.Letters, (one, another) => (one, another) is ('0', '1') or ('1', '0')).Any(differs => differs);
}
