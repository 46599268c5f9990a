using Registers.Schemas.Reading;

namespace Registers.Schemas.Diagnostics;

/// <summary>A schema diagnostic with value equality, so that it can be cached and reported once.</summary>
internal sealed record Problem(ProblemKind Kind, string Message, string Path, TextRange Span, TextPlace Start, TextPlace End)
{
    public bool IsError => Kind.IsError;

    public static Problem At(Position position, ProblemKind kind, string message) =>
        new(kind, message, position.File.Path, position.Span, position.Start, position.End);

    /// <summary>Quotes a user's text in a message, which must stay one short line.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c))}{(text.Length > 60 ? "..." : "")}'";
}
