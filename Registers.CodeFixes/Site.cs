using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Registers.CodeFixes;

/// <summary>The expression that a diagnostic underlines, and the means to replace it.</summary>
internal sealed class Site(CodeFixContext context, Diagnostic diagnostic, SyntaxNode root, ExpressionSyntax expression, SemanticModel model)
{
    public ExpressionSyntax Expression => expression;

    public SemanticModel Model => model;

    public static async Task ForEachAsync(CodeFixContext context, Action<Site> offer)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        SemanticModel? model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (
                model is not null
                && root?.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true) is ExpressionSyntax expression
            )
            {
                offer(new Site(context, diagnostic, root, expression, model));
            }
        }
    }

    public static string Hex(ulong value) => $"0x{value:X2}";

    public string? Text(string key) => diagnostic.Properties.TryGetValue(key, out string? text) ? text : null;

    public ulong? Number(string key) => Text(key) is { } text ? ulong.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>The shortest name that means a type here.</summary>
    public string NameOf(ITypeSymbol type) => type.ToMinimalDisplayString(model, expression.SpanStart);

    /// <summary>A number to stand in the expression's place: as an enum's member, or with the cast that an enum or an implicitly typed array needs.</summary>
    public string Literal(ulong value, string? preferredMember = null)
    {
        TypeInfo types = model.GetTypeInfo(expression, context.CancellationToken);
        if (Array.Find([types.Type, types.ConvertedType], found => found?.TypeKind == TypeKind.Enum) is not { } type)
        {
            return expression.Parent?.Parent is ImplicitArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax
                ? $"(byte){Hex(value)}"
                : Hex(value);
        }

        IFieldSymbol? member = type.GetMembers()
            .OfType<IFieldSymbol>()
            .Where(field => field.HasConstantValue && Convert.ToDecimal(field.ConstantValue, CultureInfo.InvariantCulture) == value)
            .OrderBy(field => field.Name != preferredMember)
            .FirstOrDefault();
        return member is null || SyntaxFacts.GetKeywordKind(member.Name) != SyntaxKind.None
            ? $"({NameOf(type)}){Hex(value)}"
            : $"{NameOf(type)}.{member.Name}";
    }

    public void Offer(string title, string key, string code, SyntaxNode? replaced = null)
    {
        replaced ??= expression;
        SyntaxNode replacement = SyntaxFactory.ParseExpression(code).WithTriviaFrom(replaced);
        context.RegisterCodeFix(
            CodeAction.Create(title, _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNode(replaced, replacement))), key),
            diagnostic
        );
    }
}
