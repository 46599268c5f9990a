namespace Registers.Schemas.Reading;

/// <summary>Makes JSON as editors save it readable by a YAML parser, without moving a single character.</summary>
internal static class JsonText
{
    /// <summary>Turns comments, and tabs between tokens, into spaces.</summary>
    /// <param name="json">The file's text.</param>
    /// <param name="unclosed">Where a block comment starts that never ends, or -1.</param>
    public static string BlankComments(string json, out int unclosed)
    {
        // In a string, YAML would fold U+0085 into a space. It keeps U+2028 as a line break.
        char[] text = json.Replace('\u0085', '\u2028').ToCharArray();
        unclosed = -1;
        for (int i = 0; i < text.Length; i++)
        {
            char next = i + 1 < text.Length ? text[i + 1] : '\0';
            switch (text[i])
            {
                case '"' or '\'':
                    i = EndOfString(json, i);
                    break;
                case '\t':
                    text[i] = ' ';
                    break;
                case '/' when next == '/':
                    i = Blank(text, i, json.IndexOfAny(['\r', '\n'], i));
                    break;
                case '/' when next == '*':
                    int close = json.IndexOf("*/", i + 2, StringComparison.Ordinal);
                    unclosed = close < 0 ? i : unclosed;
                    i = Blank(text, i, close < 0 ? -1 : close + 2);
                    break;
            }
        }

        return new string(text);
    }

    private static int EndOfString(string json, int start)
    {
        int i = start + 1;
        while (i < json.Length && json[i] != json[start] && json[i] != '\n')
        {
            i += json[i] == '\\' ? 2 : 1;
        }

        return i;
    }

    private static int Blank(char[] text, int start, int end)
    {
        end = end < 0 ? text.Length : end;
        for (int i = start; i < end; i++)
        {
            text[i] = text[i] is '\r' or '\n' ? text[i] : ' ';
        }

        return end - 1;
    }
}
