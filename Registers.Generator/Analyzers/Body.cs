using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Proofs;

namespace Registers.Generator.Analyzers;

/// <summary>The code of one member while it is analyzed.</summary>
internal sealed class Body(OperationBlockAnalysisContext context, KnownChips chips)
{
    private Locals? _locals;
    private HashSet<(SyntaxNode, string)>? _reported;

    public KnownChips Chips => chips;

    /// <summary>Every operation, parents first.</summary>
    public List<IOperation> Operations { get; } = Flatten(context.OperationBlocks);

    /// <summary>Most code has nothing to do with registers, so these are gathered only when a rule asks.</summary>
    public Locals Locals => _locals ??= new Locals(Operations);

    public static ISymbol? SymbolOf(IOperation? operation) =>
        operation switch
        {
            IMemberReferenceOperation member => member.Member,
            IParameterReferenceOperation parameter => parameter.Parameter,
            ILocalReferenceOperation local => local.Local,
            IArgumentOperation argument => argument.Parameter,
            IFieldInitializerOperation { InitializedFields: [var field] } => field,
            IPropertyInitializerOperation { InitializedProperties: [var property] } => property,
            _ => null,
        };

    /// <summary>The value for a parameter, wherever a named argument has put it.</summary>
    public static IOperation? Argument(ImmutableArray<IArgumentOperation> arguments, int ordinal)
    {
        foreach (IArgumentOperation argument in arguments)
        {
            if (argument.Parameter?.Ordinal == ordinal)
            {
                return argument.Value;
            }
        }

        return null;
    }

    /// <summary>The innermost lambda or local function around an operation, if any.</summary>
    public static IOperation? FunctionOf(IOperation? operation)
    {
        while (operation is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
        {
            operation = operation.Parent;
        }

        return operation;
    }

    /// <summary>Reports a fault once, however many calls use the value that has it.</summary>
    public void Report(DiagnosticDescriptor kind, SyntaxNode at, string message, params (string Key, object? Value)[] fix)
    {
        if ((_reported ??= []).Add((at, message)))
        {
            ImmutableDictionary<string, string?> properties = fix.Where(item => item.Value is not null)
                .ToImmutableDictionary(item => item.Key, item => (string?)Convert.ToString(item.Value, CultureInfo.InvariantCulture));
            context.ReportDiagnostic(Diagnostic.Create(kind, at.GetLocation(), properties, message));
        }
    }

    private static List<IOperation> Flatten(ImmutableArray<IOperation> blocks)
    {
        var operations = new List<IOperation>(128);
        operations.AddRange(blocks);
        for (int i = 0; i < operations.Count; i++)
        {
            foreach (IOperation child in operations[i].ChildOperations)
            {
                operations.Add(child);
            }
        }

        return operations;
    }
}
