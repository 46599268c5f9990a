using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Rules;
using Registers.Generator.Analyzers.Tracing;

namespace Registers.Generator.Analyzers;

/// <summary>Reports register mistakes that the types cannot rule out. This class picks the members to trace, and hands each operation to the rules.</summary>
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
            Usage.ReadThenWrite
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
                var tracer = new Tracer(project, Check);

                // A callback for each operation costs more than this walk does.
                start.RegisterOperationBlockAction(block =>
                {
                    var code = new Code(block.OwningSymbol, block.OperationBlocks);
                    if (code.Operations.Exists(operation => Concerns(project, code.Owner, operation)))
                    {
                        tracer.Analyze(code).ToList().ForEach(block.ReportDiagnostic);
                    }
                });
            }
        });
    }

    /// <summary>Most code has nothing to do with registers, and is not traced.</summary>
    private static bool Concerns(ProjectCode project, ISymbol member, IOperation operation) =>
        operation.Kind switch
        {
            OperationKind.Invocation => ((IInvocationOperation)operation).TargetMethod is var method
                && (
                    project.Chips.IsOurs(method.ContainingType)
                    || project.MaySend(method)
                    || (method.IsAbstract && project.IsUsers(method) && project.HoldsDevice(member.ContainingType))
                ),
            OperationKind.PropertyReference => project.Chips.IsOurs(((IPropertyReferenceOperation)operation).Property.ContainingType),
            OperationKind.ObjectCreation or OperationKind.With => project.Chips.IsOurs(operation.Type),
            OperationKind.Conversion => !operation.IsImplicit && project.Chips.IsOurs(operation.Type),
            _ => false,
        };

    private static void Check(Trace trace, IOperation operation)
    {
        switch (operation.Kind)
        {
            case OperationKind.Invocation:
                CheckCall(trace, (IInvocationOperation)operation);
                break;
            case OperationKind.ObjectCreation:
                AddressRule.CheckCreation(trace, (IObjectCreationOperation)operation);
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
