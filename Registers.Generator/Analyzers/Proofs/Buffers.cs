using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Proofs;

/// <summary>Works out what an array or a span holds, from the ways in which people write one.</summary>
internal static class Buffers
{
    public static Contents ContentsOf(this Body body, IOperation? buffer, int depth = 0) =>
        depth++ > Locals.MostSteps
            ? Contents.Unknown
            : buffer switch
            {
                null => Contents.Unknown,
                IConversionOperation conversion
                    when conversion.OperatorMethod is null || IsSpan(conversion.OperatorMethod.ContainingType) => body.ContentsOf(
                    conversion.Operand,
                    depth
                ),
                IArrayInitializerOperation initializer => Listed(initializer.ElementValues),
                IArrayCreationOperation { Initializer: { } initializer } => Listed(initializer.ElementValues),
                IArrayCreationOperation { DimensionSizes: [var size] } => Contents.Repeat(new Item(null, IsZero: true), body.Integer(size)),
                IObjectCreationOperation { Arguments: [{ Value: { Type: IArrayTypeSymbol } array }] } creation when IsSpan(creation.Type) =>
                    body.ContentsOf(array, depth),
                ILocalReferenceOperation or IFieldReferenceOperation or IParameterReferenceOperation => FilledBuffer.ContentsAt(
                    body,
                    buffer,
                    depth
                ),
                _ when Slicing(buffer) is var (whole, start, length) => Slice(body, body.ContentsOf(whole, depth), start, length),

                // Roslyn 4.8 has no interfaces for these three, but lists their parts as children, as later versions do.
                { Syntax: CollectionExpressionSyntax } => Collection(body, buffer, depth),
                { Syntax: StackAllocArrayCreationExpressionSyntax { Initializer: null } } => Contents.Repeat(
                    default,
                    body.Integer(buffer.ChildOperations.FirstOrDefault())
                ),
                { Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax } => Listed(
                    buffer.ChildOperations.Skip(1)
                ),
                _ => Contents.Unknown,
            };

    public static bool IsSpan(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", ContainingNamespace.Name: "System" };

    /// <summary>Takes <c>x[a..b]</c>, <c>x.Slice(a, n)</c> and <c>x.AsSpan(a, n)</c> apart. A range is given as the start.</summary>
    public static (IOperation Whole, IOperation? Start, IOperation? Length)? Slicing(IOperation operation) =>
        operation switch
        {
            IImplicitIndexerReferenceOperation { Argument: IRangeOperation range } indexer => (indexer.Instance, range, null),
            IArrayElementReferenceOperation { Indices: [IRangeOperation range] } element => (element.ArrayReference, range, null),
            IInvocationOperation { TargetMethod.Name: "Slice", Instance: { } span } call when IsSpan(span.Type) => (
                span,
                Body.Argument(call.Arguments, 0),
                Body.Argument(call.Arguments, 1)
            ),
            IInvocationOperation { TargetMethod: { Name: "AsSpan", ContainingType.Name: "MemoryExtensions" } } call
                when Body.Argument(call.Arguments, 0) is { } array => (
                array,
                Body.Argument(call.Arguments, 1),
                Body.Argument(call.Arguments, 2)
            ),
            _ => null,
        };

    private static Contents Listed(IEnumerable<IOperation> elements) =>
        new([.. elements.Select(element => new Item(element))], IsWhole: true);

    private static Contents Collection(Body body, IOperation collection, int depth)
    {
        var items = new List<Item>();
        foreach (IOperation element in collection.ChildOperations.Where(child => child.Syntax != collection.Syntax))
        {
            if (!element.Syntax.IsKind(SyntaxKind.SpreadElement) && !element.Syntax.Parent.IsKind(SyntaxKind.SpreadElement))
            {
                items.Add(new Item(element));
                continue;
            }

            Contents spread = body.ContentsOf(
                element.Syntax.IsKind(SyntaxKind.SpreadElement) ? element.ChildOperations.FirstOrDefault() : element,
                depth
            );
            items.AddRange(spread.Items);
            if (!spread.IsWhole || items.Count > Contents.Longest)
            {
                return new Contents(items, IsWhole: false);
            }
        }

        return new Contents(items, IsWhole: true);
    }

    private static Contents Slice(Body body, Contents whole, IOperation? start, IOperation? length)
    {
        int? Bound(IOperation? index) => body.Integer((index as IConversionOperation)?.Operand);

        IOperation? end = (start as IRangeOperation)?.RightOperand;
        int? first =
            start is IRangeOperation range ? (range.LeftOperand is null ? 0 : Bound(range.LeftOperand))
            : start is null ? 0
            : body.Integer(start);
        int? count = end is not null ? Bound(end) - first : body.Integer(length);
        return first is null || (count is null && (end ?? length) is not null) ? Contents.Unknown : whole.Slice(first.Value, count);
    }
}
