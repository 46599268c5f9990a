namespace Registers.Schemas.Reading;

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

    /// <summary>A user's file. It needs no more of the text than one character past the size limit.</summary>
    public static SchemaFile Of(string path, string? text) => new(path, text?.TrimStart('\uFEFF'), IsExported: false);

    public Position Between(long start, long end)
    {
        int Clamp(long index) => (int)Math.Max(0, Math.Min(index, Text?.Length ?? 0));
        return new(this, new TextRange(Clamp(start), Clamp(Math.Max(start, end))));
    }

    public TextPlace PlaceOf(int index) => _lines.PlaceOf(index);

    public bool Equals(SchemaFile? other) => other is not null && (Path, IsExported, Text) == (other.Path, other.IsExported, other.Text);

    public override int GetHashCode() => Path.GetHashCode();
}
