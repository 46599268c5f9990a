using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Tracing;

namespace Registers.Generator.Analyzers;

/// <summary>Tells which members to trace. Most code has nothing to do with registers, and this walk is all that it pays.</summary>
internal sealed class Relevance(ProjectCode project)
{
    private readonly SymbolCache<ISymbol, bool?> _matters = new(used => Matters(project, used));

    /// <summary>A callback for each operation costs more than this walk does.</summary>
    public bool Concerns(OperationBlockAnalysisContext block) =>
        block.OperationBlocks.Any(operation => Concerns(block.OwningSymbol, operation, depth: 0));

    /// <summary>The commonest kinds are taken apart here, because Roslyn's enumerator makes two virtual calls for each child.</summary>
    private bool Concerns(ISymbol member, IOperation operation, int depth)
    {
        // A member that nests too deep for this walk is traced, whatever is in it.
        if (depth++ == Expressions.MostDepth)
        {
            return true;
        }

        switch (operation.Kind)
        {
            case OperationKind.LocalReference or OperationKind.ParameterReference or OperationKind.Literal:
                return false;
            case OperationKind.ExpressionStatement:
                return Concerns(member, ((IExpressionStatementOperation)operation).Operation, depth);
            case OperationKind.Binary:
                var binary = (IBinaryOperation)operation;
                return Concerns(member, binary.LeftOperand, depth) || Concerns(member, binary.RightOperand, depth);
            case OperationKind.Invocation:
                return ConcernsCall(member, (IInvocationOperation)operation, depth);
            case OperationKind.PropertyReference when Concerns(member, ((IPropertyReferenceOperation)operation).Property):
            case OperationKind.ObjectCreation or OperationKind.With when project.Chips.IsOurs(operation.Type):
            case OperationKind.Conversion when !operation.IsImplicit && project.Chips.IsOurs(operation.Type):
                return true;
        }

        foreach (IOperation child in operation.ChildOperations)
        {
            if (Concerns(member, child, depth))
            {
                return true;
            }
        }

        return false;
    }

    private bool ConcernsCall(ISymbol member, IInvocationOperation call, int depth)
    {
        bool concerns = Concerns(member, call.TargetMethod) || (call.Instance is { } instance && Concerns(member, instance, depth));
        foreach (IArgumentOperation argument in call.Arguments)
        {
            concerns = concerns || Concerns(member, argument.Value, depth);
        }

        return concerns;
    }

    private bool Concerns(ISymbol member, ISymbol used) => _matters[used] ?? project.HoldsDevice(member.ContainingType);

    /// <summary>Null for an abstract method, which may stand for a device's wrapper, but only in a driver.</summary>
    private static bool? Matters(ProjectCode project, ISymbol used) =>
        used switch
        {
            _ when project.Chips.IsOurs(used.ContainingType) => true,
            IPropertySymbol { IsIndexer: true, GetMethod: { } getter } => project.MaySend(getter),
            IMethodSymbol method when project.MaySend(method) => true,
            IMethodSymbol { IsAbstract: true } when project.IsUsers(used) => null,
            _ => false,
        };
}
