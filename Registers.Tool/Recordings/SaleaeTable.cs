using static Registers.Tool.Recordings.Table;

namespace Registers.Tool.Recordings;

/// <summary>Reads the data table of Logic 2, for I2C and SPI. Its columns come and go, so it goes by their names.</summary>
internal sealed class SaleaeTable(Table table, Hints hints)
{
    private readonly int _name = table.Column("name");
    private readonly int _type = table.Column("type");
    private readonly int _time = table.Column("start_time", "start");
    private readonly int _acknowledge = table.Column("ack");
    private readonly int _address = table.Column("address");
    private readonly int _read = table.Column("read");
    private readonly int _data = table.Column("data");
    private readonly int _sent = table.Column("mosi");
    private readonly int _received = table.Column("miso");
    private readonly Buses _buses = new();
    private readonly HashSet<string> _i2cAnalyzers = [];
    private readonly Dictionary<string, OpenFrame> _frames = [];

    public static bool Has(Table table) => table.Column("type") >= 0 && table.Column("start_time", "start", "name") >= 0;

    public IEnumerable<Recorded> Read(IEnumerable<Line> lines)
    {
        if ((_address < 0 || _read < 0) && _sent < 0)
        {
            throw new ToolException("This table needs the columns address and read for I2C, or mosi for SPI.");
        }

        IEnumerable<(Line Line, string[] Cells)> rows = table.Rows(lines, out List<(Line Line, string[] Cells)> first);

        // Other analyzers have data rows too.
        _i2cAnalyzers.UnionWith(first.Where(row => Cell(row.Cells, _type) == "address").Select(row => Cell(row.Cells, _name)));
        int[] columns = [_address, _data, _sent, _received];
        var bytes = new ByteCells(
            first
                .Where(row => Cell(row.Cells, _type) == "result" || _i2cAnalyzers.Contains(Cell(row.Cells, _name)))
                .SelectMany(row => columns.Select(column => Cell(row.Cells, column))),
            hints.WordLength
        );
        return new[] { bytes.Remark }
            .OfType<Recorded>()
            .Concat(_buses.Read(rows, row => Take(row.Line, row.Cells, bytes)))
            .Concat(_frames.Select(open => open.Value.Close(open.Key, Ending.CutShort, end: null)));
    }

    private void Take(Line line, string[] cells, ByteCells bytes)
    {
        (string name, string type, double? time) = (Cell(cells, _name), Cell(cells, _type), table.Seconds(Cell(cells, _time)));
        bool isTaken = type switch
        {
            "data"
            or "result" when line.IsOpen && bytes.MayBeCutOff(cells[^1]) && new[] { _data, _sent, _received }.Contains(cells.Length - 1) =>
                false,
            "enable" or "result" or "disable" when _sent >= 0 => TakeSpi(name, type, time, cells, bytes),
            "start" or "stop" or "address" => TakeI2c(name, type, time, cells, bytes),
            "data" when _i2cAnalyzers.Contains(name) => TakeI2c(name, type, time, cells, bytes),
            _ => cells.Length >= table.Width && !_i2cAnalyzers.Contains(name),
        };
        if (!isTaken)
        {
            _frames.Clear();
            _buses.Lose(Remark.Unreadable(line));
        }
    }

    private bool TakeI2c(string name, string type, double? time, string[] cells, ByteCells bytes)
    {
        _i2cAnalyzers.Add(name);
        MessageBuilder bus = _buses[name];
        switch (type)
        {
            case "start":
                bus.Start(isRepeated: bus.IsOpen);
                return true;
            case "stop":
                bus.Stop();
                return true;
            case "address" when bytes.Parse(Cell(cells, _address)) is { } address && Table.Truth(Cell(cells, _read)) is { } isRead:
                bus.Address(address, isRead, time);
                break;
            case "data" when bytes.Parse(Cell(cells, _data)) is { } value:
                bus.Data(value, isRead: null, time);
                break;
            default:
                return false;
        }

        if (Table.Truth(Cell(cells, _acknowledge)) == false)
        {
            bus.Refuse();
        }

        return true;
    }

    private bool TakeSpi(string name, string type, double? time, string[] cells, ByteCells words)
    {
        if (type != "result")
        {
            if (_frames.Remove(name, out OpenFrame? ended) && !ended.IsEmpty)
            {
                _buses.Add(ended.Close(name, Ending.Complete, time));
            }

            if (type == "enable")
            {
                _frames[name] = new(time);
            }

            return true;
        }

        if (_frames.TryGetValue(name, out OpenFrame? frame))
        {
            return cells.Length > _received && frame.Add(words, Cell(cells, _sent), Cell(cells, _received));
        }

        _buses.Add(new Remark("bytes of SPI with no enable row before them are left out, because the start of their frame is unknown"));
        return true;
    }
}
