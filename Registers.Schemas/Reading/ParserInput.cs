using System.Text;
using System.Text.RegularExpressions;

namespace Registers.Schemas.Reading;

/// <summary>The text that the parser is given for a file, and the way back from its indexes to the file's.</summary>
internal sealed class ParserInput(SchemaFile file, string text)
{
    private static readonly Regex TabbedBlankLine = new(@"(?<![^\r\n]) *\t[ \t]*(?![^\r\n])", RegexOptions.CultureInvariant);

    public SchemaFile File => file;

    public string Text => text;

    /// <summary>Where in <see cref="Text"/> characters were cut out, in ascending order.</summary>
    private List<int> Cuts { get; init; } = [];

    /// <summary>How many characters are missing up to and including each cut.</summary>
    private List<int> Missing { get; init; } = [];

    /// <summary>
    /// The same with nothing on the lines that hold only tabs and spaces, or null if there are none.
    /// Spaces in place of the tabs would not do: in block text, they could count as indentation or as content.
    /// </summary>
    public ParserInput? WithBlankLinesEmptied()
    {
        var kept = new StringBuilder();
        List<int> cuts = [],
            missing = [];
        int next = 0;
        foreach (Match line in TabbedBlankLine.Matches(text))
        {
            kept.Append(text, next, line.Index - next);
            next = line.Index + line.Length;
            cuts.Add(kept.Length);
            missing.Add(next - kept.Length);
        }

        kept.Append(text, next, text.Length - next);
        return cuts.Count == 0 ? null : new(file, kept.ToString()) { Cuts = cuts, Missing = missing };
    }

    public Position Between(long start, long end) => file.Between(InFile(start), InFile(end));

    private long InFile(long index)
    {
        int found = Cuts.BinarySearch((int)index);
        int cutsBefore = found < 0 ? ~found : found;
        return cutsBefore == 0 ? index : index + Missing[cutsBefore - 1];
    }
}
