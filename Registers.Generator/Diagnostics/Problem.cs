using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Registers.Generator.Reading;

namespace Registers.Generator.Diagnostics;

/// <summary>A schema diagnostic with value equality, so that it can be cached and reported once.</summary>
internal sealed record Problem(DiagnosticDescriptor Kind, string Message, string Path, TextSpan Span, LinePositionSpan Lines)
{
    public bool IsError => Kind.DefaultSeverity == DiagnosticSeverity.Error;

    public static Problem At(Position position, DiagnosticDescriptor kind, string message) =>
        new(kind, message, position.File.Path, position.Span, position.Lines);

    /// <summary>Quotes a user's text in a message, which must stay one short line.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c))}{(text.Length > 60 ? "..." : "")}'";

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Kind, Location.Create(Path, Span, Lines), Message);
}
