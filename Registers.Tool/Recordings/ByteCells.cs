using System.Globalization;

namespace Registers.Tool.Recordings;

/// <summary>Reads bytes in whichever radix Saleae's software was showing: hex, decimal, binary, ASCII, or ASCII and hex.</summary>
internal sealed class ByteCells
{
    /// <summary>A digit alone is a number in decimal and a character in ASCII, so the other cells decide.</summary>
    public ByteCells(IEnumerable<string> sample)
    {
        string[] cells = [.. sample];
        AreCharacters =
            !cells.Any(cell => cell.Length > 1 && cell.All(char.IsAsciiDigit))
            && cells.Any(cell => cell is not [>= '0' and <= '9'] && Character(cell) is not null);
    }

    public bool AreCharacters { get; }

    public Remark? Remark => AreCharacters ? new("the bytes are taken as ASCII characters; an export in hex leaves no doubt") : null;

    /// <summary>Null if the cell is no byte.</summary>
    public byte? Parse(string cell) =>
        cell switch
        {
            ['0', 'x' or 'X', _, _] => Annotation.HexByte(cell.AsSpan(2)),
            [.., '(', '0', 'x', _, _, ')'] => Annotation.HexByte(cell.AsSpan(^3..^1)),
            ['0', 'b', _, _, _, _, _, _, _, ..] => Number(cell[2..].Replace(" ", ""), NumberStyles.AllowBinarySpecifier),
            _ => AreCharacters ? Character(cell) : Number(cell, NumberStyles.None),
        };

    private static byte? Character(string cell) =>
        cell switch
        {
            [<= '~' and var c] => (byte)c,
            "' '" => (byte)' ',
            "COMMA" => (byte)',',
            ['\'', .. var number, '\''] => Number(number, NumberStyles.None),
            ['\\', 'x', .. var digits] => Annotation.HexByte(digits),
            ['\\', var escape] when "0tnr\\".IndexOf(escape) is >= 0 and var i => (byte)"\0\t\n\r\\"[i],
            _ => null,
        };

    private static byte? Number(string digits, NumberStyles style) =>
        byte.TryParse(digits, style, CultureInfo.InvariantCulture, out byte value) ? value : null;
}
