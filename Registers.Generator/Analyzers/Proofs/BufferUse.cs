using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Proofs;

/// <summary>What one mention of a buffer can do to it, from the most harmless up.</summary>
internal enum Effect
{
    Reads,

    /// <summary>It may change elements, then and there.</summary>
    Writes,

    /// <summary>It may let other code change elements later.</summary>
    Escapes,
}

internal static class BufferUse
{
    public static Effect EffectOf(IOperation use)
    {
        if (use.Type is { Name: "ReadOnlySpan" } && Buffers.IsSpan(use.Type))
        {
            return Effect.Reads;
        }

        IOperation? user = use.Parent is IArgumentOperation { Parent: { } call } && Buffers.Slicing(call)?.Whole == use ? call : use.Parent;
        return user switch
        {
            _ when user is not null && Buffers.Slicing(user)?.Whole == use => EffectOf(user),
            _ when user is not null && ElementOf(user)?.Buffer == use => user.Syntax.Parent is RefExpressionSyntax
            || user.Parent is IAddressOfOperation
                ? Effect.Escapes
            : Locals.IsWritten(user) ? Effect.Writes
            : Effect.Reads,
            IConversionOperation conversion when Buffers.IsSpan(conversion.Type) => EffectOf(conversion),
            IPropertyReferenceOperation { Property.Name: "Length" } or { Syntax: SpreadElementSyntax } => Effect.Reads,

            // A span cannot be kept past a call, unless the call hands back something that can hold one.
            IArgumentOperation { Parent: IInvocationOperation callee } when Buffers.IsSpan(use.Type) && CannotKeepSpan(callee) =>
                Effect.Writes,
            IInvocationOperation callee when Buffers.IsSpan(use.Type) && CannotKeepSpan(callee) => Effect.Writes,
            IArgumentOperation { Parent: IInvocationOperation callee } when KeepsNoArray(callee.TargetMethod.ContainingType) =>
                Effect.Writes,
            IConversionOperation { Type.SpecialType: SpecialType.System_Array } conversion => EffectOf(conversion),
            _ => Effect.Escapes,
        };
    }

    /// <summary>The index below which a use that writes certainly leaves the buffer alone.</summary>
    public static int LowestWritten(Body body, IOperation use)
    {
        IOperation? user = use.Parent is IArgumentOperation argument ? argument.Parent : use.Parent;
        return user switch
        {
            null => 0,
            IConversionOperation => LowestWritten(body, user),
            _ when Buffers.Slicing(user) is var (_, start, _) => body.AtLeast(
                start is IRangeOperation range ? (range.LeftOperand as IConversionOperation)?.Operand : start
            ),
            _ when ElementOf(user) is var (_, index) => body.AtLeast(index),
            IInvocationOperation { TargetMethod: { Name: "CopyTo", ContainingType.SpecialType: SpecialType.System_Array } } copy =>
                body.AtLeast(Body.Argument(copy.Arguments, 1)),
            IInvocationOperation { TargetMethod: { Name: "Copy" or "BlockCopy", Parameters.Length: 5 } method } copy
                when KeepsNoArray(method.ContainingType) => body.AtLeast(Body.Argument(copy.Arguments, 3)),
            _ => 0,
        };
    }

    /// <summary>Takes <c>buffer[index]</c> apart.</summary>
    public static (IOperation Buffer, IOperation Index)? ElementOf(IOperation operation) =>
        operation switch
        {
            IArrayElementReferenceOperation { Indices: [var index] } element => (element.ArrayReference, index),
            IPropertyReferenceOperation { Instance: { } span, Arguments: [var index] } when Buffers.IsSpan(span.Type) => (
                span,
                index.Value
            ),
            IImplicitIndexerReferenceOperation indexer => (indexer.Instance, indexer.Argument),
            _ => null,
        };

    private static bool KeepsNoArray(INamedTypeSymbol type) =>
        type
            is
        {
            Name: "Array" or "Buffer" or "BitConverter" or "Convert",
            ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true }
        };

    private static bool CannotKeepSpan(IInvocationOperation call) =>
        call.TargetMethod is { ReturnsByRef: false, ReturnType.IsRefLikeType: false }
        && (call.Instance?.Type is not { IsRefLikeType: true } receiver || Buffers.IsSpan(receiver))
        && call.TargetMethod.Parameters.All(parameter => parameter.RefKind == RefKind.None || !parameter.Type.IsRefLikeType);
}
