using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Recognises the ways in which people make, slice, index and copy arrays and spans.</summary>
internal static class Buffers
{
    /// <summary>OperationKind.CollectionExpression, which Roslyn 4.8 lacks.</summary>
    private const OperationKind CollectionKind = (OperationKind)127;

    public static bool IsSpan(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", ContainingNamespace.Name: "System" };

    public static bool IsReadOnly(ITypeSymbol? type) => type is { Name: "ReadOnlySpan" } && IsSpan(type);

    public static bool IsBuffer(ITypeSymbol? type) => type is IArrayTypeSymbol { Rank: 1 } || IsSpan(type);

    public static bool IsCollection(IOperation operation) =>
        operation.Kind == CollectionKind || (operation.Kind == OperationKind.None && operation.Syntax is CollectionExpressionSyntax);

    /// <summary>Roslyn has no interface for these, but lists the size and then the elements as children.</summary>
    public static bool IsStackAllocation(IOperation operation) =>
        operation
            is
        {
            Kind: OperationKind.None,
            Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax
        };

    public static bool IsFresh(IOperation? value) =>
        value switch
        {
            null => false,
            IConversionOperation conversion => IsFresh(conversion.Operand),
            _ => value is IArrayCreationOperation or IArrayInitializerOperation || IsCollection(value) || IsStackAllocation(value),
        };

    /// <summary>Takes <c>x[a..b]</c>, <c>x.Slice(a, n)</c>, <c>x.AsSpan(a, n)</c> and <c>new Span(x, a, n)</c> apart. A range is given as the start.</summary>
    public static (IOperation Whole, IOperation? Start, IOperation? Length)? Slicing(IOperation operation) =>
        operation switch
        {
            IImplicitIndexerReferenceOperation { Argument.Type.Name: "Range" } indexer when IsSpan(indexer.Instance.Type) => (
                indexer.Instance,
                indexer.Argument,
                null
            ),
            IArrayElementReferenceOperation { Indices: [{ Type.Name: "Range" } range] } element => (element.ArrayReference, range, null),
            IInvocationOperation { TargetMethod.Name: "Slice", Instance: { } span } call when IsSpan(span.Type) => (
                span,
                call.Arguments.At(0),
                call.Arguments.At(1)
            ),
            IInvocationOperation { TargetMethod: { Name: "AsSpan", ContainingType.Name: "MemoryExtensions" } } call
                when call.Arguments.At(0) is { Type: IArrayTypeSymbol } array => (array, call.Arguments.At(1), call.Arguments.At(2)),
            IObjectCreationOperation creation when IsSpan(creation.Type) && creation.Arguments.At(0) is { Type: IArrayTypeSymbol } array =>
                (array, creation.Arguments.At(1), creation.Arguments.At(2)),
            _ => null,
        };

    /// <summary>Takes <c>buffer[index]</c> apart.</summary>
    public static (IOperation Buffer, IOperation Index)? ElementOf(IOperation operation) =>
        operation switch
        {
            IArrayElementReferenceOperation { Indices: [{ Type.Name: not "Range" } index] } element => (element.ArrayReference, index),
            IPropertyReferenceOperation { Instance: { } span, Arguments: [var index] } when IsSpan(span.Type) => (span, index.Value),
            IImplicitIndexerReferenceOperation { Argument.Type.Name: "Index" } indexer when IsSpan(indexer.Instance.Type) => (
                indexer.Instance,
                indexer.Argument
            ),
            _ => null,
        };

    /// <summary>Takes the framework's copies apart. A part that a call lacks is null.</summary>
    public static (IOperation? Source, IOperation? From, IOperation? Target, IOperation? To, IOperation? Count)? Copying(
        IInvocationOperation call
    )
    {
        IOperation? At(int ordinal) => call.Arguments.At(ordinal);

        return call.TargetMethod is not { ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true } } method
            ? null
            : (method.ContainingType.Name, method.Name, method.Parameters.Length) switch
            {
                ("Span" or "ReadOnlySpan" or "Array", "CopyTo", _) => (call.Instance, null, At(0), At(1), null),
                ("MemoryExtensions", "CopyTo", 2) => (At(0), null, At(1), null, null),
                ("Array", "Copy", 3) => (At(0), null, At(1), null, At(2)),
                ("Array", "Copy", 5) => (At(0), At(1), At(2), At(3), At(4)),
                ("Buffer", "BlockCopy", 5) when HoldsBytes(At(0)) && HoldsBytes(At(2)) => (At(0), At(1), At(2), At(3), At(4)),
                _ => null,
            };
    }

    public static bool HoldsBytes(IOperation? array) =>
        array is IConversionOperation { Operand.Type: IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte } };
}
