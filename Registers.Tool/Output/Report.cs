using Registers.Tool.Chips;

namespace Registers.Tool.Output;

/// <summary>Where a finding was made. Any part may be unknown.</summary>
internal readonly record struct Origin(int? Address = null, ChipSchema? Chip = null)
{
    /// <summary>The number of the transfer in its recording, from 1.</summary>
    public long? Transfer { get; init; }

    /// <summary>In seconds.</summary>
    public double? Time { get; init; }

    /// <summary>The recording's name for the bus, once it has shown more than one.</summary>
    public string? Bus { get; init; }

    /// <summary>The group through whose address the chip was reached.</summary>
    public string? Group { get; init; }
}

/// <summary>Prints findings, and counts the faults among them.</summary>
internal abstract class Report(Printer printer)
{
    private const int MostRemembered = 1000;

    private readonly HashSet<(int?, string?, string)> _said = [];

    /// <summary>Whether anything has been named by a schema.</summary>
    public bool HasNamed { get; private set; }

    public string? LastNote { get; private set; }

    public static Report For(Printer printer, IReadOnlyList<ChipSchema> chips) =>
        printer.Json is { } json ? new JsonReport(printer, json) : new TextReport(printer, chips);

    /// <summary>A note is printed only the first time that it is made of a chip.</summary>
    public void Add(in Origin origin, Finding finding)
    {
        if (finding is Note(var text))
        {
            if (_said.Count == MostRemembered)
            {
                _said.Clear();
            }

            if (!_said.Add((origin.Address, origin.Bus, text)))
            {
                return;
            }
        }

        HasNamed |= finding is Reading or Pointing or Resetting or Polled;
        LastNote = (finding as Note)?.Text ?? LastNote;
        printer.Problems += finding is Fault ? 1 : 0;
        Write(origin, finding);
    }

    protected abstract void Write(in Origin origin, Finding finding);
}
