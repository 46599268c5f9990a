using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Proofs;

/// <summary>Where the locals of one body are declared and used.</summary>
internal sealed class Locals
{
    /// <summary>Each step of following a value is bounded, because code with errors can define a local by itself.</summary>
    public const int MostSteps = 16;

    private readonly Dictionary<ILocalSymbol, Uses> _uses = new(SymbolEqualityComparer.Default);

    public Locals(IEnumerable<IOperation> operations)
    {
        foreach (IOperation operation in operations)
        {
            if (operation is IVariableDeclaratorOperation declarator)
            {
                UsesOf(declarator.Symbol).Declarator = declarator;
            }
            else if (operation is ILocalReferenceOperation reference)
            {
                Uses uses = UsesOf(reference.Local);
                uses.References.Add(reference);
                uses.IsReassigned |= IsWritten(reference);
            }
        }
    }

    /// <summary>Whether something is stored in this variable or element, or a reference to it is handed out.</summary>
    public static bool IsWritten(IOperation reference) =>
        reference.Parent switch
        {
            IAssignmentOperation assignment when assignment.Target == reference => true,
            IIncrementOrDecrementOperation or IAddressOfOperation => true,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => true,
            ITupleOperation tuple => IsWritten(tuple),
            _ => reference.Syntax.Parent is RefExpressionSyntax,
        };

    /// <summary>The declaration of a local that keeps its first value, or null for any other.</summary>
    public IVariableDeclaratorOperation? DeclaratorOf(ILocalSymbol local) =>
        !local.IsRef && _uses.TryGetValue(local, out Uses? uses) && !uses.IsReassigned ? uses.Declarator : null;

    public IOperation? ValueOf(ILocalSymbol local) => DeclaratorOf(local)?.GetVariableInitializer()?.Value;

    /// <summary>The first value of a local that nothing but <c>++</c> changes.</summary>
    public IOperation? StartOfCounter(ILocalSymbol local) =>
        !local.IsRef && AllUses(local, static use => !IsWritten(use) || use.Parent?.Kind == OperationKind.Increment)
            ? UsesOf(local).Declarator?.GetVariableInitializer()?.Value
            : null;

    /// <summary>Tests all the uses of a local once, and keeps the answer.</summary>
    public bool AllUses(ILocalSymbol local, Func<ILocalReferenceOperation, bool> test)
    {
        Uses uses = UsesOf(local);
        if (!uses.Answers.TryGetValue(test, out bool answer))
        {
            uses.Answers[test] = answer = uses.References.TrueForAll(reference => test(reference));
        }

        return answer;
    }

    /// <summary>Where a value comes from, past implicit conversions, <c>?.</c> and locals that keep their first value.</summary>
    public IOperation? Origin(IOperation? operation)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            IOperation? source = operation switch
            {
                IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion => conversion.Operand,
                ILocalReferenceOperation reference => ValueOf(reference.Local),
                IConditionalAccessInstanceOperation instance => Tested(instance),
                _ => null,
            };
            if (source is null)
            {
                break;
            }

            operation = source;
        }

        return operation;
    }

    private static IOperation? Tested(IOperation instance)
    {
        for (IOperation inner = instance; inner.Parent is { } outer; inner = outer)
        {
            if (outer is IConditionalAccessOperation access && access.WhenNotNull == inner)
            {
                return access.Operation;
            }
        }

        return null;
    }

    private Uses UsesOf(ILocalSymbol local) => _uses.TryGetValue(local, out Uses? uses) ? uses : _uses[local] = new Uses();

    private sealed class Uses
    {
        public IVariableDeclaratorOperation? Declarator { get; set; }

        public bool IsReassigned { get; set; }

        public List<ILocalReferenceOperation> References { get; } = [];

        public Dictionary<Delegate, bool> Answers { get; } = [];
    }
}
