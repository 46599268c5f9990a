using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>A fault that a trace has met.</summary>
/// <param name="Kind">The rule.</param>
/// <param name="At">What to underline in the analyzed member.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Fix">What a code fix needs to know. A null value is left out.</param>
/// <param name="Calls">The way from that member to the helper that has the fault, if any.</param>
/// <param name="Site">The operation that has it.</param>
internal sealed record Finding(
    DiagnosticDescriptor Kind,
    SyntaxNode At,
    string Message,
    (string Key, object? Value)[] Fix,
    Call[] Calls,
    SyntaxNode Site
)
{
    /// <summary>Whether the analyzed member gave the value that is wrong, which may else be a helper's own.</summary>
    public bool IsCallersValue { get; init; }

    /// <summary>Whether it is withdrawn, because the helper may have good reason to skip it.</summary>
    public bool IsWithdrawn { get; set; }

    /// <summary>Whether it is a fault of the helper that so many calls lead to, which that has with any arguments.</summary>
    public bool IsSameAs(Finding own, int depth) =>
        (own.Kind, own.Message, own.Site) == (Kind, Message, Site)
        && own.Calls.Select(call => call.Syntax).SequenceEqual(Calls.Skip(depth).Select(call => call.Syntax));

    public Diagnostic ToDiagnostic() =>
        Diagnostic.Create(
            Kind,
            At.GetLocation(),
            Fix.Where(item => item.Value is not null)
                .ToImmutableDictionary(item => item.Key, item => (string?)Convert.ToString(item.Value, CultureInfo.InvariantCulture)),
            Calls is [var first, ..] ? $"Via {(first.Helper.AssociatedSymbol ?? first.Helper).Name}: {Message}" : Message
        );
}

/// <summary>Where a value comes from, as far as the analyzed member shows it.</summary>
internal readonly record struct Blame(SyntaxNode At, Origin? Origin, ulong Bits, bool IsCallersValue)
{
    /// <summary>The number to write there for the value to become another, if any does that.</summary>
    public ulong? For(ulong wanted) => Origin?.Flipping(Bits ^ wanted);
}
