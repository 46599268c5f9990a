using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Registers.Schemas.Diagnostics;

namespace Registers.Schemas.Reading;

/// <summary>One file as nodes, with what was wrong with it as text.</summary>
internal sealed class SchemaDocument
{
    private static readonly Regex ChipLine = new(@"\bchip[""']?[ \t]*:[ \t]*[""']?([\w.+-]+)", RegexOptions.CultureInvariant);

    private SchemaDocument(SchemaFile file, Mapping? root, List<Problem> problems)
    {
        (File, Root, Problems) = (file, root, problems);

        // Knowing whose file is broken keeps the schemas that extend it from each reporting a missing base.
        Chip =
            root is not null ? (root["chip"] as Scalar)?.Text.Trim()
            : ChipLine.Match(file.Text ?? "") is { Success: true } match ? match.Groups[1].Value
            : null;
    }

    public SchemaFile File { get; }

    /// <summary>The top level, or null if the file could not be read that far.</summary>
    public Mapping? Root { get; }

    public IReadOnlyList<Problem> Problems { get; }

    public string? Chip { get; }

    public static SchemaDocument Read(SchemaFile file, CancellationToken cancellation)
    {
        var problems = new List<Problem>();
        Node? node = Prepare(file, problems) is { } text ? Parse(new ParserInput(file, text), problems, cancellation) : null;
        if (node is Mapping root && NewerFormat(root) is { } newer)
        {
            return new SchemaDocument(file, null, [newer]);
        }

        if (node is not (null or Mapping))
        {
            problems.Add(
                Problem.At(node.Position, Catalog.BadValue, "a schema is a mapping with the keys 'format', 'chip' and 'registers'")
            );
        }

        return new SchemaDocument(file, node as Mapping, problems);
    }

    /// <summary>
    /// The parser refuses a tab on most blank lines. Where it takes one, the tab may be part of block text,
    /// so those lines are emptied only in a file that cannot be read as it stands.
    /// </summary>
    private static Node? Parse(ParserInput input, List<Problem> problems, CancellationToken cancellation)
    {
        Node? node = new NodeReader(input, problems, cancellation).Read();
        if (node is not null || input.WithBlankLinesEmptied() is not { } emptied)
        {
            return node;
        }

        problems.Clear();
        return new NodeReader(emptied, problems, cancellation).Read();
    }

    private static string? Prepare(SchemaFile file, List<Problem> problems)
    {
        string? text = file.Text;
        int unclosed = -1;
        Problem? refusal = null;
        if (text is null)
        {
            refusal = Problem.At(file.Start, Catalog.Syntax, "the file cannot be read as text; save it as UTF-8");
        }
        else if (Encoding.UTF8.GetByteCount(text) > Limits.FileBytes)
        {
            refusal = Problem.At(
                file.Start,
                Catalog.Limit,
                $"the file is larger than {Limits.FileBytes >> 20} MiB; shorten it with 'count' and 'like', or split it with 'extends'"
            );
        }
        else if (text.IndexOf('\0') is >= 0 and var zero)
        {
            refusal = Problem.At(
                file.Between(zero, zero + 1),
                Catalog.Syntax,
                "the file has NUL characters, as UTF-16 without a byte-order mark does; save it as UTF-8"
            );
        }
        else if (file.IsJson)
        {
            text = JsonText.BlankComments(text, out unclosed);
        }

        refusal ??=
            unclosed < 0
                ? null
                : Problem.At(file.Between(unclosed, unclosed + 2), Catalog.Syntax, "this comment never ends; close it with '*/'");
        if (refusal is not null)
        {
            problems.Add(refusal);
        }

        return refusal is null ? text : null;
    }

    /// <summary>A newer format may mean anything by its other keys, so nothing else is reported for it.</summary>
    private static Problem? NewerFormat(Mapping root) =>
        root["format"] is Scalar format
        && decimal.TryParse(format.Text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal version)
        && version > Limits.Format
            ? Problem.At(
                format.Position,
                Catalog.NewerFormat,
                $"this schema has format {format.Text}, and this generator reads up to {Limits.Format}; update the Registers packages"
            )
            : null;
}
