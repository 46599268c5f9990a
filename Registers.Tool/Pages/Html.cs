using System.Globalization;
using System.Net;
using System.Text;
using Registers.Tool.Output;

namespace Registers.Tool.Pages;

/// <summary>Writes HTML. Whatever fills a hole of an interpolated string is escaped, so a schema's text stays text.</summary>
internal sealed class Html
{
    private readonly StringBuilder _text = new();

    public void Add(FormattableString markup) =>
        _text
            .AppendFormat(
                CultureInfo.InvariantCulture,
                markup.Format,
                [
                    .. markup
                        .GetArguments()
                        .Select(value =>
                            WebUtility.HtmlEncode(Terminal.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""))
                        ),
                ]
            )
            .Append('\n');

    /// <summary>Adds a file of the tool's own as it is.</summary>
    public void AddResource(string tag, string text) =>
        _text.Append('<').Append(tag).Append('>').Append(text).Append("</").Append(tag).Append(">\n");

    public override string ToString() => _text.ToString();
}
