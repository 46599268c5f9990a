using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

internal static class Arguments
{
    /// <summary>The value for a parameter, wherever a named argument has put it.</summary>
    public static IOperation? At(this ImmutableArray<IArgumentOperation> arguments, int ordinal)
    {
        foreach (IArgumentOperation argument in arguments)
        {
            if (argument.Parameter?.Ordinal == ordinal)
            {
                return argument.Value;
            }
        }

        return null;
    }

    /// <summary>The default if the operation is no call of that constructor.</summary>
    public static ImmutableArray<IArgumentOperation> OfCall(IOperation? operation, IMethodSymbol constructor) =>
        operation switch
        {
            IExpressionStatementOperation statement => OfCall(statement.Operation, constructor),
            IInvocationOperation call when SymbolEqualityComparer.Default.Equals(call.TargetMethod.OriginalDefinition, constructor) =>
                call.Arguments,
            IObjectCreationOperation creation
                when SymbolEqualityComparer.Default.Equals(creation.Constructor?.OriginalDefinition, constructor) => creation.Arguments,
            _ => default,
        };
}
