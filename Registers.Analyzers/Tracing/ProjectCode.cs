using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;

namespace Registers.Analyzers.Tracing;

/// <summary>The code of one compilation, bound when a trace first needs it. An edit anywhere makes a new compilation, so nothing here goes stale.</summary>
internal sealed class ProjectCode
{
    /// <summary>The characters of the longest method that is followed although it has no device at hand.</summary>
    private const int LongestPlainHelper = 2000;

    private readonly Compilation _compilation;
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = [];
    private readonly ConcurrentDictionary<IMethodSymbol, Code?> _code = new(SymbolEqualityComparer.Default);

    /// <summary>For each depth of members within members, whether a type has a device there or above.</summary>
    private readonly SymbolCache<ITypeSymbol, bool>[] _holdsDevice;
    private readonly SymbolCache<ISymbol, bool> _isUsers;
    private readonly SymbolCache<ISymbol, bool> _isInSystem = new(symbol => Framework.RootOf(symbol.ContainingNamespace) == "System");
    private readonly SymbolCache<IPropertySymbol, bool> _isStorage;

    public ProjectCode(Compilation compilation, KnownChips chips)
    {
        (_compilation, Chips) = (compilation, chips);
        (Mentions, Members) = (new(this, compilation), new(this));
        (_isUsers, _isStorage) = (new(IsDeclaredHere), new(HasNoCode));
        _holdsDevice = [.. Enumerable.Range(0, 3).Select(depth => new SymbolCache<ITypeSymbol, bool>(type => HoldsDevice(type, depth)))];
    }

    public KnownChips Chips { get; }

    public Mentions Mentions { get; }

    public Members Members { get; }

    /// <summary>Whether it is declared in this project, and not by a schema.</summary>
    public bool IsUsers(ISymbol symbol) => _isUsers[symbol];

    public bool IsInSystemNamespace(ISymbol symbol) => _isInSystem[symbol];

    /// <summary>Whether a method has a device or a chip at hand, or makes one or a value for it. Only such a one is worth binding for its own sake.</summary>
    public bool MaySend(IMethodSymbol method) =>
        IsUsers(method)
        && (
            HoldsDevice(method.ContainingType)
            || ExtensionBlocks.Declare(method)
            || Chips.CanBeJudged(method.ReturnType)
            || method.Parameters.Any(parameter => Chips.CanBeJudged(parameter.Type) || HoldsDevice(parameter.Type))
        );

    /// <summary>Whether one of the project's types has a member that is a device or a chip, or that has such a member.</summary>
    public bool HoldsDevice(ITypeSymbol? type) => type is not null && _holdsDevice[^1][type];

    /// <summary>Whether a property is only a field in disguise.</summary>
    public bool IsStorage(IPropertySymbol property) => _isStorage[property];

    /// <summary>The code that a call is sure to run, if it is worth following.</summary>
    /// <param name="target">The method that is named.</param>
    /// <param name="receiver">The object whose type picks among overrides, or null if the call is not virtual.</param>
    /// <param name="isInHelper">Whether a helper makes the call, in which any small method may be a guard.</param>
    public Code? HelperFor(IMethodSymbol target, Value? receiver, bool isInHelper)
    {
        if (receiver is not Instance && !IsUsers(target))
        {
            return null;
        }

        IMethodSymbol? method =
            receiver is null
            || target
                is { IsVirtual: false, IsAbstract: false, IsOverride: false }
                    or { IsSealed: true }
                    or { ContainingType.IsSealed: true }
                ? target
            : receiver is Instance { Construction: { IsExact: true, Type: var type } } ? Override(type, target)
            : null;
        if (method is null || !IsUsers(method) || method.ReturnsByRef || method.IsConditional)
        {
            return null;
        }

        method = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        bool isPlainHelper =
            method.DeclaringSyntaxReferences is [{ Span.Length: <= LongestPlainHelper }]
            && (
                isInHelper
                || Arithmetic.PositiveBits(method.ReturnType) != 0
                || Buffers.IsBuffer(method.ReturnType)
                || method.Parameters.Any(parameter => Buffers.IsBuffer(parameter.Type))
            );
        return isPlainHelper || MaySend(method) ? CodeOf(method) : null;
    }

