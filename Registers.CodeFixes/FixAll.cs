using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Registers.CodeFixes;

/// <summary>
/// Roslyn's batch fixer, with a fix to fall back on. <c>dotnet format</c> names the fix that its first diagnostic has,
/// so one that has none would keep all the others from being fixed.
/// </summary>
internal sealed class FixAll(string usualKey) : FixAllProvider
{
    public override IEnumerable<FixAllScope> GetSupportedFixAllScopes() => WellKnownFixAllProviders.BatchFixer.GetSupportedFixAllScopes();

    public override Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext) =>
        WellKnownFixAllProviders.BatchFixer.GetFixAsync(
            fixAllContext is { CodeActionEquivalenceKey: null, Document: { } document } asked
                ? new(
                    document,
                    asked.CodeFixProvider,
                    asked.Scope,
                    usualKey,
                    asked.DiagnosticIds,
                    new Relay(asked),
                    asked.CancellationToken
                )
                : fixAllContext
        );

    private sealed class Relay(FixAllContext asked) : FixAllContext.DiagnosticProvider
    {
        public override async Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document,
            CancellationToken cancellationToken
        ) => await asked.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false);

        public override async Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project,
            CancellationToken cancellationToken
        ) => await asked.GetProjectDiagnosticsAsync(project).ConfigureAwait(false);

        public override async Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            await asked.GetAllDiagnosticsAsync(project).ConfigureAwait(false);
    }
}
