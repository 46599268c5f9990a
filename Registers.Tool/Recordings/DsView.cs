namespace Registers.Tool.Recordings;

/// <summary>Reads DSView's export, which has sigrok's annotations in a table: a number, a time, and a column for each row of a decoder.</summary>
internal static class DsView
{
    public static bool Has(Table table) => table.Column("id") >= 0 && table.Column("time[ns]") >= 0;

    public static IEnumerable<Recorded> Read(Table table, IEnumerable<Line> lines, Hints hints)
    {
        IEnumerable<Line> annotations = table.Rows(lines, out _).SelectMany(row => AnnotationsIn(table, row.Line, row.Cells));
        annotations = annotations.Peek(out List<Line> first, line => SigrokI2c.Starts(line) || SigrokSpi.Starts(line));
        return first is [.., var i2c] && SigrokI2c.Starts(i2c)
                ? AddressWidth.ToSevenBits(new SigrokI2c().Read(annotations), hints, mayGuess: true)
            : first is [.., var spi] && SigrokSpi.Starts(spi) ? SigrokSpi.Read(annotations, hints)
            : throw new ToolException("This export of DSView has neither the addresses and data of I2C nor the transfers of SPI.");
    }

    /// <summary>A row that is damaged is passed on as it is, for the annotations' reader to report.</summary>
    private static IEnumerable<Line> AnnotationsIn(Table table, Line line, string[] cells) =>
        cells.Length >= table.Width && table.Seconds(cells[table.Column("time[ns]")]) is >= 0 and var time
            ? Enumerable
                .Range(0, table.Width)
                .Where(column => table.Titles[column].Contains(':') && cells[column] != "")
                .Select(column => line with { Text = $"{time:F0}-{time:F0} {table.Titles[column]}: {cells[column]}" })
            : [line];
}
