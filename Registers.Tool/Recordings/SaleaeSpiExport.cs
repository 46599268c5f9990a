namespace Registers.Tool.Recordings;

/// <summary>Reads the export of Saleae's SPI analyzer, which has a row for each word and, in Logic 1, numbers the frames.</summary>
internal sealed class SaleaeSpiExport(Table table, Hints hints)
{
    private readonly int _time = table.Column("time[s]", "time");
    private readonly int _packet = table.Column("packetid");
    private readonly int _sent = table.Column("mosi");
    private readonly int _received = table.Column("miso");
    private readonly Outbox _done = [];
    private OpenFrame? _frame;
    private (string Packet, double? Time) _last;

    public static bool Has(Table table) => table.Column("packetid") >= 0 && table.Column("mosi") >= 0;

    public IEnumerable<Recorded> Read(IEnumerable<Line> lines)
    {
        IEnumerable<(Line Line, string[] Cells)> rows = table.Rows(lines, out List<(Line Line, string[] Cells)> first);
        if (hints.Gap is null && first.Select(row => Table.Cell(row.Cells, _packet)).Where(packet => packet != "").Distinct().Count() < 2)
        {
            throw new ToolException(
                "This export of SPI does not show where each frame ends. Use the data table of Logic 2, or give the pause between two frames with --gap."
            );
        }

        var words = new ByteCells(
            first.SelectMany(row => new[] { Table.Cell(row.Cells, _sent), Table.Cell(row.Cells, _received) }),
            hints.WordLength
        );
        return new[] { words.Remark }.OfType<Recorded>().Concat(_done.Read(rows, row => Take(row.Line, row.Cells, words), Close));
    }

    private void Take(Line line, string[] cells, ByteCells words)
    {
        (string packet, double? time) = (Table.Cell(cells, _packet), table.Seconds(Table.Cell(cells, _time)));
        if (packet != _last.Packet || time - _last.Time > hints.Gap?.TotalSeconds)
        {
            Close();
            _frame = new(time);
        }

        _last = (packet, time);
        if (
            cells.Length < table.Width
            || (line.IsOpen && words.MayBeCutOff(cells[^1]))
            || _frame?.Add(words, cells[_sent], Table.Cell(cells, _received)) == false
        )
        {
            _frame = null;
            _done.Enqueue(Remark.Unreadable(line));
        }
    }

    private void Close()
    {
        if (_frame is { IsEmpty: false })
        {
            _done.Enqueue(_frame.Close("", Ending.Complete, _last.Time));
        }
    }
}
