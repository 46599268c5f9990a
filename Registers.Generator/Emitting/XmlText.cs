using System.Text;
using System.Xml;

namespace Registers.Generator.Emitting;

/// <summary>Makes plain text safe inside a <c>///</c> comment.</summary>
internal static class XmlText
{
    /// <summary>Everything that ends a line in C#, and so would end the comment, and the two breaks that XML cannot hold.</summary>
    private static readonly string[] LineBreaks = ["\r\n", "\r", "\n", "\u0085", "\u2028", "\u2029", "\v", "\f"];

    public static string[] Lines(string text) =>
        IsPlain(text)
            ? [text.Trim()]
            : Array.ConvertAll(text.Trim().Split(LineBreaks, StringSplitOptions.None), line => Escape(line.TrimEnd()));

    private static bool IsPlain(string text)
    {
        foreach (char c in text)
        {
            if (c is < ' ' or > '~' or '&' or '<' or '>')
            {
                return false;
            }
        }

        return true;
    }

    private static string Escape(string line)
    {
        var xml = new StringBuilder(line.Length);
        for (int i = 0; i < line.Length; i++)
        {
            _ = line[i] switch
            {
                '&' => xml.Append("&amp;"),
                '<' => xml.Append("&lt;"),
                '>' => xml.Append("&gt;"),
                _ when char.IsSurrogatePair(line, i) => xml.Append(line[i]).Append(line[++i]),
                char c when XmlConvert.IsXmlChar(c) => xml.Append(c),
                char c => xml.Append($"\\u{(int)c:X4}"),
            };
        }

        return xml.ToString();
    }
}
