using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Tracing;

namespace Registers.Generator.Analyzers;

/// <summary>Picks the members to trace, and the time for it. Most code has nothing to do with registers, and is not traced.</summary>
internal sealed class Schedule(ProjectCode project, Tracer tracer)
{
    private readonly SymbolCache<ISymbol, bool?> _matters = new(used => Matters(project, used));
    private readonly SymbolCache<INamedTypeSymbol, bool> _waits = new(type => project.HoldsDevice(type) && !HasPartials(type));

    public void Register(CompilationStartAnalysisContext start)
    {
        start.RegisterSymbolStartAction(StartType, SymbolKind.NamedType);
        start.RegisterOperationBlockAction(block =>
        {
            if (!(block.OwningSymbol.ContainingType is { } type && _waits[type]) && Concerns(block))
            {
                tracer.Analyze(new(block.OwningSymbol, block.OperationBlocks), block.ReportDiagnostic);
            }
        });
    }

    /// <summary>A driver's members wait for its end. By then the compiler has bound their helpers, which would else be bound twice.</summary>
    private void StartType(SymbolStartAnalysisContext start)
    {
        var type = (INamedTypeSymbol)start.Symbol;
        if (!_waits[type])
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

    /// <summary>Roslyn never gets to the end of a type with a partial constructor in it, and in an editor it would first bind every other part.</summary>
    private static bool HasPartials(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences is not [var reference]
        || reference.GetSyntax() is not TypeDeclarationSyntax declaration
        || declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        || type.GetTypeMembers().Any(nested => nested.TypeKind is not (TypeKind.Enum or TypeKind.Delegate) && HasPartials(nested));

    /// <summary>A callback for each operation costs more than this walk does.</summary>
    private bool Concerns(OperationBlockAnalysisContext block) =>
        block.OperationBlocks.Any(operation => Concerns(block.OwningSymbol, operation, depth: 0));

    private bool Concerns(ISymbol member, IOperation operation, int depth)
    {
        switch (operation.Kind)
        {
            case OperationKind.LocalReference or OperationKind.ParameterReference or OperationKind.Literal:
                return false;
            case OperationKind.Invocation when Concerns(member, ((IInvocationOperation)operation).TargetMethod):
            case OperationKind.PropertyReference when Concerns(member, ((IPropertyReferenceOperation)operation).Property):
            case OperationKind.ObjectCreation or OperationKind.With when project.Chips.IsOurs(operation.Type):
            case OperationKind.Conversion when !operation.IsImplicit && project.Chips.IsOurs(operation.Type):
                return true;
        }

        foreach (IOperation child in operation.ChildOperations)
        {
            // A member that nests too deep for this walk is traced, whatever is in it.
            if (depth == Expressions.MostDepth || Concerns(member, child, depth + 1))
            {
                return true;
            }
        }

        return false;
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
