using System.Text;

namespace Registers.Tool.Output;

/// <summary>Standard output for one run of a command, as text or as JSON, and the exit status that follows from it.</summary>
internal sealed class Printer : IDisposable
{
    private readonly BufferedStream _buffer;
    private readonly StreamWriter _text;

    public Printer(Host host, bool isJson)
    {
        _buffer = new BufferedStream(host.Output, 1 << 16);
        _text = new StreamWriter(_buffer, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        (Text, Json) = (new Terminal(_text, host.UsesColour), isJson ? new JsonLines(_buffer) : null);
    }

    public Terminal Text { get; }

    /// <summary>Null unless the user asked for JSON.</summary>
    public JsonLines? Json { get; }

    public long Problems { get; set; }

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public void Flush() => _text.Flush();

    public void Dispose()
    {
        _text.Dispose();
        Json?.Dispose();
    }
}
