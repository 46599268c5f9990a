using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Registers.Schemas.Diagnostics;

namespace Registers.Generator.Project;

/// <summary>Hands a schema's problems to the compiler.</summary>
internal static class SchemaDiagnostics
{
    public static Diagnostic ToDiagnostic(this Problem problem) =>
        Diagnostic.Create(
            Describe(problem.Kind),
            Location.Create(
                problem.Path,
                TextSpan.FromBounds(problem.Span.Start, problem.Span.End),
                new(new(problem.Start.Line, problem.Start.Column), new(problem.End.Line, problem.End.Column))
            ),
            problem.Message
        );

    private static DiagnosticDescriptor Describe(ProblemKind kind) =>
        new(
            kind.Id,
            kind.Title,
            "{0}",
            "Registers.Schema",
            kind.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            isEnabledByDefault: true
        );
}
