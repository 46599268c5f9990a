using System.Text.RegularExpressions;

namespace Registers.Tool.Recordings;

/// <summary>What the user knows of a recording, for where its form leaves a doubt.</summary>
/// <param name="Addresses">The I2C addresses of the chips that are in it.</param>
/// <param name="SentBytesOf">How many bytes of an SPI frame come before any reply, or null if no master would send it to one of the chips.</param>
internal sealed record Hints(IReadOnlySet<int> Addresses, Func<byte[], int?> SentBytesOf)
{
    public int? AddressBits { get; init; }

    /// <summary>The bytes in a word of SPI.</summary>
    public int? WordLength { get; init; }

    /// <summary>Whether sigrok's lines for SPI include those of MISO.</summary>
    public bool? HasMiso { get; init; }

    /// <summary>The pause that parts two transfers in an export that does not number them.</summary>
    public TimeSpan? Gap { get; init; }
}

/// <summary>Tells the form of a recording by its first line that has one, and hands it to that form's reader.</summary>
internal static partial class Recording
{
    /// <summary>How many of the lines before that are kept, because the command that made a dump names its chip.</summary>
    private const int Preamble = 8;

    /// <exception cref="ToolException">No line has a known form.</exception>
    public static IEnumerable<Recorded> Read(IEnumerable<Line> file, Hints hints)
    {
        IEnumerator<Line> lines = file.Select(Unquoted).Where(line => !string.IsNullOrWhiteSpace(line.Text)).GetEnumerator();
        var before = new Queue<Line>();
        (Line? first, string? advice) = (null, null);
        while (lines.MoveNext())
        {
            Line line = lines.Current;
            if (ReaderFor(line, Lookahead.Remaining(lines).Prepend(line), before, hints) is { } recorded)
            {
                return new AcknowledgePolling(hints.Addresses).Read(recorded);
            }

            (first, advice) = (first ?? line, advice ?? AdviceOn(line));
            before.Enqueue(line);
            if (before.Count > Preamble)
            {
                before.Dequeue();
            }
        }

        throw new ToolException(
            first is not { } start
                ? "The recording is empty."
                : advice
                    ?? $"This is no recording from sigrok, PulseView, DSView, Saleae, ftrace or i2cdump. It starts with {start.Quoted}."
        );
    }

    private static IEnumerable<Recorded>? ReaderFor(Line line, IEnumerable<Line> all, IEnumerable<Line> before, Hints hints) =>
        SigrokI2c.Starts(line) ? AddressWidth.ToSevenBits(new SigrokI2c().Read(all), hints, mayGuess: false)
        : SigrokSpi.Starts(line) ? SigrokSpi.Read(all, hints)
        : Ftrace.Starts(line) ? new Ftrace().Read(all)
        : I2cDump.Starts(line) ? new I2cDump().Read(before.Concat(all))
        : Table.WithHeader(line) is not { } table ? null
        : SaleaeExport.Has(table) ? AddressWidth.ToSevenBits(new SaleaeExport(table, hints).Read(all.Skip(1)), hints, mayGuess: true)
        : SaleaeTable.Has(table) ? AddressWidth.ToSevenBits(new SaleaeTable(table, hints).Read(all.Skip(1)), hints, mayGuess: false)
        : SaleaeSpiExport.Has(table) ? new SaleaeSpiExport(table, hints).Read(all.Skip(1))
        : SaleaeSearch.Has(table) ? AddressWidth.ToSevenBits(new SaleaeSearch(table).Read(all.Skip(1)), hints, mayGuess: true)
        : DsView.Has(table) ? DsView.Read(table, all.Skip(1), hints)
        : null;

    /// <summary>Text from a mail or a forum has quote marks in front.</summary>
    private static Line Unquoted(Line line) => line.Text is ['>', ..] ? line with { Text = QuoteMarks().Replace(line.Text, "") } : line;

    [GeneratedRegex("^(> ?)+")]
    private static partial Regex QuoteMarks();

    private static string? AdviceOn(Line line)
    {
        bool Has(string text) => line.Text.Contains(text, StringComparison.OrdinalIgnoreCase);

        return Has("\0") ? "This file is not text. Export the decoded I2C or SPI as text."
            : Has("MOSI")
                ? "This export of SPI does not show where each frame ends. Use the data table of Logic 2, or sigrok-cli with -A spi=miso-transfer:mosi-transfer."
            : Has("Time") && Has("Channel") ? "This export has the levels of the wires. Add an I2C or SPI analyzer, and export its results."
            : Table.WithHeader(line) is not null && (Has("ACK") || Has("NAK") || Has("address") || Has("data"))
                ? $"Line {line.Number} looks like a part of a Saleae export, but no line above it has the names of all the columns."
            : Has("# tracer") ? "This trace has no i2c or smbus events. Enable them in events/i2c."
            : null;
    }
}
