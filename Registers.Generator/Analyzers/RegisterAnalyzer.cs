using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Rules;
using Registers.Generator.Diagnostics;

namespace Registers.Generator.Analyzers;

/// <summary>Reports register mistakes that the types cannot rule out. One pass over each body feeds all the rules.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RegisterAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        Catalog.FixedBits, Catalog.NoAccess, Catalog.ReservedMode, Catalog.StrayBurst, Catalog.OutOfRange, Catalog.BadAddress, Catalog.DiscardedCopy);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            if (KnownChips.In(start.Compilation) is { } chips)
            {
                start.RegisterOperationBlockAction(block => Analyze(new Body(block, chips)));
            }
        });
    }

    private static void Analyze(Body body)
    {
        foreach (IOperation operation in body.Operations())
        {
            switch (operation.Kind)
            {
                case OperationKind.Invocation:
                    Analyze(body, (IInvocationOperation)operation);
                    break;
                case OperationKind.SimpleAssignment:
                    var assignment = (ISimpleAssignmentOperation)operation;
                    ValueRule.CheckAssignment(body, assignment);
                    AddressRule.CheckStore(body, Body.SymbolOf(assignment.Target), assignment.Value);
                    break;
                case OperationKind.PropertyReference:
                    RangeRule.CheckIndexer(body, (IPropertyReferenceOperation)operation);
                    break;
                case OperationKind.Conversion:
                    WireRule.CheckCast(body, (IConversionOperation)operation);
                    break;
                case OperationKind.ObjectCreation:
                    AddressRule.CheckCreation(body, (IObjectCreationOperation)operation);
                    break;
                case OperationKind.FieldInitializer:
                    var field = (IFieldInitializerOperation)operation;
                    AddressRule.CheckStore(body, field.InitializedFields.FirstOrDefault(), field.Value);
                    break;
                case OperationKind.PropertyInitializer:
                    var property = (IPropertyInitializerOperation)operation;
                    AddressRule.CheckStore(body, property.InitializedProperties.FirstOrDefault(), property.Value);
                    break;
                case OperationKind.Argument:
                    var argument = (IArgumentOperation)operation;
                    AddressRule.CheckStore(body, argument.Parameter, argument.Value);
                    break;
                case OperationKind.ExpressionStatement:
                    DiscardRule.Check(body, (IExpressionStatementOperation)operation);
                    break;
            }
        }
    }

    private static void Analyze(Body body, IInvocationOperation call)
    {
        switch (call.TargetMethod.Name)
        {
            case "Write" or "WriteByte" or "WriteRead" or "WriteRaw" or "Read" or "ReadRaw" or "Modify":
                WireRule.CheckCall(body, call);
                ValueRule.CheckCall(body, call);
                break;
            case "I2cAddress" or "Open" or "Add":
                AddressRule.CheckCall(body, call);
                break;
            default:
                RangeRule.CheckCall(body, call);
                break;
        }
    }
}
