using System.CommandLine;
using Registers.Tool.Chips;
using Registers.Tool.Live;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

/// <summary>A command that works on one chip of a bus.</summary>
internal abstract class LiveCommand : ToolCommand
{
    private readonly Option<string> _chip = new("--chip")
    {
        Description = $"{ChipHelp}, and its address.",
        HelpName = "CHIP@0x60",
        Required = true,
    };
    private readonly Option<string> _bus = new("--bus")
    {
        Description = "The N of /dev/i2c-N, or with --spi the B.C of /dev/spidevB.C.",
        HelpName = "number",
    };
    private readonly Option<bool> _spi = new("--spi") { Description = "The chip is on SPI." };
    private readonly Option<bool> _simulate = new("--simulate")
    {
        Description = "Use a simulated chip, fresh from a reset, in place of a bus.",
    };

    protected LiveCommand(string name, string description)
        : base(name, description) => Array.ForEach<Option>([_bus, _chip, _spi, _simulate], Add);

    public sealed override void Run(ParseResult parsed, Host host, Printer printer)
    {
        ChipChoice choice = ChipChoice.Parse(parsed.GetRequiredValue(_chip), host.Error);
        var bus = new BusChoice(host, parsed.GetValue(_bus), parsed.GetValue(_spi) || choice.Schema.Map.IsSpi, parsed.GetValue(_simulate));
        ChipSchema schema = bus.SchemaOf(choice);
        Action<LiveChip, Report> job = Prepare(schema, parsed, host, printer);
        Report report = Report.For(printer, [schema]);
        using LiveChip chip = bus.Open(choice);
        job(chip, report);
        foreach (string violation in chip.Violations())
        {
            report.Add(chip.Origin, new Fault(violation));
        }
    }

    /// <summary>Checks the command line, before the bus is opened, and returns what is then to be done.</summary>
    protected abstract Action<LiveChip, Report> Prepare(ChipSchema schema, ParseResult parsed, Host host, Printer printer);
}
