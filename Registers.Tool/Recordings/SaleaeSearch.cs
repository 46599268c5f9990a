using System.Text.RegularExpressions;

namespace Registers.Tool.Recordings;

/// <summary>Reads the I2C results in the search export of Logic 1, such as "Setup Write to [0x20] + ACK" and "0x01 + ACK".</summary>
internal sealed partial class SaleaeSearch(Table table)
{
    private readonly int _time = table.Column("time[s]");
    private readonly int _name = table.Column("analyzername");
    private readonly int _result = table.Column("decodedprotocolresult");
    private readonly Buses _buses = new();
    private readonly HashSet<string> _i2cAnalyzers = [];

    public static bool Has(Table table) =>
        table.Column("time[s]") >= 0 && table.Column("analyzername") >= 0 && table.Column("decodedprotocolresult") >= 0;

    public IEnumerable<Recorded> Read(IEnumerable<Line> lines)
    {
        IEnumerable<(Line Line, string[] Cells)> rows = table.Rows(lines, out List<(Line Line, string[] Cells)> first);
        Match[] sample = [.. first.Select(row => ResultIn(row.Cells)).Where(result => result.Success)];
        if (sample.Length == 0)
        {
            throw new ToolException(
                "This search export has no results of I2C. For SPI it does not show the frames, so export the analyzer itself."
            );
        }

        var bytes = new ByteCells(sample.Select(result => result.Groups["byte"].Value));
        return new[] { bytes.Remark }.OfType<Recorded>().Concat(_buses.Read(rows, row => Take(row.Line, row.Cells, bytes)));
    }

    [GeneratedRegex(@"^(?:Setup (?<direction>Read|Write) to \[(?<byte>.+)\]|(?<byte>.+)) \+ (?<answer>ACK|NAK|Missing ACK/NAK)$")]
    private static partial Regex Result();

    private Match ResultIn(string[] cells) => Result().Match(cells.Length >= table.Width ? cells[_result] : "");

    private void Take(Line line, string[] cells, ByteCells bytes)
    {
        GroupCollection result = ResultIn(cells).Groups;
        if (!result[0].Success || bytes.Parse(result["byte"].Value) is not { } value)
        {
            if (result[0].Success || cells.Length < table.Width || _i2cAnalyzers.Contains(cells[_name]))
            {
                _buses.Lose(Remark.Unreadable(line));
            }

            return;
        }

        _i2cAnalyzers.Add(cells[_name]);
        MessageBuilder bus = _buses[cells[_name]];
        if (result["direction"].Success)
        {
            bus.Address(value, result["direction"].Value == "Read", table.Seconds(cells[_time]));
        }
        else
        {
            bus.Data(value, isRead: null, table.Seconds(cells[_time]));
        }

        if (result["answer"].Value == "NAK")
        {
            bus.Refuse();
        }
    }
}
