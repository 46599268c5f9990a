namespace Registers.Tool.Recordings;

/// <summary>Which wires the unlabelled lines of sigrok's SPI decoder are of. Only what a master would send to the chip can tell.</summary>
/// <param name="HasMiso">Whether the lines are pairs, and not all of MOSI.</param>
/// <param name="StartsWithMosi">Whether the first pair has lost its first line.</param>
/// <param name="Remark">What was guessed, if anything.</param>
internal sealed record SpiWires(bool HasMiso, bool StartsWithMosi = false, Remark? Remark = null)
{
    /// <param name="lines">The bytes of the first lines, or none for one that cannot be read.</param>
    /// <param name="hints">What the user knows.</param>
    public static SpiWires Of(byte[][] lines, Hints hints)
    {
        if (hints.HasMiso == false)
        {
            return new(HasMiso: false);
        }

        int?[] sent = Array.ConvertAll(lines, line => line.Length == 0 ? null : hints.SentBytesOf(line));

        // A master sends filler while the chip replies, and most chips leave MISO idle until then.
        int likeMosi = Enumerable.Range(0, lines.Length).Count(i => sent[i] is { } count && IsIdle(lines[i].AsSpan(count)));
        int pairs = Math.Max(lines.Length / 2, 1),
            likePairs = Enumerable
                .Range(0, 2)
                .Max(start =>
                    Enumerable
                        .Range(0, lines.Length - 1)
                        .Count(i =>
                            i % 2 == start
                            && lines[i].Length == lines[i + 1].Length
                            && sent[i + 1] is { } count
                            && IsIdle(lines[i].AsSpan(0, count))
                        )
                );
        if (hints.HasMiso is null && likeMosi >= 0.9 * lines.Length && likePairs < 0.9 * pairs)
        {
            bool pairsUp = lines.Chunk(2).All(pair => pair is [var miso, var mosi] && miso.Length == mosi.Length);
            bool mayBeStatus = lines.Where((_, i) => i % 2 == 0).DistinctBy(line => line.FirstOrDefault()).Count() == 1;
            return pairsUp && (mayBeStatus || 2 * likePairs >= pairs)
                ? new(
                    HasMiso: true,
                    Remark: new("the lines are taken as pairs of MISO and MOSI, but could all be MOSI; --miso no takes them so")
                )
                : new(
                    HasMiso: false,
                    Remark: new("every line is taken as MOSI, so reads have no data; --miso yes takes them as pairs of MISO and MOSI")
                );
        }

        int Plausible(int parity) => sent.Where((count, i) => i % 2 == parity && count is not null).Count();

        return Plausible(0) > (2 * Plausible(1)) + 1
            ? new(
                HasMiso: true,
                StartsWithMosi: true,
                new("the first line is taken as MOSI of a frame that the recording starts in, and is left out")
            )
            : new(HasMiso: true);
    }

    private static bool IsIdle(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExcept((byte)0x00) || !bytes.ContainsAnyExcept((byte)0xFF);
}
