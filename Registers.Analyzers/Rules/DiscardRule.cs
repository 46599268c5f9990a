using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG107: a statement that makes a changed copy of a value and does nothing with it.</summary>
internal static class DiscardRule
{
    /// <param name="trace">The trace that has met it.</param>
    /// <param name="copy">A <c>with</c> expression or a call.</param>
    public static void Check(Trace trace, IOperation copy)
    {
        bool isDiscarded =
            (copy.Parent is IConditionalAccessOperation access && access.WhenNotNull == copy ? access : copy).Parent
            is IExpressionStatementOperation
                or ISimpleAssignmentOperation { Target: IDiscardOperation, Parent: IExpressionStatementOperation };
        bool isCopy =
            copy is not IInvocationOperation call
            || (call.Instance is not null && SymbolEqualityComparer.Default.Equals(call.Type, call.TargetMethod.ContainingType));
        if (isDiscarded && isCopy && trace.Chips.RegisterOf(copy.Type) is { } register)
        {
            trace.Report(
                Usage.DiscardedCopy,
                copy,
                $"This changed copy of the {register.Chip.Name}'s {register.Key} is thrown away, and the original stays as it was; assign the result or write it to the chip"
            );
        }
    }
}
