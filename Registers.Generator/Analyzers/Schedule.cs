using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Tracing;

namespace Registers.Generator.Analyzers;

/// <summary>Picks the members to trace, and the time for it. Most code has nothing to do with registers, and is not traced.</summary>
internal sealed class Schedule(ProjectCode project, Tracer tracer)
{
    /// <summary>Bounds the stack. A member that nests deeper is traced, whatever is in it.</summary>
    private const int MostDepth = 200;

    public void Register(CompilationStartAnalysisContext start)
    {
        start.RegisterSymbolStartAction(StartType, SymbolKind.NamedType);
        start.RegisterOperationBlockAction(block =>
        {
            if (!project.HoldsDevice(block.OwningSymbol.ContainingType) && Concerns(block))
            {
                tracer.Analyze(new(block.OwningSymbol, block.OperationBlocks), block.ReportDiagnostic);
            }
        });
    }

    /// <summary>A driver's members wait for its end. By then the compiler has bound their helpers, which would else be bound twice.</summary>
    private void StartType(SymbolStartAnalysisContext start)
    {
        var type = (INamedTypeSymbol)start.Symbol;
        if (!project.HoldsDevice(type))
        {
            return;
        }

        var members = new ConcurrentQueue<Code>();
        start.RegisterOperationBlockAction(block =>
        {
            // The members of nested types come by here too.
            if (SymbolEqualityComparer.Default.Equals(block.OwningSymbol.ContainingType, type) && Concerns(block))
            {
                members.Enqueue(project.Keep(new(block.OwningSymbol, block.OperationBlocks)));
            }
        });
        start.RegisterSymbolEndAction(end =>
        {
            while (members.TryDequeue(out Code? member))
            {
                end.CancellationToken.ThrowIfCancellationRequested();
                tracer.Analyze(member, end.ReportDiagnostic);
            }
        });
    }

    /// <summary>A callback for each operation costs more than this walk does.</summary>
    private bool Concerns(OperationBlockAnalysisContext block) =>
        block.OperationBlocks.Any(operation => Concerns(block.OwningSymbol, operation, depth: 0));

    private bool Concerns(ISymbol member, IOperation operation, int depth)
    {
        switch (operation.Kind)
        {
            case OperationKind.LocalReference or OperationKind.ParameterReference or OperationKind.Literal:
                return false;
            case OperationKind.Invocation when Concerns(member, ((IInvocationOperation)operation).TargetMethod.OriginalDefinition):
            case OperationKind.PropertyReference when Concerns(((IPropertyReferenceOperation)operation).Property.OriginalDefinition):
            case OperationKind.ObjectCreation or OperationKind.With when project.Chips.IsOurs(operation.Type):
            case OperationKind.Conversion when !operation.IsImplicit && project.Chips.IsOurs(operation.Type):
                return true;
        }

        foreach (IOperation child in operation.ChildOperations)
        {
            if (depth == MostDepth || Concerns(member, child, depth + 1))
            {
                return true;
            }
        }

        return false;
    }

    private bool Concerns(IPropertySymbol used) =>
        project.Chips.IsOurs(used.ContainingType) || (used is { IsIndexer: true, GetMethod: { } getter } && project.MaySend(getter));

    private bool Concerns(ISymbol member, IMethodSymbol called) =>
        project.Chips.IsOurs(called.ContainingType)
        || (project.IsUsers(called) && (project.MaySend(called) || (called.IsAbstract && project.HoldsDevice(member.ContainingType))));
}
