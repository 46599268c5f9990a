namespace Registers.Tool.Recordings;

/// <summary>Reads the export of Saleae's I2C analyzer, which has a row for each data byte and none for START or STOP.</summary>
internal sealed class SaleaeExport(Table table, Hints hints)
{
    /// <summary>From one transfer's last byte to the next one's first, an address passes too, so it takes over two bytes' time.</summary>
    private const double BytesPerGap = 1.9;

    /// <summary>Two bytes, a STOP and a START are 20 clocks. Less may be a new transfer only if the bytes were slower than their clocks.</summary>
    private const double SureBytesPerGap = 20.0 / 9;

    /// <summary>Nine clocks at 10 kHz, in seconds.</summary>
    private const double SlowestByte = 900e-6;

    private readonly int _time = table.Column("time[s]", "time");
    private readonly int _packet = table.Column("packetid");
    private readonly int _address = table.Column("address");
    private readonly int _data = table.Column("data");
    private readonly int _direction = table.Column("read/write");
    private readonly int _acknowledge = table.Column("ack/nak", "ack/nack", "ack");
    private readonly Buses _buses = new();
    private Row? _last;
    private double _gap = double.PositiveInfinity;
    private bool _readsEndWithRefusal;

    public static bool Has(Table table) => table.Column("address") >= 0 && table.Column("data") >= 0 && table.Column("read/write") >= 0;

    public IEnumerable<Recorded> Read(IEnumerable<Line> lines)
    {
        IEnumerable<(Line Line, string[] Cells)> rows = table.Rows(lines, out List<(Line Line, string[] Cells)> first);
        var bytes = new ByteCells(
            first.Where(row => row.Cells.Length >= table.Width).SelectMany(row => new[] { row.Cells[_address], row.Cells[_data] })
        );
        Row[] sample = [.. first.Select(row => RowOf(row.Cells, bytes)).OfType<Row>()];
        if (first.Count > 1 && sample.Length == 0)
        {
            throw new ToolException(
                $"No row of this export can be read. The first is line {first[0].Line.Number}: {first[0].Line.Quoted}."
            );
        }

        _readsEndWithRefusal = sample.Any(row => row is { IsRead: true, IsRefused: true, Data: not null });
        return new[] { bytes.Remark, ChooseGap(sample) }
            .OfType<Recorded>()
            .Concat(_buses.Read(rows, row => Take(row.Line, RowOf(row.Cells, bytes))));
    }

    private static bool MayContinue(Row last, Row next) =>
        last is { IsRefused: false, Data: not null }
        && next.Data is not null
        && (last.Address, last.IsRead, last.Packet) == (next.Address, next.IsRead, next.Packet);

    /// <summary>Logic 2 gives every row the same packet, so there only the time says where a transfer ends.</summary>
    private Remark? ChooseGap(Row[] sample)
    {
        (Row Last, Row Next)[] pairs = [.. sample.Zip(sample.Skip(1))];
        if (
            hints.Gap is null
            && (sample.Select(row => row.Packet).Where(packet => packet != "").Distinct().Count() > 1 || pairs.Length == 0)
        )
        {
            return null;
        }

        if (sample.Any(row => row.Time is null) || pairs.Any(pair => pair.Next.Time <= pair.Last.Time && MayContinue(pair.Last, pair.Next)))
        {
            throw new ToolException(
                "Only the times part the transfers of this export, and they are missing, rounded or out of order. Export it again, or use the data table of Logic 2."
            );
        }

        double byteTime = pairs
            .Where(pair => pair.Last.Data is not null && pair.Next.Data is not null && pair.Next.Time > pair.Last.Time)
            .Select(pair => (pair.Next.Time - pair.Last.Time)!.Value / (MayContinue(pair.Last, pair.Next) ? 1 : 2))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        _gap = hints.Gap?.TotalSeconds ?? BytesPerGap * Math.Min(byteTime, SlowestByte);
        return hints.Gap is null
            ? new(
                $"this export does not number its transfers, so a pause of over {_gap * 1e6:F0} us is taken to end one; --gap sets another"
            )
            : null;
    }

    private Row? RowOf(string[] cells, ByteCells bytes)
    {
        if (cells.Length < table.Width)
        {
            return null;
        }

        string acknowledge = _acknowledge < 0 ? "ACK" : cells[_acknowledge].ToUpperInvariant(),
            direction = cells[_direction].ToUpperInvariant();
        byte? address = bytes.Parse(cells[_address]),
            data = bytes.Parse(cells[_data]);
        bool isWhole =
            (address is not null || cells[_address] == "")
            && (data is not null || cells[_data] == "")
            && (direction is "READ" or "WRITE" || (direction == "" && address is null))
            && acknowledge is "ACK" or "NAK" or "NACK" or "MISSING ACK/NAK";
        return isWhole
            ? new(
                _time < 0 ? null : table.Seconds(cells[_time]),
                _packet < 0 ? "" : cells[_packet],
                address,
                data,
                direction == "READ",
                acknowledge is "NAK" or "NACK"
            )
            : null;
    }

    private void Take(Line line, Row? row)
    {
        MessageBuilder bus = _buses[""];
        if (row is null)
        {
            _buses.Lose(Remark.Unreadable(line));
            return;
        }

        // A chip may stretch the clock within a read, so a NACK is the surer sign of its end.
        if (_last is null || !MayContinue(_last, row) || (row.Time - _last.Time > _gap && !(row.IsRead && _readsEndWithRefusal)))
        {
            bool isDoubtful =
                hints.Gap is null
                && _last is not null
                && MayContinue(_last, row)
                && row.Time - _last.Time < _gap * SureBytesPerGap / BytesPerGap;
            bus.Address(
                row.Address,
                row.IsRead,
                row.Time,
                isDoubtful ? "a pause here is barely long enough to end a transfer, and is taken to do so" : null
            );
        }

        if (row.Data is { } value)
        {
            bus.Data(value, row.IsRead, row.Time);
        }

        if (row.IsRefused)
        {
            bus.Refuse();
        }

        _last = row;
    }

    private sealed record Row(double? Time, string Packet, int? Address, byte? Data, bool IsRead, bool IsRefused);
}
