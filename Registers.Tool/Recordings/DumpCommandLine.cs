using System.Globalization;
using System.Text.RegularExpressions;

namespace Registers.Tool.Recordings;

/// <summary>How i2cdump was called.</summary>
/// <param name="Bus">As ftrace would name it, or empty.</param>
/// <param name="Address">Null if it is not a plain number, as in a script.</param>
/// <param name="SetsEachPointer">False in the modes that rely on the chip to count on.</param>
internal sealed partial record DumpCommandLine(string Bus, int? Address, bool SetsEachPointer)
{
    /// <summary>Whether it is mode W, which reads a word at each even address and prints it as two bytes.</summary>
    public bool ReadsEvenWords { get; init; }

    /// <summary>Reads the command, or the warning that i2cdump prints without -y. Null for any other line.</summary>
    public static DumpCommandLine? In(string line) =>
        (Command().Match(line) is { Success: true } command ? command : Warning().Match(line)) is { Success: true, Groups: var groups }
            ? new(
                groups["bus"].Value is [>= '0' and <= '9', ..] bus ? $"i2c-{bus}" : "",
                Number(groups["address"].Value),
                !groups["counts"].Success
            )
            {
                ReadsEvenWords = groups["even"].Success,
            }
            : null;

    [GeneratedRegex(
        @"\bi2cdump(?:\s+-[a-z]*r\s*\S+|\s+-[a-qs-z]+)*\s+(?<bus>[^\s-]\S*)\s+(?<address>[^\s|>;-]+)(?:(?<counts>\s+[cis]p?\b)|(?<even>\s+Wp?\b))?"
    )]
    private static partial Regex Command();

    [GeneratedRegex(@"I will probe file \D*i2c\D(?<bus>\d+), address (?<address>\w+), mode (?<counts>.*(?:block|consecutive))?")]
    private static partial Regex Warning();

    private static int? Number(string text) =>
        text switch
        {
            ['0', 'x' or 'X', .. var hex] => int.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int number)
                ? number
                : null,
            [not '0', ..] => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null,
            _ => null,
        };
}
