using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers;

namespace Registers.CodeFixes;

/// <summary>Assigns a changed copy to the variable that it was made from.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(DiscardedCopyFixer))]
[Shared]
public sealed class DiscardedCopyFixer : CodeFixProvider
{
    private const string Key = "AssignCopy";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("REG107");

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => new FixAll(Key);

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context) =>
        Site.ForEachAsync(
            context,
            site =>
            {
                IOperation? original = ChangedCopies.OriginalOf(site.Model.GetOperation(site.Expression, context.CancellationToken));
                if (
                    original is not null
                    && IsAssignable(original)
                    && !original
                        .Descendants()
                        .Any(part => part is IInvocationOperation or IIncrementOrDecrementOperation or IAssignmentOperation)
                    && !EndsWithItsFunction(original, site.Expression)
                )
                {
                    site.Offer(
                        $"Assign the copy to '{original.Syntax}'",
                        Key,
                        $"{original.Syntax} = {site.Expression}",
                        site.Expression.Parent as AssignmentExpressionSyntax
                    );
                }
            }
        );

    /// <summary>Assigning to the parameter in <c>v => v.WithLed(...)</c> would end the warning, and still lose the change.</summary>
    private static bool EndsWithItsFunction(IOperation original, ExpressionSyntax copy) =>
        original is IParameterReferenceOperation { Parameter.RefKind: RefKind.None }
        && copy.Parent is LambdaExpressionSyntax or ArrowExpressionClauseSyntax;

    private static bool IsAssignable(IOperation target) =>
        target switch
        {
            ILocalReferenceOperation { Local: var local } => local is { IsForEach: false, RefKind: RefKind.None or RefKind.Ref },
            IParameterReferenceOperation { Parameter: var parameter } => parameter.RefKind is RefKind.None or RefKind.Ref or RefKind.Out
                && !target.Syntax.Ancestors().Any(outer => outer is QueryExpressionSyntax)
                && parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType.IsValueType: true },
            IFieldReferenceOperation field => !field.Field.IsReadOnly && HasStorage(field.Instance),
            IPropertyReferenceOperation { Property: var property } reference => property.ReturnsByRef
                || (
                    property.SetMethod is { IsInitOnly: false, DeclaredAccessibility: Accessibility.Public }
                    && HasStorage(reference.Instance)
                ),
            _ => target is IArrayElementReferenceOperation,
        };

    private static bool HasStorage(IOperation? instance) => instance?.Type is not { IsValueType: true } || IsAssignable(instance);
}
