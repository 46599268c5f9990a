using System.CommandLine;
using Registers.Tool.Chips;
using Registers.Tool.Live;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

internal sealed class GetCommand : LiveCommand
{
    private readonly Argument<string[]> _names = new("NAME")
    {
        Description =
            "A register, an array, REGISTER.FIELD, a value, a block, or a command with a reply or a member of that: by key or C# name, in any case.",
        Arity = ArgumentArity.OneOrMore,
    };

    public GetCommand()
        : base("get", "Reads the named parts of a chip.") => Add(_names);

    protected override Action<LiveChip, Report> Prepare(ChipSchema schema, ParseResult parsed, Host host, Printer printer)
    {
        Named[] parts = Array.ConvertAll(parsed.GetRequiredValue(_names), new NameFinder(schema).Find);
        Array.ForEach(parts, part => ChipReader.Check(schema, part));
        return (chip, report) => ChipReader.Get(chip, parts, finding => report.Add(chip.Origin, finding));
    }
}
