using System.CodeDom.Compiler;
using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Registers.Generator.Emitting;

internal sealed record GeneratedFile(string Name, string Text);

/// <summary>Writes C#. A user's text gets in only through <see cref="Literal(string)"/> and <see cref="Doc"/>.</summary>
internal sealed class CodeWriter(CancellationToken cancellation) : IDisposable
{
    private readonly IndentedTextWriter _writer = new(new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" });
    private bool _atBlockStart = true;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Literal(bool truth) => truth ? "true" : "false";

    public static string Hex(ulong value, int bits = 8) =>
        "0x" + value.ToString($"X{Math.Min(bits, 64) / 4}", CultureInfo.InvariantCulture);

    public static string Hex(int value) => Hex((ulong)value);

    /// <summary>Joins the arguments that are not null.</summary>
    public static string Arguments(params string?[] arguments) => string.Join(", ", arguments.Where(argument => argument is not null));

    public void Line(string line)
    {
        _writer.WriteLine(line);
        _atBlockStart = false;
    }

    /// <summary>Leaves an empty line, unless a block has just opened.</summary>
    public void Gap()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!_atBlockStart)
        {
            _writer.WriteLineNoTabs("");
        }
    }

    public void Open(string header)
    {
        Line(header);
        Line("{");
        _writer.Indent++;
        _atBlockStart = true;
    }

    public void Close()
    {
        _writer.Indent--;
        Line("}");
    }

    /// <summary>Starts a member with its documentation. Both arguments are plain text.</summary>
    public void Doc(string summary, string? remarks = null)
    {
        Gap();
        Element("summary", summary);
        if (remarks is not null)
        {
            Element("remarks", remarks);
        }
    }

    /// <summary>Documents an exception of the System namespace. The text is the generator's own.</summary>
    public void Throws(string exception, string when) => Line($"/// <exception cref=\"global::System.{exception}\">{when}</exception>");

    public GeneratedFile ToFile(string name) => new(name, _writer.InnerWriter.ToString());

    public void Dispose() => _writer.Dispose();

    private void Element(string tag, string text)
    {
        string[] lines = XmlText.Lines(text);
        if (lines.Length == 1)
        {
            Line($"/// <{tag}>{lines[0]}</{tag}>");
            return;
        }

        Line($"/// <{tag}>");
        Array.ForEach(lines, line => Line(line.Length > 0 ? $"/// {line}" : "///"));
        Line($"/// </{tag}>");
    }
}
