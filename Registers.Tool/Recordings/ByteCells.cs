using System.Globalization;

namespace Registers.Tool.Recordings;

/// <summary>Reads bytes and words in whichever radix Saleae's software was showing: hex, decimal with or without a sign, binary, ASCII, or ASCII and hex.</summary>
internal sealed class ByteCells
{
    private readonly int _wordLength;
    private readonly bool _guessesWordLength;

    /// <summary>A digit alone is a number in decimal and a character in ASCII, so the other cells decide.</summary>
    /// <param name="sample">The first cells of the file.</param>
    /// <param name="wordLength">The bytes in a word of SPI, if the user has said.</param>
    public ByteCells(IEnumerable<string> sample, int? wordLength = null)
    {
        string[] cells = [.. sample];
        _wordLength =
            wordLength
            ?? Words.LengthFor([.. cells.Select(Number).Where(number => number is not null).Select(number => number!.Value.Length)]);
        _guessesWordLength = wordLength is null && _wordLength > 1;
        AreCharacters =
            !cells.Any(cell => cell.Length > 1 && cell.TrimStart('-').All(char.IsAsciiDigit))
            && cells.Any(cell => cell is not [>= '0' and <= '9'] && Character(cell) is not null);
    }

    public bool AreCharacters { get; }

    public Remark? Remark =>
        AreCharacters ? new("the bytes are taken as ASCII characters; an export in hex leaves no doubt")
        : _guessesWordLength ? Words.Guessed(_wordLength)
        : null;

    /// <summary>Whether the last cell of a file that ends within its line may have lost digits: 12 may be what is left of 128.</summary>
    public bool MayBeCutOff(string cell) => cell != "" && !(cell is ['0', 'x', ..] && cell.Length == 2 + (2 * _wordLength));

    /// <summary>Null if the cell is no byte.</summary>
    public byte? Parse(string cell) => Parse(cell, length: 1)?[0];

    /// <summary>The bytes of a word of SPI, or null if the cell is none.</summary>
    public byte[]? ParseWord(string cell) => Parse(cell, _wordLength);

    /// <summary>A number, and the bytes that its digits or its size call for. Hex and binary with an odd part of a byte were cut off.</summary>
    private static (long Value, int Length)? Number(string cell)
    {
        (string digits, NumberStyles style, int perByte) = cell switch
        {
            ['0', 'x' or 'X', .. var hex] => (hex, NumberStyles.AllowHexSpecifier, 2),
            [.., ')'] when cell.LastIndexOf("(0x", StringComparison.Ordinal) is >= 0 and var open => (
                cell[(open + 3)..^1],
                NumberStyles.AllowHexSpecifier,
                2
            ),
            ['0', 'b', .. var bits] => (bits.Replace(" ", ""), NumberStyles.AllowBinarySpecifier, 8),
            _ => (cell, NumberStyles.AllowLeadingSign, 1),
        };
        return digits.Length % perByte != 0 || !long.TryParse(digits, style, CultureInfo.InvariantCulture, out long value)
            ? null
            : (value, perByte > 1 ? digits.Length / perByte : Words.LengthOf(value));
    }

    private byte[]? Parse(string cell, int length) =>
        AreCharacters && Character(cell) is { } character ? Words.BytesOf(character, length)
        : Number(cell) is var (value, shown) && shown <= length ? Words.BytesOf(value, length)
        : null;

    private static byte? Character(string cell) =>
        cell switch
        {
            [<= '~' and var c] => (byte)c,
            "' '" => (byte)' ',
            "COMMA" => (byte)',',
            ['\'', .. var number, '\''] => byte.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out byte code)
                ? code
                : null,
            ['\\', 'x', .. var digits] => Annotation.HexByte(digits),
            ['\\', var escape] when "0tnr\\".IndexOf(escape) is >= 0 and var i => (byte)"\0\t\n\r\\"[i],
            _ => null,
        };
}
