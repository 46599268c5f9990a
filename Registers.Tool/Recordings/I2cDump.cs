using System.Globalization;
using System.Text.RegularExpressions;

namespace Registers.Tool.Recordings;

/// <summary>Reads the tables of i2cdump, of bytes or of words, with the command or the warning above each.</summary>
internal sealed partial class I2cDump
{
    private byte[]?[]? _cells;
    private DumpCommandLine? _command;
    private int _lastRow;

    public static bool Starts(Line line) =>
        Header().IsMatch(line.Text)
        || (Row().Match(line.Text) is { Success: true } row && CellsOf(row) is { } cells && !cells.Contains(null));

    public IEnumerable<Recorded> Read(IEnumerable<Line> lines)
    {
        foreach (Line line in lines)
        {
            (Match row, DumpCommandLine? command) = (Row().Match(line.Text), DumpCommandLine.In(line.Text));
            int start = row.Success ? Hex(row.Groups["start"].Value) : -1;
            if (_cells is not null && (row.Success ? start <= _lastRow : command is not null || Header().IsMatch(line.Text)))
            {
                yield return new Dump(_cells, _command);
                (_cells, _command) = (null, null);
            }

            if (command is not null)
            {
                _command = command;
            }
            else if (_command is not null && line.Text.Contains("Only probing even register addresses", StringComparison.Ordinal))
            {
                _command = _command with { ReadsEvenWords = true };
            }
            else if (row.Success && row.Groups["cells"].Value.Contains("-- ", StringComparison.Ordinal) && CellsOf(row) is null)
            {
                throw new ToolException("This is a table of i2cdetect, which has no registers. Use i2cdump, or regs scan.");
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

        yield return _cells is null
            ? new Remark("the last table has no rows that start as i2cdump's do, with two digits and a colon")
            : new Dump(_cells, _command);
    }

    [GeneratedRegex(@"^\s*(0\s+1\s+2\s+3\s+4\s+5\s+6\s+7\s+8\s+9\s+a\s|0,8\s+1,9\s)", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    [GeneratedRegex(@"^\s*(?<start>[0-9a-f][08]):\s(?<cells>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Row();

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
        // The row may have been cut off within its last cell.
        if (text.Length < count * (digits + 1) && text.Length % (digits + 1) is > 0 and var left && left < digits)
        {
            cells[text.Length / (digits + 1)] = "";
        }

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
