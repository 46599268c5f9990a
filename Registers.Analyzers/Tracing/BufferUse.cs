using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

internal static class BufferUse
{
    /// <summary>Whether a mention of a buffer neither changes its elements nor lets other code do so.</summary>
    /// <param name="use">The mention.</param>
    /// <param name="parameterOnlyReads">Says the same of a parameter of a call that is given the buffer.</param>
    public static bool OnlyReads(IOperation use, Func<IInvocationOperation, IParameterSymbol, bool> parameterOnlyReads)
    {
        if (Buffers.IsReadOnly(use.Type))
        {
            return true;
        }

        IOperation? user =
            use.Parent is IArgumentOperation { Parent: { } outer } && Buffers.Slicing(outer)?.Whole == use ? outer : use.Parent;
        return user switch
        {
            null => false,
            _ when Buffers.Slicing(user)?.Whole == use => OnlyReads(user, parameterOnlyReads),
            _ when Buffers.ElementOf(user)?.Buffer == use => !Variables.IsWritten(user),
            IConversionOperation conversion => OnlyReads(conversion, parameterOnlyReads),
            IPropertyReferenceOperation { Property.Name: "Length" } or { Syntax: SpreadElementSyntax } => true,
            IForEachLoopOperation loop => !loop.Locals.Any(local => local.IsRef),
            IInvocationOperation call => Buffers.Copying(call)?.Source == use,
            IArgumentOperation { Parent: IInvocationOperation call, Parameter: { } parameter } => Buffers.Copying(call)?.Source == use
                || parameterOnlyReads(call, parameter),
            _ => false,
        };
    }
}
