namespace Registers.Schemas.Reading;

/// <summary>A place in a schema.</summary>
internal readonly record struct Position(SchemaFile File, TextRange Span)
{
    public TextPlace Start => File.PlaceOf(Span.Start);

    public TextPlace End => File.PlaceOf(Span.End);

    /// <summary>The line as people count it, from 1.</summary>
    public int Line => Start.Line + 1;
}

/// <summary>The characters from one index up to another.</summary>
internal readonly record struct TextRange(int Start, int End)
{
    public int Length => End - Start;
}

/// <summary>A line and a column, both counted from 0.</summary>
internal readonly record struct TextPlace(int Line, int Column);
