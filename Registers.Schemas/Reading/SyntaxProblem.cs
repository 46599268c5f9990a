using System.Text.RegularExpressions;
using Registers.Schemas.Diagnostics;
using YamlDotNet.Core;

namespace Registers.Schemas.Reading;

/// <summary>Finds the likely cause of a syntax error, or else adds the likely cure to the parser's account of it.</summary>
internal static class SyntaxProblem
{
    private const RegexOptions ByLine = RegexOptions.Multiline | RegexOptions.CultureInvariant;

    private static readonly Regex TabIndent = new(@"^ *(\t)[ \t]*[^ \t\r\n]", ByLine);
    private static readonly Regex NoBreakSpace = new(@"(?:^ *|:)(\u00A0)", ByLine);
    private static readonly Regex Fence = new(@"(?:\A\s*|^)(```|~~~)", ByLine);

    /// <summary>In Shift-JIS, GBK and Big5, the second byte of a character can be that of a backslash or a bracket.</summary>
    private static readonly Regex HalfCharacter = new(@"(\uFFFD[\\\[\]{}])", ByLine);

    /// <param name="exception">What the parser threw.</param>
    /// <param name="input">What it was reading.</param>
    /// <param name="lastRead">The last node before the error. The parser places some errors at the start of the file.</param>
    public static Problem Explain(YamlException exception, ParserInput input, Position lastRead)
    {
        SchemaFile file = input.File;
        string text = file.Text!,
            message = exception.Message.TrimEnd('.');
        Position failed = input.Between(exception.Start.Index, exception.End.Index);
        Position position = failed.Span.Start < lastRead.Span.Start ? lastRead : failed;
        int lineEnd = text.IndexOfAny(['\r', '\n'], position.Span.End) is >= 0 and var end ? end : text.Length;

        Problem? Blame(Regex pattern, int from, int to, string cause) =>
            pattern.Match(text, from) is { Success: true } match && match.Index <= to && match.Groups[1] is var culprit
                ? Problem.At(file.Between(culprit.Index, culprit.Index + culprit.Length), Catalog.Syntax, cause)
                : null;

        string cure =
            file.IsJson ? "check the commas, quotes and brackets here and just before"
            : message.Contains("invalid mapping") ? "check the colons and the indentation, and put quotes around text that contains ': '"
            : "check the indentation, quotes and brackets here and just before";
        return Blame(Fence, 0, text.Length, "this is a Markdown code fence; delete the fence lines, and any text outside them")
            ?? (
                !file.IsJson && message.Contains(" tab ")
                    ? Blame(TabIndent, lastRead.Span.Start, text.Length, "YAML does not allow a tab here; indent with spaces")
                    : null
            )
            ?? Blame(
                NoBreakSpace,
                lastRead.Span.Start,
                failed.Span.End,
                "this is a no-break space, as in text copied from a web page; type a plain space"
            )
            ?? Blame(
                HalfCharacter,
                lastRead.Span.Start - lastRead.Start.Column,
                lineEnd,
                "the file is not UTF-8, and half of a character here reads as a backslash or a bracket, as in Shift-JIS; save it as UTF-8"
            )
            ?? Problem.At(position, Catalog.Syntax, $"this is not valid {(file.IsJson ? "JSON" : "YAML")} ({message}); {cure}");
    }
}
