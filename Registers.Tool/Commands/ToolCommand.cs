using System.CommandLine;
using Registers.Schemas.Checking;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    protected const string ChipHelp = "A shipped part number or the path of a schema";

    /// <exception cref="ToolException">The job cannot be done.</exception>
    public abstract void Run(ParseResult parsed, Host host, Printer printer);

    protected static Option<TimeSpan?> TimeOption(string name, string description) =>
        Parsed(
            name,
            "time",
            description,
            "a time such as 200us or 1.5ms",
            text => Notation.Time(text) is { Ticks: > 0 } time ? time : (TimeSpan?)null
        );

    protected static Option<int?> NumberOption(string name, string description) =>
        Parsed(
            name,
            "number",
            description,
            "a number such as 2 or 0x0B",
            text => Notation.Number(text) is >= 0 and <= int.MaxValue and var number ? (int?)number : null
        );

    private static Option<T?> Parsed<T>(string name, string helpName, string description, string expected, Func<string, T?> parse)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} is {expected}, and not '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };
}
