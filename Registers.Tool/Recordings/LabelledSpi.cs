namespace Registers.Tool.Recordings;

/// <summary>Makes frames of lines that name their wire. An export may list one wire after the other, so they are sorted by their first sample.</summary>
internal static class LabelledSpi
{
    public static IEnumerable<Recorded> Read(IEnumerable<SigrokSpiRow> rows, int wordLength)
    {
        var buses = new List<string>();
        var frame = new List<WireByte>();
        foreach (WireByte next in ExternalSort.Sorted(BytesOf(rows, wordLength, buses)))
        {
            if (frame is [var first, ..] && (first.Sample, first.Bus) != (next.Sample, next.Bus))
            {
                yield return Close(frame, buses);
            }

            frame.Add(next);
        }

        if (frame.Count > 0)
        {
            yield return Close(frame, buses);
        }
    }

    private static IEnumerable<WireByte> BytesOf(IEnumerable<SigrokSpiRow> rows, int wordLength, List<string> buses)
    {
        long sample = 0;
        bool? firstWasSent = null,
            wasSent = null;
        foreach (SigrokSpiRow row in rows.Where(row => row.IsSent is not null || row.Bus == ""))
        {
            // Without samples, MOSI belongs to the MISO before it, unless the file has them the other way round.
            firstWasSent ??= row.IsSent;
            if (row is { Sample: null, IsSent: false } && firstWasSent == true)
            {
                throw new ToolException(
                    "These lines of SPI start with MOSI, so nothing tells which MISO is of which frame. Export them with sample numbers."
                );
            }

            sample = row.Sample ?? (row.IsSent == true && wasSent == false ? sample : sample + 1);
            wasSent = row.IsSent;
            if (!buses.Contains(row.Bus))
            {
                buses.Add(row.Bus);
            }

            byte?[] bytes = row.Bytes(wordLength)?.Cast<byte?>().ToArray() ?? [null];
            for (int i = 0; i < bytes.Length; i++)
            {
                yield return new(sample, buses.IndexOf(row.Bus), row.Line.Number, i, row.IsSent == true, bytes[i] ?? -1);
            }
        }
    }

    private static Recorded Close(List<WireByte> frame, List<string> buses)
    {
        byte[] Of(bool isSent) => [.. frame.Where(item => item.IsSent == isSent).Select(item => (byte)item.Value)];

        (byte[] sent, byte[] received) = (Of(isSent: true), Of(isSent: false));
        Recorded closed =
            frame.Exists(item => item.Value < 0) || sent.Length == 0 || (received.Length > 0 && received.Length != sent.Length)
                ? new Remark($"the frame at line {frame[0].Line} is damaged or has no MOSI, and is left out", LosesTraffic: true)
                : new Frame(buses[frame[0].Bus], sent, received.Length == 0 ? null : received);
        frame.Clear();
        return closed;
    }

    /// <summary>Its value is -1 for a line that cannot be read.</summary>
    private readonly record struct WireByte(long Sample, int Bus, long Line, int Index, bool IsSent, int Value) : IComparable<WireByte>
    {
        public int CompareTo(WireByte other) => (Sample, Bus, Line, Index).CompareTo((other.Sample, other.Bus, other.Line, other.Index));
    }
}
