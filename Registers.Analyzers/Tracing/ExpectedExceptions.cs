using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Recognises code that counts on a wrong value being refused, as a test or a probe does.</summary>
internal static class ExpectedExceptions
{
    /// <summary>The words of xUnit, NUnit, MSTest, FluentAssertions and Shouldly, among names that are joined by dots.</summary>
    private static readonly Regex Assertion = new(
        @"\b((Should|Assert)?Throw(s\w*|Exactly\w*|Async)?|(Record\.Exception|Assert\.Catch)(Async)?)\b(?!\.Nothing)",
        RegexOptions.CultureInvariant
    );

    /// <summary>Whether a lambda is handed to an assertion that it throws, at once or by a local.</summary>
    public static bool AreAssertedOf(IAnonymousFunctionOperation lambda, Variables variables) =>
        lambda.Parent?.Parent is IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol: var local } }
            ? variables.Of(local).References.Exists(use => IsAsserted(use.Syntax))
            : IsAsserted(lambda.Syntax);

    /// <param name="clause">A catch clause. One that ends by throwing only passes the failure on.</param>
    /// <param name="isProbing">Whether it is in a helper or in the turn of a loop. Elsewhere a clause for all exceptions expects none in particular.</param>
    public static bool AreCaughtBy(ICatchClauseOperation clause, bool isProbing) =>
        clause.Handler.Operations is not [.., IThrowOperation]
        && (
            IsRefusal(clause.ExceptionType.Name)
            || (isProbing && clause.ExceptionType.Name is "Object" or "Exception" or "SystemException")
            || clause.Filter?.Syntax.DescendantTokens().Any(token => IsRefusal(token.ValueText)) == true
        );

    private static bool IsRefusal(string type) =>
        type is "ArgumentException" or "ArgumentOutOfRangeException" or "IndexOutOfRangeException";

    private static bool IsAsserted(SyntaxNode operand)
    {
        while (operand.Parent is ArgumentSyntax or ArgumentListSyntax or InvocationExpressionSyntax or MemberAccessExpressionSyntax)
        {
            operand = operand.Parent;
        }

        IEnumerable<SimpleNameSyntax> names = operand
            .DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax)
            .OfType<SimpleNameSyntax>();
        return Assertion.IsMatch(string.Join(".", names.Select(name => name.Identifier.ValueText)));
    }
}
