using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Rules;

namespace Registers.Generator.Analyzers;

/// <summary>Reports register mistakes that the types cannot rule out. This class only hands each operation to the rules.</summary>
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
            Usage.DiscardedCopy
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
                // A callback for each operation costs more than this walk does.
                start.RegisterOperationBlockAction(block =>
                {
                    var body = new Body(block, chips);
                    foreach (IOperation operation in body.Operations)
                    {
                        Analyze(body, operation);
                    }
                });
            }
        });
    }

    private static void Analyze(Body body, IOperation operation)
    {
        switch (operation.Kind)
        {
            case OperationKind.Invocation:
                AnalyzeCall(body, (IInvocationOperation)operation);
                break;
            case OperationKind.ObjectCreation:
                AddressRule.CheckCreation(body, (IObjectCreationOperation)operation);
                break;
            case OperationKind.SimpleAssignment:
                var assignment = (ISimpleAssignmentOperation)operation;
                ValueRule.CheckAssignment(body, assignment);
                AddressRule.CheckStore(body, assignment.Target, assignment.Value);
                break;
            case OperationKind.With:
                DiscardRule.Check(body, operation);
                break;
            case OperationKind.PropertyReference:
                RangeRule.CheckIndexer(body, (IPropertyReferenceOperation)operation);
                break;
            case OperationKind.Conversion:
                WireRule.CheckCast(body, (IConversionOperation)operation);
                break;
            case OperationKind.FieldInitializer or OperationKind.PropertyInitializer:
                AddressRule.CheckStore(body, operation, ((ISymbolInitializerOperation)operation).Value);
                break;
        }
    }

    private static void AnalyzeCall(Body body, IInvocationOperation call)
    {
        AddressRule.CheckArguments(body, call.Arguments);
        switch (call.TargetMethod.Name)
        {
            case "Write" or "WriteByte" or "WriteRead" or "WriteRaw" or "Read" or "ReadRaw" or "Modify":
                WireRule.CheckCall(body, call);
                ValueRule.CheckCall(body, call);
                break;
            case "I2cAddress" or "Open" or "Add":
                AddressRule.CheckCall(body, call);
                break;
            case "FromRaw" or ['G', 'e', 't', ..] or ['W', 'i', 't', 'h', ..] when call.TargetMethod.ContainingType.IsValueType:
                RangeRule.CheckCall(body, call);
                DiscardRule.Check(body, call);
                break;
        }
    }
}
