using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers;

/// <summary>Tells which members to trace. Most code has nothing to do with registers, and this walk is all that it pays.</summary>
internal sealed class Relevance(ProjectCode project)
{
    private readonly SymbolCache<ISymbol, bool?> _matters = new(used => Matters(project, used));

    /// <summary>A callback for each operation costs more than this walk does.</summary>
    public bool Concerns(OperationBlockAnalysisContext block) => new Search(this, block.OwningSymbol).FindsAmong(block.OperationBlocks);

    private bool Concerns(ISymbol member, IOperation operation, OperationKind kind) =>
        kind switch
        {
            OperationKind.Invocation => Concerns(member, ((IInvocationOperation)operation).TargetMethod),
            OperationKind.PropertyReference => Concerns(member, ((IPropertyReferenceOperation)operation).Property),
            OperationKind.ObjectCreation or OperationKind.With => project.Chips.CanBeJudged(operation.Type),
            OperationKind.Conversion => !operation.IsImplicit && project.Chips.CanBeJudged(operation.Type),
            _ => false,
        };

    private bool Concerns(ISymbol member, ISymbol used) => _matters[used] ?? project.HoldsDevice(member.ContainingType);

    /// <summary>Null for an abstract method, which may stand for a device's wrapper, but only in a driver.</summary>
    private static bool? Matters(ProjectCode project, ISymbol used) =>
        used switch
        {
            _ when project.Chips.CanBeJudged(used.ContainingType) => true,
            IPropertySymbol { IsIndexer: true, GetMethod: { } getter } => project.MaySend(getter),
            IMethodSymbol method when project.MaySend(method) => true,
            IMethodSymbol { IsAbstract: true } when project.IsUsers(used) => null,
            _ => false,
        };

    private readonly struct Search(Relevance relevance, ISymbol member) : ISearch
    {
        public bool IsMetBy(IOperation operation, OperationKind kind) => relevance.Concerns(member, operation, kind);
    }
}
