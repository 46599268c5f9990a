using Microsoft.CodeAnalysis;

namespace Registers.Generator.Analyzers.Tracing;

/// <summary>The operations of one member. A helper's are gathered once, for all its callers.</summary>
internal sealed class Code(ISymbol owner, IReadOnlyList<IOperation> blocks)
{
    private Variables? _variables;

    public ISymbol Owner => owner;

    public IReadOnlyList<IOperation> Blocks => blocks;

    public Variables Variables => _variables ??= new(Flatten());

    /// <summary>What is wrong in it whoever calls it, once that has been asked for.</summary>
    public List<Finding>? OwnFindings { get; set; }

    /// <summary>Every operation, parents first.</summary>
    private List<IOperation> Flatten()
    {
        var operations = new List<IOperation>(32);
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
