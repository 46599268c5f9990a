using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>The operations of one member. A helper's are gathered once, for all its callers.</summary>
internal sealed class Code(ISymbol owner, IReadOnlyList<IOperation> blocks)
{
    private Variables? _variables;

    public ISymbol Owner => owner;

    public IReadOnlyList<IOperation> Blocks => blocks;

    public Variables Variables => _variables ??= new(owner, blocks);

    /// <summary>What is wrong in it whoever calls it, once that has been asked for.</summary>
    public List<Finding>? OwnFindings { get; set; }
}
