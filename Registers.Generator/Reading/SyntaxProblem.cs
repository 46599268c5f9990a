using Registers.Generator.Diagnostics;
using YamlDotNet.Core;

namespace Registers.Generator.Reading;

/// <summary>Adds the likely cure to the parser's account of a syntax error.</summary>
internal static class SyntaxProblem
{
    public static Problem Explain(SchemaFile file, YamlException exception)
    {
        string message = exception.Message.TrimEnd('.');
        Position position = file.Between(exception.Start.Index, exception.End.Index);
        string cure =
            file.IsJson ? "check the commas, quotes and brackets here and just before"
            : TabIndent(file, position) is { } tab ? Blame(tab, "indent with spaces, because YAML does not allow tabs")
            : message.Contains("mapping values") || message.Contains("invalid mapping") ? "check the indentation, and put quotes around text that contains ': '"
            : "check the indentation, quotes and brackets here and just before";
        return Problem.At(position, Catalog.Syntax, $"this is not valid {(file.IsJson ? "JSON" : "YAML")} ({message}); {cure}");

        string Blame(Position cause, string text)
        {
            position = cause;
            return text;
        }
    }

    /// <summary>A tab in the indentation of the lines that the error spans, or of the next.</summary>
    private static Position? TabIndent(SchemaFile file, Position error)
    {
        string text = file.Text!;
        int start = error.Span.Start == 0 ? 0 : text.LastIndexOf('\n', error.Span.Start - 1) + 1;
        int end = text.IndexOf('\n', error.Span.End) is >= 0 and var newline ? newline + 1 : text.Length;
        bool indenting = true;
        for (int i = start; i < text.Length && (i <= end || indenting); i++)
        {
            if (indenting && text[i] == '\t')
            {
                return file.Between(i, i + 1);
            }

            indenting = text[i] == '\n' || (indenting && text[i] == ' ');
        }

        return null;
    }
}
