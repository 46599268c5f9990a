using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG108: <c>r.Write(r.Read() with { ... })</c>, which <c>Modify</c> does under one lock and without clearing flags.</summary>
internal static class ReadWriteRule
{
    public static void Check(Trace trace, IInvocationOperation write)
    {
        if (
            write
                is
            {
                TargetMethod: { Name: "Write", ContainingType: { Name: "ReadWriteRegister" or "ReadWriteBlock" } type },
                Instance: { } handle,
                Arguments: [{ Value: var copy }]
            }
            && ChangedCopies.OriginalOf(copy) is IInvocationOperation { TargetMethod.Name: "Read", Instance: { } source } read
            && read != copy
            && SymbolEqualityComparer.Default.Equals(read.TargetMethod.ContainingType, type)
            && SyntaxFactory.AreEquivalent(handle.Syntax, source.Syntax)
            && !handle
                .DescendantsAndSelf()
                .Any(part =>
                    part is IInvocationOperation or IObjectCreationOperation or IAssignmentOperation or IIncrementOrDecrementOperation
                )
        )
        {
            trace.Report(
                Usage.ReadThenWrite,
                write,
                $"Another thread can change {handle.Syntax} between this read and this write, and the write clears the flags that were pending; use Modify"
            );
        }
    }
}
