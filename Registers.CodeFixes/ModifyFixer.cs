using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers;

namespace Registers.CodeFixes;

/// <summary>Turns the write of a changed read into <c>Modify</c>, if the change can stand in a lambda.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ModifyFixer))]
[Shared]
public sealed class ModifyFixer : CodeFixProvider
{
    private const string Key = "Modify";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("REG108");

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => new FixAll(Key);

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context) =>
        Site.ForEachAsync(
            context,
            site =>
            {
                if (
                    site.Expression
                        is InvocationExpressionSyntax
                    {
                        Expression: MemberAccessExpressionSyntax access,
                        ArgumentList.Arguments: [var argument]
                    } write
                    && site.Model.GetOperation(write, context.CancellationToken)
                        is IInvocationOperation { Arguments: [{ Value: var copy }] }
                    && ChangedCopies.OriginalOf(copy) is { } read
                    && copy.DescendantsAndSelf().Except(read.DescendantsAndSelf()).All(CanBeCaptured)
                    && !UsesPointers(write)
                )
                {
                    IdentifierNameSyntax name = SyntaxFactory.IdentifierName(FreeName(site, write));

                    // In parentheses, the name would be read as a cast.
                    SyntaxNode whole = read.Syntax.AncestorsAndSelf().First(node => node.Parent is not ParenthesizedExpressionSyntax);
                    ExpressionSyntax change = argument.Expression.ReplaceNode(whole, name.WithTriviaFrom(whole));
                    ArgumentSyntax lambda = SyntaxFactory
                        .Argument(SyntaxFactory.ParseExpression($"{name} => {change}"))
                        .WithTriviaFrom(argument);
                    InvocationExpressionSyntax modify = write
                        .WithExpression(access.WithName(SyntaxFactory.IdentifierName("Modify")))
                        .WithArgumentList(write.ArgumentList.ReplaceNode(argument, lambda));
                    site.Offer("Use Modify", Key, modify.ToString());
                }
            }
        );

    private static bool CanBeCaptured(IOperation part) =>
        part switch
        {
            IAwaitOperation or IDeclarationExpressionOperation or IDeclarationPatternOperation => false,
            ILocalReferenceOperation { Local: var local } => !local.IsRef && !local.Type.IsRefLikeType && !Writes(part),
            IParameterReferenceOperation { Parameter: var parameter } => parameter
                is
            {
                RefKind: RefKind.None,
                Type.IsRefLikeType: false,
                ContainingSymbol: not IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType.IsValueType: true }
            },
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => part.Type?.IsValueType != true,
            _ => true,
        };

    /// <summary>A lambda can use neither a fixed pointer nor a local whose address is taken.</summary>
    private static bool UsesPointers(SyntaxNode write) =>
        write
            .FirstAncestorOrSelf<MemberDeclarationSyntax>()
            ?.DescendantNodes()
            .Any(node => node.Kind() is SyntaxKind.FixedStatement or SyntaxKind.AddressOfExpression) == true;

    /// <summary>The compiler would not count that as an assignment any more.</summary>
    private static bool Writes(IOperation use) =>
        use.Parent is IArgumentOperation { Parameter.RefKind: RefKind.Out } || (use.Parent as IAssignmentOperation)?.Target == use;

    private static string FreeName(Site site, SyntaxNode write) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => number == 1 ? "current" : $"current{number}")
            .First(name =>
                site.Model.LookupSymbols(write.SpanStart, name: name).IsEmpty
                && !write.DescendantTokens().Any(token => token.ValueText == name)
            );
}
