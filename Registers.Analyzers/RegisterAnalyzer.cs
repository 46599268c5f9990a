using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Rules;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers;

/// <summary>Reports register mistakes that the types cannot rule out. This class hands each operation that is traced to the rules.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RegisterAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(
            Usage.FixedBits,
            Usage.NoAccess,
            Usage.ReservedMode,
            Usage.StrayBurst,
            Usage.OutOfRange,
            Usage.BadAddress,
            Usage.DiscardedCopy,
            Usage.ReadThenWrite,
            Usage.ZeroedState
        );

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            if (KnownChips.In(start.Compilation) is { } chips)
            {
                var project = new ProjectCode(start.Compilation, chips);
                new AnalysisOrder(project, new Tracer(project, Check)).Register(start);
            }
        });
    }

    private static void Check(Trace trace, IOperation operation)
    {
        switch (operation.Kind)
        {
            case OperationKind.Invocation:
                CheckCall(trace, (IInvocationOperation)operation);
                break;
            case OperationKind.ObjectCreation:
                AddressRule.CheckCreation(trace, (IObjectCreationOperation)operation);
                NewStateRule.Check(trace, (IObjectCreationOperation)operation);
                break;
            case OperationKind.SimpleAssignment:
                var assignment = (ISimpleAssignmentOperation)operation;
                ValueRule.CheckAssignment(trace, assignment);
                UnitRule.CheckAssignment(trace, assignment);
                AddressRule.CheckStore(trace, assignment.Target, assignment.Value);
                break;
            case OperationKind.With:
                DiscardRule.Check(trace, operation);
                break;
            case OperationKind.PropertyReference:
                RangeRule.CheckIndexer(trace, (IPropertyReferenceOperation)operation);
                break;
            case OperationKind.Conversion:
                ModeRule.CheckCast(trace, (IConversionOperation)operation);
                break;
            case OperationKind.FieldInitializer or OperationKind.PropertyInitializer:
                AddressRule.CheckStore(trace, operation, ((ISymbolInitializerOperation)operation).Value);
                break;
        }
    }

    private static void CheckCall(Trace trace, IInvocationOperation call)
    {
        AddressRule.CheckArguments(trace, call.Arguments);
        if (!trace.Chips.IsOurs(call.TargetMethod.ContainingType))
        {
            return;
        }

        WireRule.CheckCall(trace, call);
        UnitRule.CheckCall(trace, call);
        switch (call.TargetMethod.Name)
        {
            case "Write" or "Read" or "Modify":
                ModeRule.CheckBurst(trace, call);
                ValueRule.CheckCall(trace, call);
                ReadWriteRule.Check(trace, call);
                break;
            case "I2cAddress" or "Open" or "Add":
                AddressRule.CheckCall(trace, call);
                break;
            case "OpenGroup":
                AddressRule.CheckGroup(trace, call);
                break;
            case "FromRaw" or ['G', 'e', 't', ..] or ['W', 'i', 't', 'h', ..] when call.TargetMethod.ContainingType.IsValueType:
                RangeRule.CheckCall(trace, call);
                DiscardRule.Check(trace, call);
                break;
        }
    }
}
