namespace Registers.Tool.Recordings;

/// <summary>Reads the transfers of sigrok's SPI decoder. Each wire has a line for each frame, MISO first, and only PulseView says which is which.</summary>
internal static class SigrokSpi
{
    public static bool Starts(Line line) => SigrokSpiRow.Of(line) is { Values: not null };

    public static IEnumerable<Recorded> Read(IEnumerable<Line> lines, Hints hints)
    {
        IEnumerable<SigrokSpiRow> rows = lines.Select(SigrokSpiRow.Of).OfType<SigrokSpiRow>().Peek(out List<SigrokSpiRow> first);
        int wordLength = hints.WordLength ?? Words.LengthFor([.. first.Select(row => row.Values?.Max(Words.LengthOf) ?? 1)]);
        IEnumerable<Recorded> remarks = hints.WordLength is null && wordLength > 1 ? [Words.Guessed(wordLength)] : [];
        if (first.Exists(row => row.IsSent is not null))
        {
            return remarks.Concat(LabelledSpi.Read(rows, wordLength));
        }

        byte[][] sample = [.. first.Select(row => row.Bytes(wordLength) ?? [])];
        if (
            first.Count(row => row.IsBit) > 1
            || Array.TrueForAll(sample, bytes => bytes.Length == 0 || (bytes.Length == 1 && hints.SentBytesOf(bytes) is null))
        )
        {
            throw new ToolException(
                "These lines have single bytes of SPI, and not frames. Record with chip select, and with -A spi=miso-transfer:mosi-transfer."
            );
        }

        var wires = SpiWires.Of(sample, hints);
        return remarks
            .Concat(wires.Remark is null ? [] : [wires.Remark])
            .Concat(
                wires.HasMiso
                    ? Paired(rows.Skip(wires.StartsWithMosi ? 1 : 0), wordLength)
                    : rows.Select<SigrokSpiRow, Recorded>(row =>
                        row.Bytes(wordLength) is { } sent ? new Frame(row.Bus, sent, null) : Remark.Unreadable(row.Line)
                    )
            );
    }

    private static IEnumerable<Recorded> Paired(IEnumerable<SigrokSpiRow> rows, int wordLength)
    {
        (Line Line, byte[] Bytes)? received = null;
        foreach (SigrokSpiRow row in rows)
        {
            if (row.Bytes(wordLength) is not { } bytes)
            {
                yield return Remark.Unreadable(row.Line);
                received = null;
            }
            else if (received?.Bytes.Length == bytes.Length)
            {
                yield return new Frame(row.Bus, bytes, received.Value.Bytes);
                received = null;
            }
            else
            {
                if (received is var (line, _))
                {
                    yield return Unpaired(line);
                }

                received = (row.Line, bytes);
            }
        }

        if (received is var (last, _))
        {
            yield return Unpaired(last);
        }
    }

    private static Remark Unpaired(Line line) =>
        new(
            $"line {line.Number} is half a frame, and is left out; each frame needs MISO and then MOSI, unless --miso no is given",
            LosesTraffic: true
        );
}
