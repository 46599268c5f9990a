using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG110: a new state, whose <c>Apply</c> writes 0 to each register that the schema gives no reset value.</summary>
internal static class NewStateRule
{
    private const int MostNamed = 8;

    public static void Check(Trace trace, IObjectCreationOperation creation)
    {
        if (creation.Type is not { Name: "State" } state || trace.Chips.Around(state) is not { } chip)
        {
            return;
        }

        List<IOperation> uses = UsesOf(trace, creation);
        if (uses.Exists(IsFilled))
        {
            return;
        }

        IEnumerable<IOperation> assignments = uses.Select(use => use.Parent?.Parent)
            .Concat(creation.Initializer?.Initializers.ToArray() ?? [])
            .OfType<IOperation>();
        HashSet<string?> assigned = [.. assignments.Select(AssignedName)];
        string[] zeroed =
        [
            .. state
                .GetMembers()
                .Where(member => !assigned.Contains(member.Name) && !assigned.Contains($"{member.Name}Code"))
                .Select(member => member.Generated("ZeroedAttribute")?.Get(0, ""))
                .OfType<string>(),
        ];
        if (zeroed.Length > 0)
        {
            string names =
                string.Join(", ", zeroed.Take(MostNamed)) + (zeroed.Length > MostNamed ? $" and {zeroed.Length - MostNamed} more" : "");
            trace.Report(
                Usage.ZeroedState,
                creation,
                $"Applying this state writes 0 to {names} on the {chip.Name}, because the schema has no 'reset' there; start from ReadState, or add a value or 'reset: unknown'"
            );
        }
    }

    /// <summary>The creation itself, and each mention of the local that it is declared into.</summary>
    private static List<IOperation> UsesOf(Trace trace, IOperation creation)
    {
        IOperation value = creation.Parent is IConversionOperation conversion ? conversion : creation;
        return value.Parent?.Parent is IVariableDeclaratorOperation declarator ? trace.Variables.Of(declarator.Symbol).References : [value];
    }

    private static bool IsFilled(IOperation use) =>
        (use.Parent is IConversionOperation conversion ? conversion : use).Parent
            is IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: "ReadState" or "CopyTo" } };

    private static string? AssignedName(IOperation operation) =>
        ((operation as ISimpleAssignmentOperation)?.Target as IPropertyReferenceOperation)?.Property.Name;
}
