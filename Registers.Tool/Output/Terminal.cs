using System.Globalization;

namespace Registers.Tool.Output;

/// <summary>The codes of ECMA-48's "select graphic rendition".</summary>
internal enum Style
{
    Plain = 0,
    Strong = 1,
    Faint = 2,
    Problem = 31,
    Change = 33,
    Note = 36,
}

/// <summary>Writes text for people. Nothing from a schema or a recording can move the cursor, start a line or turn the text round.</summary>
internal sealed class Terminal(TextWriter writer, bool usesColour)
{
    private int _spaces;

    public static string Clean(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? string.Concat(
                text.Select(c =>
                    char.IsWhiteSpace(c) ? ' '
                    : IsUnseen(c) ? '\uFFFD'
                    : c
                )
            )
            : text;

    /// <summary>Writes text and pads it to a width. Padding at the end of a line is dropped.</summary>
    public Terminal Write(string text, Style style = Style.Plain, int width = 0)
    {
        if (text.Length > 0)
        {
            for (; _spaces > 0; _spaces--)
            {
                writer.Write(' ');
            }

            writer.Write(usesColour && style != Style.Plain ? $"\u001B[{(int)style}m{Clean(text)}\u001B[0m" : Clean(text));
        }

        return Space(Math.Max(width - text.Length, 0));
    }

    public Terminal Space(int count = 2)
    {
        _spaces += count;
        return this;
    }

    public void EndLine()
    {
        _spaces = 0;
        writer.WriteLine();
    }

    private static bool IsUnseen(char c) => char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format;
}
