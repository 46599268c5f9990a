using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Registers.Generator.Reading;

/// <summary>The text of a schema: a file of the project, or one that a referenced assembly exports.</summary>
/// <param name="Path">Where the file is. An exported one has only its name.</param>
/// <param name="Text">The content, or null if it could not be read. It is cut off just past the size limit.</param>
/// <param name="IsExported">Whether it comes from a referenced assembly.</param>
internal sealed record SchemaFile(string Path, string? Text, bool IsExported)
{
    private static readonly string[] Endings = [".regs.yaml", ".regs.yml", ".regs.json"];

    private readonly LineTable _lines = new(Text ?? "");

    public bool IsJson => Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    public string Name => Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);

    public Position Start => new(this, default);

    public static bool IsSchema(string path) => Endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    public static SchemaFile From(AdditionalText file, CancellationToken cancellation)
    {
        SourceText? text = file.GetText(cancellation);
        return new(
            file.Path,
            text?.ToString(new TextSpan(0, Math.Min(text.Length, Limits.FileBytes + 1))).TrimStart('\uFEFF'),
            IsExported: false
        );
    }

    public Position Between(long start, long end)
    {
        int Clamp(long index) => (int)Math.Max(0, Math.Min(index, Text?.Length ?? 0));
        return new(this, TextSpan.FromBounds(Clamp(start), Clamp(Math.Max(start, end))));
    }

    public LinePositionSpan LinesOf(TextSpan span) => _lines.Of(span);

    public bool Equals(SchemaFile? other) => other is not null && (Path, IsExported, Text) == (other.Path, other.IsExported, other.Text);

    public override int GetHashCode() => Path.GetHashCode();

    /// <summary>Built only when a problem needs it.</summary>
    private sealed class LineTable(string text)
    {
        private SourceText? _source;

        public LinePositionSpan Of(TextSpan span) => (_source ??= SourceText.From(text)).Lines.GetLinePositionSpan(span);
    }
}

/// <summary>A place in a schema.</summary>
internal readonly record struct Position(SchemaFile File, TextSpan Span)
{
    public LinePositionSpan Lines => File.LinesOf(Span);

    public int Line => Lines.Start.Line + 1;
}
