using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers;

/// <summary>Picks the time at which to trace each member that matters.</summary>
internal sealed class AnalysisOrder(ProjectCode project, Tracer tracer)
{
    private readonly Relevance _relevance = new(project);
    private readonly SymbolCache<INamedTypeSymbol, bool> _waits = new(type => project.HoldsDevice(type) && !HasPartials(type));

    public void Register(CompilationStartAnalysisContext start)
    {
        start.RegisterSymbolStartAction(StartType, SymbolKind.NamedType);
        start.RegisterOperationBlockAction(block =>
        {
            if (!(block.OwningSymbol.ContainingType is { } type && _waits[type]) && _relevance.Concerns(block))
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
            if (!SymbolEqualityComparer.Default.Equals(block.OwningSymbol.ContainingType, type))
            {
                return;
            }

            if (block is { OwningSymbol: IFieldSymbol field, OperationBlocks: [IFieldInitializerOperation initializer] })
            {
                project.Mentions.Keep(field, initializer);
            }

            if (_relevance.Concerns(block))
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
}
