using System.Text.RegularExpressions;
using Registers.Generator.Diagnostics;
using YamlDotNet.Core;

namespace Registers.Generator.Reading;

/// <summary>Adds the likely cure to the parser's account of a syntax error.</summary>
internal static class SyntaxProblem
{
    private static readonly Regex TabIndent = new(@"^ *(\t)", RegexOptions.Multiline | RegexOptions.CultureInvariant);
    private static readonly Regex NoBreakSpace = new(@"(^ *|:)\u00A0", RegexOptions.Multiline | RegexOptions.CultureInvariant);

    /// <param name="exception">What the parser threw.</param>
    /// <param name="lastRead">The last node before the error. The parser places some errors at the start of the file.</param>
    public static Problem Explain(YamlException exception, Position lastRead)
    {
        SchemaFile file = lastRead.File;
        string message = exception.Message.TrimEnd('.');
        if (!file.IsJson && message.Contains(" tab ") && TabIndent.Match(file.Text!, lastRead.Span.Start) is { Success: true } match)
        {
            return Problem.At(
                file.Between(match.Groups[1].Index, match.Groups[1].Index + 1),
                Catalog.Syntax,
                "YAML does not allow a tab here; indent with spaces"
            );
        }

        if (NoBreakSpace.Match(file.Text!, lastRead.Span.Start) is { Success: true } space && space.Index <= exception.End.Index)
        {
            int index = space.Index + space.Length - 1;
            return Problem.At(
                file.Between(index, index + 1),
                Catalog.Syntax,
                "this is a no-break space, as in text copied from a web page; type a plain space"
            );
        }

        Position position =
            exception.Start.Index < lastRead.Span.Start ? lastRead : file.Between(exception.Start.Index, exception.End.Index);
        string cure =
            file.IsJson ? "check the commas, quotes and brackets here and just before"
            : message.Contains("invalid mapping") ? "check the colons and the indentation, and put quotes around text that contains ': '"
            : "check the indentation, quotes and brackets here and just before";
        return Problem.At(position, Catalog.Syntax, $"this is not valid {(file.IsJson ? "JSON" : "YAML")} ({message}); {cure}");
    }
}
