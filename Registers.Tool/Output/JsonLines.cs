using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Registers.Tool.Output;

/// <summary>Writes one JSON object a line.</summary>
internal sealed class JsonLines : IDisposable
{
    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _json;

    public JsonLines(Stream output) =>
        (_output, _json) = (output, new(_line, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));

    /// <summary>Starts an object, whose properties the caller writes before it calls <see cref="End"/>.</summary>
    public Utf8JsonWriter Begin()
    {
        _line.ResetWrittenCount();
        _json.Reset();
        _json.WriteStartObject();
        return _json;
    }

    public void End()
    {
        _json.WriteEndObject();
        _json.Flush();
        _output.Write(_line.WrittenSpan);
        _output.WriteByte((byte)'\n');
    }

    public void Write<T>(T item)
    {
        JsonSerializer.Serialize(_output, item, Options);
        _output.WriteByte((byte)'\n');
    }

    public void Dispose() => _json.Dispose();

    private static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
}
