using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>A local or a parameter, and how its member uses it, wherever in the member that is.</summary>
/// <param name="symbol">Its declaration.</param>
/// <param name="member">The member.</param>
internal sealed class Variable(ISymbol symbol, ISymbol member)
{
    private bool _isCaptured;
    private int _writes;

    public ISymbol Symbol => symbol;

    public ISymbol Member => member;

    public Slot Slot => new(this, null);

    public IVariableDeclaratorOperation? Declarator { get; set; }

    public List<IOperation> References { get; } = [];

    /// <summary>Whether it is the parameter of a primary constructor, which to the other members is a field.</summary>
    public bool IsField { get; } =
        symbol is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } constructor }
        && !SymbolEqualityComparer.Default.Equals(constructor, member);

    /// <summary>Whether it changes only where its own code says so: not through a reference, nor in a lambda or a local function.</summary>
    public bool IsTracked { get; private set; } =
        symbol is ILocalSymbol { IsRef: false } or IParameterSymbol { RefKind: RefKind.None or RefKind.In };

    /// <summary>Whether a read has found that its declaration tells nothing of its value: that is no buffer, no device and no owner of one.</summary>
    public bool IsOpaque { get; set; }

    public bool IsReassigned => _writes > 0;

    /// <summary>Whether a lambda or a local function may change the elements of the buffer in it.</summary>
    public bool LendsElements => _isCaptured && !IsOnlyRead;

    /// <summary>Whether it is declared with a new buffer, whose elements nothing changes.</summary>
    public bool IsConstantBuffer => !IsReassigned && Buffers.IsFresh(Declarator?.GetVariableInitializer()?.Value) && IsOnlyRead;

    /// <summary>The compiler sees to it that a local without an initializer is assigned before it is used. One that starts as null is no use until then.</summary>
    public IOperation? OnlyValue =>
        Declarator?.GetVariableInitializer() is { Value: { ConstantValue: not { HasValue: true, Value: null } } initial }
            ? (IsReassigned ? null : initial)
        : _writes == 1 && Declarator?.Parent is IVariableDeclarationOperation
            ? (References.Find(Variables.IsWritten).Parent as ISimpleAssignmentOperation)?.Value
        : null;

    private bool IsOnlyRead => References.TrueForAll(use => BufferUse.OnlyReads(use, (_, _) => false));

    public bool IsAssignedIn(SyntaxNode statement) =>
        References.Exists(use => statement.Span.Contains(use.Syntax.Span) && Variables.IsWritten(use));

    /// <param name="reference">A mention of it.</param>
    /// <param name="function">The lambda or local function that this is in, if any.</param>
    public void AddUse(IOperation reference, ISymbol? function)
    {
        bool isCaptured = function is not null && !SymbolEqualityComparer.Default.Equals(function, symbol.ContainingSymbol);
        References.Add(reference);
        _isCaptured |= isCaptured;
        if (Variables.IsWritten(reference))
        {
            _writes++;
            IsTracked &= !isCaptured && !Variables.IsAliased(reference);
        }
    }
}
