using System.CommandLine;
using System.Device.I2c;
using Registers.Tool.Chips;
using Registers.Tool.Live;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

internal sealed class ScanCommand : ToolCommand
{
    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Schemas, or folders of them, to know beside the shipped chips.",
    };
    private readonly Option<string> _bus = new("--bus") { Description = "The N of /dev/i2c-N.", HelpName = "number" };
    private readonly Option<string[]> _chips = new("--chip")
    {
        Description = $"{ChipHelp}, to know as well. With --simulate it is on the bus.",
        HelpName = "CHIP@0x60",
    };
    private readonly Option<bool> _simulate = new("--simulate") { Description = "Use a simulated bus that has each --chip." };

    public ScanCommand()
        : base("scan", "Lists who answers on an I2C bus, and which known chips could be there. It only reads.")
    {
        Add(_paths);
        Array.ForEach<Option>([_bus, _chips, _simulate], Add);
    }

    public override void Run(ParseResult parsed, Host host, Printer printer)
    {
        ChipChoice[] given = ChipChoice.ParseAll(parsed.GetValue(_chips) ?? [], host.Error);
        IEnumerable<ChipSchema> schemas = SchemaFiles.Shipped.Concat(
            new SchemaFiles()
                .CheckAll(parsed.GetValue(_paths) ?? [])
                .SelectMany(project => project)
                .Where(schema => schema.Chip is not null)
                .Select(schema => new ChipSchema(schema.Chip!))
        );
        ChipChoice[] known = [.. given, .. schemas.Select(schema => new ChipChoice(schema, null))];
        using I2cBus bus = new BusChoice(host, parsed.GetValue(_bus), IsSpi: false, parsed.GetValue(_simulate)).OpenI2c(given);
        Occupant[] found = [.. new Scanner(bus, known).Scan()];
        if (printer.Json is { } json)
        {
            Array.ForEach(found, json.Write);
        }
        else if (found is [])
        {
            printer.Text.Write("Nothing answers.").EndLine();
        }
        else
        {
            Array.ForEach(found, occupant => Print(printer.Text, occupant));
        }
    }

    private static void Print(Terminal text, Occupant occupant)
    {
        string[] candidates = [.. occupant.Chips, .. occupant.Groups.Select(group => $"group {group}")];
        text.Write($"0x{occupant.Address:X2}", Style.Strong)
            .Space()
            .Write(candidates is [] ? "no known chip" : $"could be {string.Join(", ", candidates)}")
            .Space();
        text.Write(
                occupant.State switch
                {
                    Scanner.Held => "(a kernel driver holds it)",
                    Scanner.Skipped => "(not asked, because several chips may answer at once)",
                    _ => "",
                },
                Style.Note
            )
            .EndLine();
    }
}
