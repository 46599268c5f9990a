using System.Globalization;
using System.Text.RegularExpressions;

namespace Registers.Tool.Recordings;

/// <summary>Reads the tables of i2cdump, of bytes or of words, and the chip's address from the command or the warning above each.</summary>
internal sealed partial class I2cDump
{
    private byte[]?[]? _cells;
    private int? _address;
    private int _lastRow;

    public static bool Starts(Line line) =>
        Header().IsMatch(line.Text)
        || (Row().Match(line.Text) is { Success: true } row && CellsOf(row) is { } cells && !cells.Contains(null));

    public IEnumerable<Recorded> Read(IEnumerable<Line> lines)
    {
        foreach (Line line in lines)
        {
            Match row = Row().Match(line.Text),
                command = Command().Match(line.Text);
            int start = row.Success ? Hex(row.Groups["start"].Value) : -1;
            if (_cells is not null && (row.Success ? start <= _lastRow : command.Success || Header().IsMatch(line.Text)))
            {
                yield return new Dump(_address, _cells);
                (_cells, _address) = (null, null);
            }

            if (command.Success)
            {
                _address = Hex(command.Groups["address"].Value);
                if (command.Groups["consecutive"].Success)
                {
                    yield return new Remark("this dump sets the pointer only once, so it is right only if the chip counts on by itself");
                }
            }
            else if (row.Success)
            {
                (_cells, _lastRow) = (_cells ?? new byte[256][], start);
                if (CellsOf(row) is { } cells && start + cells.Length <= _cells.Length)
                {
                    cells.CopyTo(_cells, start);
                }
                else
                {
                    yield return Remark.Unreadable(line);
                }
            }
        }

        yield return _cells is null ? new Remark("the last table has no rows") : new Dump(_address, _cells);
    }

    [GeneratedRegex(@"^\s*(0\s+1\s+2\s+3\s+4\s+5\s+6\s+7\s+8\s+9\s+a\s|0,8\s+1,9\s)", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    [GeneratedRegex(@"^\s*(?<start>[0-9a-f][08]):\s(?<cells>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Row();

    /// <summary>The address is the word after the bus, which unlike the range of -r has no dash.</summary>
    [GeneratedRegex(
        @"(?:\bi2cdump\b.*\s|I will probe .*address )0x(?<address>[0-7][0-9a-f])(?![-\w])(?<consecutive>\s+c\b|, mode byte consecutive)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Command();

    private static int Hex(string digits) => int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    private static bool IsCell(string text, int digits) =>
        text.Length == digits && (text.All(char.IsAsciiHexDigit) || text.All(c => c is 'X' or 'x'));

    /// <summary>Null if the cells have lost their places, as blank ones do when runs of spaces are made one.</summary>
    private static byte[]?[]? CellsOf(Match row)
    {
        string text = row.Groups["cells"].Value;
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        (int digits, int count) = words is [{ Length: 4 }, ..] ? (4, 8) : (2, 16);
        string[] cells = [.. text.PadRight(count * (digits + 1)).Chunk(digits + 1).Take(count).Select(cell => new string(cell).TrimEnd())];
        if (!cells.All(cell => cell == "" || IsCell(cell, digits)))
        {
            cells = [.. words.Take(count)];
            if (cells.Length < count || !cells.All(cell => IsCell(cell, digits)))
            {
                return null;
            }
        }

        // A word is printed with its second byte on the wire first.
        return Array.ConvertAll<string, byte[]?>(
            cells,
            cell =>
                cell == "" ? null
                : cell[0] is 'X' or 'x' ? []
                : [.. Enumerable.Reverse(Convert.FromHexString(cell))]
        );
    }
}
