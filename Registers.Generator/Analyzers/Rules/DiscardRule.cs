using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Diagnostics;

namespace Registers.Generator.Analyzers.Rules;

/// <summary>REG107: a statement that makes a changed copy of a value and does nothing with it.</summary>
internal static class DiscardRule
{
    public static void Check(Body body, IExpressionStatementOperation statement)
    {
        IOperation copy = statement.Operation is ISimpleAssignmentOperation { Target: IDiscardOperation } discard ? discard.Value : statement.Operation;
        bool isCopy = copy is IWithOperation
            || (copy is IInvocationOperation { Instance: not null } call && SymbolEqualityComparer.Default.Equals(call.Type, call.TargetMethod.ContainingType));
        if (isCopy && body.Chips.RegisterOf(copy.Type) is { } register)
        {
            body.Report(
                Catalog.DiscardedCopy,
                copy.Syntax,
                $"This changed copy of the {register.Chip.Name}'s {register.Key} is thrown away, and the original stays as it was; assign the result or write it to the chip");
        }
    }
}
