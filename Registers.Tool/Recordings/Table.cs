using System.Globalization;

namespace Registers.Tool.Recordings;

/// <summary>
/// The columns of a CSV file, by name, and the cells of its rows. A CSV library would not do:
/// Logic writes the byte 0x22 as a bare quote, which would swallow the lines after it.
/// </summary>
internal sealed class Table
{
    private static readonly char[] Separators = [',', ';', '\t'];
    private static readonly string[] Truths = ["true", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "1"];
    private static readonly string[] Falsehoods = ["false", "falsch", "faux", "falso", "onwaar", "0"];

    private readonly string _header;
    private readonly char _separator;
    private readonly bool _hasSpaceAfterSeparator;
    private readonly string[] _names;
    private DateTimeOffset? _firstTime;

    private Table(Line header, char separator)
    {
        (_header, _separator, _hasSpaceAfterSeparator) = (header.Text, separator, header.Text.Contains($"{separator} "));
        Titles = Split(header);
        _names = Array.ConvertAll(Titles, name => name.Replace(" ", "").ToLowerInvariant());
    }

    /// <summary>The names of the columns, as they are written.</summary>
    public string[] Titles { get; }

    /// <summary>The number of columns, without any unnamed ones at the end.</summary>
    public int Width => Array.FindLastIndex(_names, name => name != "") + 1;

    public static Table? WithHeader(Line line) =>
        Separators.MaxBy(separator => line.Text.Count(c => c == separator)) is var best && line.Text.Count(c => c == best) >= 2
            ? new(line, best)
            : null;

    /// <summary>A spreadsheet writes these in its own language.</summary>
    public static bool? Truth(string cell) =>
        Truths.Contains(cell, StringComparer.OrdinalIgnoreCase) ? true
        : Falsehoods.Contains(cell, StringComparer.OrdinalIgnoreCase) ? false
        : null;

    /// <summary>Empty where the table has no such column, or the row ends early.</summary>
    public static string Cell(string[] cells, int column) => (uint)column < cells.Length ? cells[column] : "";

    /// <summary>The position of the first column that has one of these names, in lower case and without spaces, or -1.</summary>
    public int Column(params string[] names) => Array.FindIndex(_names, names.Contains);

    /// <summary>The cells of each line. It leaves out a repeated header, a code fence, and the empty rows that a spreadsheet adds.</summary>
    /// <param name="lines">Those after the header.</param>
    /// <param name="first">The first rows, to judge the file by.</param>
    /// <exception cref="ToolException">There is no row.</exception>
    public IEnumerable<(Line Line, string[] Cells)> Rows(IEnumerable<Line> lines, out List<(Line Line, string[] Cells)> first)
    {
        IEnumerable<(Line Line, string[] Cells)> rows = lines
            .Where(line => line.Text != _header && line.Text != "```")
            .Select(line => (line, Cells: Split(line)))
            .Where(row => Array.Exists(row.Cells, cell => cell != ""))
            .Peek(out first);
        return first.Count > 0 ? rows : throw new ToolException("This table has the names of its columns, but no rows.");
    }

    private string[] Split(Line line)
    {
        var cells = new List<string>(8);
        for (ReadOnlySpan<char> rest = line.Text; ; rest = rest[1..])
        {
            int length = LengthOfCell(rest);

            // A space alone is the byte 0x20 in ASCII.
            ReadOnlySpan<char> whole = _hasSpaceAfterSeparator && rest is [' ', ..] ? rest[1..length] : rest[..length],
                cell = whole is " " ? whole : whole.Trim();
            cells.Add(cell is ['"', .. var inside, '"'] ? inside.ToString().Replace("\"\"", "\"") : cell.ToString());
            if ((rest = rest[length..]).IsEmpty)
            {
                return [.. cells];
            }
        }
    }

    /// <summary>Seconds, with a point or a comma, or else the time since the first cell that had a date.</summary>
    public double? Seconds(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            ? (double.IsFinite(seconds) ? seconds : null)
        : DateTimeOffset.TryParse(cell, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? (time - (_firstTime ??= time)).TotalSeconds
        : null;

    /// <summary>A separator within quotes is text, if those quotes close at the end of a cell.</summary>
    private int LengthOfCell(ReadOnlySpan<char> rest)
    {
        int from = 0;
        if (rest.TrimStart(' ') is ['"', .. var inside] && inside.IndexOf('"') is >= 0 and var close)
        {
            from = inside[(close + 1)..].IsEmpty || inside[close + 1] == _separator ? rest.Length - inside.Length + close : 0;
        }

        return rest[from..].IndexOf(_separator) is >= 0 and var end ? from + end : rest.Length;
    }
}