    /// <summary>Keeps a method's body that the compiler has bound, for its callers.</summary>
    public Code Keep(Code code) =>
        code is { Owner: IMethodSymbol { MethodKind: not MethodKind.Constructor } method, Blocks: [IBlockOperation] }
            ? _code.GetOrAdd(method, code) ?? code
            : code;

    public Code? CodeOf(IMethodSymbol method) =>
        _code.GetOrAdd(
            method,
            _ =>
                method.DeclaringSyntaxReferences is [var reference]
                && OperationOf(reference.GetSyntax()) is { } body and (IMethodBodyBaseOperation or IBlockOperation)
                    ? new Code(method, [body])
                    : null
        );

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "A helper may be in another file.")]
    public IOperation? OperationOf(SyntaxNode node) =>
        _models.GetOrAdd(node.SyntaxTree, tree => _compilation.GetSemanticModel(tree)).GetOperation(node);

    private static IMethodSymbol? Override(INamedTypeSymbol? type, IMethodSymbol target)
    {
        if (target.ContainingType.TypeKind == TypeKind.Interface)
        {
            return
                type?.FindImplementationForInterfaceMember(target) is IMethodSymbol implementation
                && implementation.ContainingType.TypeKind != TypeKind.Interface
                ? Override(type, implementation)
                : null;
        }

        for (; type is not null; type = type.BaseType)
        {
            foreach (IMethodSymbol candidate in type.GetMembers(target.Name).OfType<IMethodSymbol>())
            {
                for (IMethodSymbol? overridden = candidate; overridden is not null; overridden = overridden.OverriddenMethod)
                {
                    if (SymbolEqualityComparer.Default.Equals(overridden.OriginalDefinition, target.OriginalDefinition))
                    {
                        return candidate;
                    }
                }
            }
        }

        return null;
    }

    private bool IsDeclaredHere(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences is [{ SyntaxTree: var tree }, ..]
        && !tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal)
        && SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, _compilation.Assembly);

    private bool HasNoCode(IPropertySymbol property) =>
        IsUsers(property)
        && property
            is { IsVirtual: false, IsAbstract: false, IsOverride: false, IsIndexer: false, DeclaringSyntaxReferences: [var reference] }
        && reference.GetSyntax() switch
        {
            PropertyDeclarationSyntax { AccessorList: { } list } declaration => !declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
                && list.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }),
            var other => other is ParameterSyntax,
        };

    /// <summary>Whether it is a device or a chip, or an array, a list or the like of them.</summary>
    private bool HasTargets(ITypeSymbol type) =>
        Chips.IsTarget((type as IArrayTypeSymbol)?.ElementType ?? type)
        || (type is INamedTypeSymbol { IsGenericType: true } generic && generic.TypeArguments.Any(Chips.IsTarget));

    private bool HoldsDevice(ITypeSymbol? type, int depth)
    {
        bool Is(ITypeSymbol member) =>
            HasTargets(member) || (depth > 0 && member is INamedTypeSymbol && IsUsers(member) && _holdsDevice[depth - 1][member]);

        for (; type is { TypeKind: not TypeKind.Enum } && IsUsers(type); type = type.BaseType)
        {
            foreach (ISymbol member in type.GetMembers())
            {
                if (
                    member switch
                    {
                        IFieldSymbol field => Is(field.Type),
                        IMethodSymbol { MethodKind: MethodKind.Constructor } constructor => constructor.Parameters.Any(parameter =>
                            HasTargets(parameter.Type)
                        ),
                        IPropertySymbol property => HasTargets(property.Type),
                        _ => false,
                    }
                )
                {
                    return true;
                }
            }
        }

        return false;
    }
}
