using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>What a <see cref="Walk"/> looks for. As a struct it is called directly, which a delegate is not.</summary>
internal interface ISearch
{
    bool IsMetBy(IOperation operation, OperationKind kind);
}

/// <summary>Searches a tree of operations from the top down. Every member of a project goes through here.</summary>
internal static class Walk
{
    /// <summary>Whether an operation, or one under it, is what is searched for. An argument or an initializer may be passed over for its value.</summary>
    public static bool Finds<TSearch>(this TSearch search, IOperation? operation, int depth = 0)
        where TSearch : struct, ISearch
    {
        if (operation is null)
        {
            return false;
        }

        // Recursion is the cheapest walk, and is safe while the code is shallow.
        if (depth++ == Expressions.MostDepth)
        {
            return FindsWithoutRecursion(search, operation);
        }

        OperationKind kind = operation.Kind;
        if (search.IsMetBy(operation, kind))
        {
            return true;
        }

        // The commonest kinds are taken apart here, because Roslyn's enumerator makes two virtual calls for each child.
        switch (kind)
        {
            case OperationKind.LocalReference
            or OperationKind.ParameterReference
            or OperationKind.Literal
            or OperationKind.InstanceReference:
                return false;
            case OperationKind.ExpressionStatement:
                return search.Finds(((IExpressionStatementOperation)operation).Operation, depth);
            case OperationKind.Conversion:
                return search.Finds(((IConversionOperation)operation).Operand, depth);
            case OperationKind.FieldReference:
                return search.Finds(((IFieldReferenceOperation)operation).Instance, depth);
            case OperationKind.SimpleAssignment:
                var assignment = (ISimpleAssignmentOperation)operation;
                return search.Finds(assignment.Target, depth) || search.Finds(assignment.Value, depth);
            case OperationKind.Binary:
                var binary = (IBinaryOperation)operation;
                return search.Finds(binary.LeftOperand, depth) || search.Finds(binary.RightOperand, depth);
            case OperationKind.Invocation:
                var call = (IInvocationOperation)operation;
                return search.Finds(call.Instance, depth) || FindsAmong(search, call.Arguments, depth);
            case OperationKind.PropertyReference:
                var property = (IPropertyReferenceOperation)operation;
                return search.Finds(property.Instance, depth) || FindsAmong(search, property.Arguments, depth);
            case OperationKind.VariableDeclarationGroup:
                return FindsAmong(
                    search,
                    ImmutableArray<IOperation>.CastUp(((IVariableDeclarationGroupOperation)operation).Declarations),
                    depth
                );
            case OperationKind.VariableDeclaration:
                return FindsAmong(search, ImmutableArray<IOperation>.CastUp(((IVariableDeclarationOperation)operation).Declarators), depth);
            case OperationKind.VariableDeclarator:
                return search.Finds(((IVariableDeclaratorOperation)operation).Initializer?.Value, depth);
            case OperationKind.Block:
                return FindsAmong(search, ((IBlockOperation)operation).Operations, depth);
        }

        foreach (IOperation child in operation.ChildOperations)
        {
            if (search.Finds(child, depth))
            {
                return true;
            }
        }

        return false;
    }

    public static bool FindsAmong<TSearch>(this TSearch search, ImmutableArray<IOperation> operations, int depth = 0)
        where TSearch : struct, ISearch
    {
        foreach (IOperation operation in operations)
        {
            if (search.Finds(operation, depth))
            {
                return true;
            }
        }

        return false;
    }

    private static bool FindsAmong<TSearch>(TSearch search, ImmutableArray<IArgumentOperation> arguments, int depth)
        where TSearch : struct, ISearch
    {
        foreach (IArgumentOperation argument in arguments)
        {
            if (search.Finds(argument.Value, depth))
            {
                return true;
            }
        }

        return false;
    }

    private static bool FindsWithoutRecursion<TSearch>(TSearch search, IOperation operation)
        where TSearch : struct, ISearch => operation.DescendantsAndSelf().Any(part => search.IsMetBy(part, part.Kind));
}
