using System.Collections.Immutable;
using System.Composition;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Registers.Analyzers;

namespace Registers.CodeFixes;

/// <summary>Offers each valid auto-increment mode in place of a reserved one. Only the user knows which, so there is no Fix All.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ReservedModeFixer))]
[Shared]
public sealed class ReservedModeFixer : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("REG103");

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context) =>
        Site.ForEachAsync(
            context,
            site =>
            {
                foreach (string choice in site.Text(FixData.Modes)?.Split([','], StringSplitOptions.RemoveEmptyEntries) ?? [])
                {
                    string[] parts = choice.Split('=');
                    site.Offer(
                        $"Use auto-increment {parts[0]}",
                        parts[0],
                        site.Literal(ulong.Parse(parts[1], CultureInfo.InvariantCulture), parts[0])
                    );
                }
            }
        );
}
