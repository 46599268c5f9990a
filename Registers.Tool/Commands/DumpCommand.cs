using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Registers.Tool.Chips;
using Registers.Tool.Live;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

internal sealed class DumpCommand : LiveCommand
{
    private static readonly TimeSpan DefaultInterval = TimeSpan.FromMilliseconds(200);

    private readonly Option<bool> _watch = new("--watch") { Description = "Go on reading, and print what changes, until Ctrl+C." };
    private readonly Option<TimeSpan?> _interval = TimeOption(
        "--interval",
        "The pause between the reads of --watch. The default is 200ms."
    );

    public DumpCommand()
        : base("dump", "Reads every register that reading does not change, and marks what differs from its reset value.") =>
        Array.ForEach<Option>([_watch, _interval], Add);

    protected override Action<LiveChip, Report> Prepare(ChipSchema schema, ParseResult parsed, Host host, Printer printer)
    {
        if (!Array.Exists(schema.Map.All, register => register.IsHarmlessToRead))
        {
            throw new ToolException($"The {schema} has no register that can be read without harm. Name what to read with regs get.");
        }

        return (chip, report) =>
        {
            Finding[] dump = ChipReader.Dump(chip);
            foreach (Finding finding in dump.Concat(NotesOn(schema, dump)))
            {
                report.Add(chip.Origin, finding);
            }

            if (parsed.GetValue(_watch))
            {
                Follow(chip, new Watch(dump), report, printer, parsed.GetValue(_interval) ?? DefaultInterval, host.Interruption);
            }
        };
    }

    private static IEnumerable<Note> NotesOn(ChipSchema chip, Finding[] dump)
    {
        foreach (
            IGrouping<bool, NamedRegister> unread in chip
                .Registers.Where(register => !register.Info.IsHarmlessToRead)
                .GroupBy(register => register.Info.CanRead)
        )
        {
            yield return new(
                $"not read, because {(unread.Key ? "reading changes them" : "they are write-only")}: {string.Join(", ", unread.Select(register => register.Model.Key).Distinct())}"
            );
        }

        if (chip.Map.PageSelector is { Register: { IsBulkReadable: false } selector })
        {
            yield return new($"{selector.Symbol} cannot be read, so the page that was selected is not put back");
        }

        Amount[] read =
        [
            .. dump.OfType<Reading>()
                .Where(reading => reading.Subject == Subject.Register)
                .Select(reading => reading.Whole)
                .OfType<Amount>(),
        ];
        if (chip.Map.IsSpi && (read.All(amount => amount.Bits == 0) || read.All(amount => amount.Bits == amount.Number.Mask)))
        {
            yield return new("every bit reads the same, as it does on SPI when no chip is there");
        }
    }

    /// <summary>Ctrl+C takes effect between two dumps, so that a page is never left selected.</summary>
    private static void Follow(
        LiveChip chip,
        Watch watch,
        Report report,
        Printer printer,
        TimeSpan interval,
        CancellationToken interruption
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        using var signal = PosixSignalRegistration.Create(
            PosixSignal.SIGINT,
            context =>
            {
                context.Cancel = true;
                stop.Cancel();
            }
        );
        long start = Stopwatch.GetTimestamp();
        for (printer.Flush(); !stop.Token.WaitHandle.WaitOne(interval); printer.Flush())
        {
            Finding[] changes = watch.ChangesIn(ChipReader.Dump(chip));
            Origin origin = chip.Origin with { Time = Math.Round(Stopwatch.GetElapsedTime(start).TotalSeconds, 3) };
            Array.ForEach(changes, change => report.Add(origin, change));
        }
    }
}
