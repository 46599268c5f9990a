using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers;

namespace Registers.CodeFixes;

/// <summary>Puts read-only and reserved bits back to their reset value, as a number or as a typed initializer.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(FixedBitsFixer))]
[Shared]
public sealed class FixedBitsFixer : CodeFixProvider
{
    private const string Key = "RestoreBits";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("REG101");

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => new FixAll(Key);

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context) =>
        Site.ForEachAsync(
            context,
            site =>
            {
                if (site.Number(FixData.Value) is not { } value)
                {
                    return;
                }

                site.Offer($"Restore the read-only bits: {Site.Hex(value)}", Key, site.Literal(value));
                if (
                    site.Number(FixData.Default) is { } initial
                    && site.Expression.FirstAncestorOrSelf<ArgumentSyntax>()?.Parent?.Parent is { } call
                    && site.Model.GetOperation(call, context.CancellationToken) is IInvocationOperation { Type: { } type }
                )
                {
                    site.Offer("Use the typed initializer", "TypedInitializer", TypedInitializer.Write(site, type, initial, value), call);
                }
            }
        );
}
