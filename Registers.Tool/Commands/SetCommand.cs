using System.CommandLine;
using Registers.Tool.Chips;
using Registers.Tool.Live;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

internal sealed class SetCommand : LiveCommand
{
    private readonly Argument<string[]> _assignments = new("NAME=VALUE")
    {
        Description =
            "A register, REGISTER.FIELD or a value, by key or C# name, in any case. Hex and binary are bits, and a decimal is in the unit.",
        Arity = ArgumentArity.OneOrMore,
    };

    public SetCommand()
        : base("set", "Checks every assignment, and then writes them and keeps all other bits.") => Add(_assignments);

    protected override Action<LiveChip, Report> Prepare(ChipSchema schema, ParseResult parsed, Host host, Printer printer)
    {
        string[] assignments = parsed.GetRequiredValue(_assignments);
        PlannedWrite[] draft = WritePlan.Of(schema, assignments, rawOf: null);
        return (chip, report) => new ChipWriter(chip, finding => report.Add(chip.Origin, finding)).Write(assignments, draft);
    }
}
