using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>The <c>extension</c> blocks of C# 14, which Roslyn 4.8 has no words for. A member of one takes its receiver as the block's parameter.</summary>
internal static class ExtensionBlocks
{
    private const TypeKind ExtensionKind = (TypeKind)14;

    public static bool Declare(ISymbol member) => member.ContainingSymbol is ITypeSymbol { TypeKind: ExtensionKind };

    /// <summary>Whether a variable is the receiver of a member that may take it by <c>ref</c>.</summary>
    public static bool MayChange(IOperation receiver) =>
        receiver.Parent switch
        {
            IInvocationOperation call => call.Instance == receiver && MayTakeRef(call.TargetMethod, receiver.Type),
            IPropertyReferenceOperation property => property.Instance == receiver && MayTakeRef(property.Property, receiver.Type),
            _ => false,
        };

    private static bool MayTakeRef(ISymbol member, ITypeSymbol? receiver) =>
        Declare(member)
        && receiver is { IsValueType: true }
        && !member.ContainingType.DeclaringSyntaxReferences.Any(block =>
            block.GetSyntax() is TypeDeclarationSyntax { ParameterList.Parameters: [var parameter] }
            && !parameter.Modifiers.Any(SyntaxKind.RefKeyword)
        );
}
