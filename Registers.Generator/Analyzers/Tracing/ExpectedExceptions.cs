using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Tracing;

/// <summary>Recognises code that counts on a wrong value being refused, as a test or a probe does.</summary>
internal static class ExpectedExceptions
{
    /// <summary>The words of xUnit, NUnit, MSTest, FluentAssertions and Shouldly.</summary>
    private static readonly Regex Assertion = new(@"^(Should|Assert)?Throw(s\w*|Exactly\w*|Async)?$", RegexOptions.CultureInvariant);

    /// <summary>Whether a lambda is handed to an assertion that it throws, at once or by a local.</summary>
    public static bool AreAssertedOf(IAnonymousFunctionOperation lambda, Variables variables) =>
        lambda.Parent?.Parent is IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol: var local } }
            ? variables.Of(local).References.Exists(use => IsAsserted(use.Syntax))
            : IsAsserted(lambda.Syntax);

    /// <summary>A clause for all exceptions counts only in a helper. Around a whole program it expects none in particular.</summary>
    public static bool AreCaughtBy(ICatchClauseOperation clause, bool isInHelper) =>
        clause.ExceptionType.Name switch
        {
            "ArgumentException" or "ArgumentOutOfRangeException" or "IndexOutOfRangeException" => true,
            "Object" or "Exception" or "SystemException" => isInHelper,
            _ => false,
        };

    private static bool IsAsserted(SyntaxNode operand)
    {
        while (operand.Parent is ArgumentSyntax or ArgumentListSyntax or InvocationExpressionSyntax or MemberAccessExpressionSyntax)
        {
            operand = operand.Parent;
        }

        return operand.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax).Any(NamesAssertion);
    }

    private static bool NamesAssertion(SyntaxNode node) =>
        node is SimpleNameSyntax name
            ? Assertion.IsMatch(name.Identifier.ValueText)
            : node
                is MemberAccessExpressionSyntax
            {
                Expression: IdentifierNameSyntax { Identifier.ValueText: "Record" },
                Name.Identifier.ValueText: "Exception" or "ExceptionAsync"
            };
}
