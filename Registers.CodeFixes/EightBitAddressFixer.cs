using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Registers.Analyzers;

namespace Registers.CodeFixes;

/// <summary>Turns a datasheet's 8-bit I2C address into the 7-bit one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(EightBitAddressFixer))]
[Shared]
public sealed class EightBitAddressFixer : CodeFixProvider
{
    private const string Key = "SevenBitAddress";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("REG106");

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => new FixAll(Key);

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context) =>
        Site.ForEachAsync(
            context,
            site =>
            {
                if (site.Number(FixData.Value) is { } address)
                {
                    site.Offer($"Use the 7-bit address {Site.Hex(address)}", Key, site.Literal(address));
                }
            }
        );
}
