namespace Registers.Tool.Recordings;

/// <summary>Reads the transfers of sigrok's SPI decoder: two lines for each frame, MISO first, with nothing to say which is which.</summary>
internal static class SigrokSpi
{
    public static bool Starts(Line line) => RowOf(line) is { Bytes: not null };

    public static IEnumerable<Recorded> Read(IEnumerable<Line> lines, Hints hints)
    {
        IEnumerable<Row> rows = lines.Select(RowOf).OfType<Row>().Peek(out List<Row> first);
        if (
            first.Count(row => row.IsBit) > 1
            || (
                first.TrueForAll(row => row.Bytes is not { Length: > 1 })
                && !first.Exists(row => row.Bytes is { } one && hints.IsPlausibleFrame(one))
            )
        )
        {
            throw new ToolException(
                "These lines have single bytes of SPI, and not frames. Record with chip select, and with -A spi=miso-transfer:mosi-transfer."
            );
        }

        if (StartsWithMosi(first, hints))
        {
            yield return new Remark("the first line is taken as MOSI of a frame that the recording starts in, and is left out");
            rows = rows.Skip(1);
        }

        Row? received = null;
        foreach (Row row in rows)
        {
            if (row.Bytes is null)
            {
                yield return Remark.Unreadable(row.Line);
                received = null;
            }
            else if (received?.Bytes!.Length == row.Bytes.Length)
            {
                yield return new Frame(row.Bus, row.Bytes, received.Bytes);
                received = null;
            }
            else
            {
                if (received is not null)
                {
                    yield return Unpaired(received);
                }

                received = row;
            }
        }

        if (received is not null)
        {
            yield return Unpaired(received);
        }
    }

    private static Remark Unpaired(Row row) =>
        new($"line {row.Line.Number} is half a frame, and is left out; each frame needs MISO and then MOSI", LosesTraffic: true);

    /// <summary>A file that has lost its first line pairs up just as well, so what the chip would be sent decides.</summary>
    private static bool StartsWithMosi(List<Row> rows, Hints hints)
    {
        int Plausible(int parity) =>
            rows.Where((row, i) => i % 2 == parity && row.Bytes is { } bytes && hints.IsPlausibleFrame(bytes)).Count();

        return Plausible(0) > (2 * Plausible(1)) + 1;
    }

    /// <summary>Null for a line of another decoder, and for a frame with no bytes.</summary>
    private static Row? RowOf(Line line)
    {
        var annotation = new Annotation(line.Text);
        if (annotation.Decoder.IsEmpty)
        {
            return line.Text.TrimEnd().EndsWith(':') ? null : new(line, "", null);
        }

        if (!annotation.Decoder.StartsWith("spi-"))
        {
            return null;
        }

        byte?[] bytes = Array.ConvertAll(
            annotation.Text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries),
            word => Annotation.HexByte(word)
        );
        return new(line, annotation.Decoder.ToString(), bytes.Contains(null) ? null : Array.ConvertAll(bytes, value => value!.Value))
        {
            IsBit = annotation.Text is "0" or "1",
        };
    }

    private sealed record Row(Line Line, string Bus, byte[]? Bytes)
    {
        public bool IsBit { get; init; }
    }
}
