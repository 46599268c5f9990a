using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>The locals, the parameters and the local functions of one member.</summary>
internal sealed class Variables
{
    /// <summary>Each step of following a value is bounded, because code with errors can define a local by itself.</summary>
    private const int MostSteps = 16;

    private const int MostSearched = 16;

    private readonly ISymbol _member;
    private readonly Dictionary<ISymbol, Variable> _variables = new(SymbolEqualityComparer.Default);
    private readonly List<Variable> _first = [];
    private readonly List<ILocalFunctionOperation> _functions = [];
    private bool _hasFunctions;

    public Variables(ISymbol member, IReadOnlyList<IOperation> blocks)
    {
        _member = member;
        foreach (IOperation block in blocks)
        {
            new Gathering(this).Finds(block);
        }
    }

    /// <summary>Those of its lambdas too.</summary>
    public List<IReturnOperation> Returns { get; } = [];

    public bool HasGoto { get; private set; }

    public bool HasYield { get; private set; }

    public bool HasUsingDeclaration { get; private set; }

    /// <summary>The parameter of the extension block that the member is in, if it uses that.</summary>
    public IParameterSymbol? Receiver { get; private set; }

    /// <summary>Whether something is stored in this variable or element, or a reference to it is handed out.</summary>
    public static bool IsWritten(IOperation reference) =>
        reference.Parent is { } user
        && user.Kind switch
        {
            OperationKind.SimpleAssignment
            or OperationKind.CompoundAssignment
            or OperationKind.CoalesceAssignment
            or OperationKind.DeconstructionAssignment => ((IAssignmentOperation)user).Target == reference || IsAliased(reference),
            OperationKind.Increment or OperationKind.Decrement => true,
            OperationKind.Argument => ((IArgumentOperation)user).Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            OperationKind.Tuple or OperationKind.DeclarationExpression => IsWritten(user),
            OperationKind.Invocation or OperationKind.PropertyReference => ExtensionBlocks.MayChange(reference),
            OperationKind.Conversion or OperationKind.Binary => false,
            _ => IsAliased(reference),
        };

    public static ISymbol? SymbolOf(IOperation? operation) =>
        operation?.Kind switch
        {
            OperationKind.LocalReference => ((ILocalReferenceOperation)operation).Local,
            OperationKind.ParameterReference => ((IParameterReferenceOperation)operation).Parameter,
            OperationKind.Argument => ((IArgumentOperation)operation).Parameter,
            OperationKind.FieldInitializer => ((IFieldInitializerOperation)operation).InitializedFields.FirstOrDefault(),
            OperationKind.PropertyInitializer => ((IPropertyInitializerOperation)operation).InitializedProperties.FirstOrDefault(),
            _ => (operation as IMemberReferenceOperation)?.Member,
        };

    /// <summary>The innermost lambda or local function around an operation, if any.</summary>
    public static IOperation? FunctionOf(IOperation? operation)
    {
        while (operation is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
        {
            operation = operation.Parent;
        }

        return operation;
    }

    public static bool IsAliased(IOperation reference) =>
        reference.Parent is IAddressOfOperation || reference.Syntax.Parent is RefExpressionSyntax;

    public ILocalFunctionOperation? Function(IMethodSymbol symbol) =>
        _functions.Find(function => SymbolEqualityComparer.Default.Equals(function.Symbol, symbol));

    public Variable Of(ISymbol symbol) => Find(symbol) ?? new(symbol, _member);

    /// <summary>Where a value comes from, past implicit conversions, <c>?.</c> and locals that are given only one value.</summary>
    public IOperation? Origin(IOperation? operation)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            IOperation? source = operation?.Kind switch
            {
                OperationKind.Conversion when operation is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion =>
                    conversion.Operand,
                OperationKind.LocalReference when operation is ILocalReferenceOperation { Local: { IsRef: false } local } => Of(
                    local
                ).OnlyValue,
                OperationKind.ConditionalAccessInstance => Tested(operation),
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

    /// <summary>What stands before the <c>?.</c>.</summary>
    public static IOperation? Tested(IOperation instance)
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

    private void Note(IOperation operation, OperationKind kind)
    {
        switch (kind)
        {
            case OperationKind.VariableDeclarator when operation is IVariableDeclaratorOperation declarator:
                Add(declarator.Symbol).Declarator = declarator;
                break;
            case OperationKind.LocalReference or OperationKind.ParameterReference:
                IOperation? function = _hasFunctions ? FunctionOf(operation) : null;
                Add(SymbolOf(operation)!)
                    .AddUse(operation, (function as IAnonymousFunctionOperation)?.Symbol ?? (function as ILocalFunctionOperation)?.Symbol);
                break;
            case OperationKind.LocalFunction:
                _functions.Add((ILocalFunctionOperation)operation);
                _hasFunctions = true;
                break;
            case OperationKind.AnonymousFunction:
                _hasFunctions = true;
                break;
            case OperationKind.Return:
                Returns.Add((IReturnOperation)operation);
                break;
            case OperationKind.Branch:
                HasGoto |= ((IBranchOperation)operation).BranchKind == BranchKind.GoTo;
                break;
            case OperationKind.UsingDeclaration:
                HasUsingDeclaration = true;
                break;
            case OperationKind.YieldReturn or OperationKind.YieldBreak:
                HasYield = true;
                break;
        }
    }

    /// <summary>Most members have few variables, and comparing references is far cheaper than Roslyn's hash and equality.</summary>
    private Variable? Find(ISymbol symbol)
    {
        foreach (Variable early in _first)
        {
            if (ReferenceEquals(early.Symbol, symbol))
            {
                return early;
            }
        }

        return _variables.TryGetValue(symbol, out Variable? variable) ? variable : null;
    }

    private Variable Add(ISymbol symbol)
    {
        Variable? variable = Find(symbol);
        if (variable is null)
        {
            _variables.Add(symbol, variable = new(symbol, _member));
            if (_first.Count < MostSearched)
            {
                _first.Add(variable);
            }

            Receiver = symbol is IParameterSymbol parameter && ExtensionBlocks.Declare(parameter) ? parameter : Receiver;
        }

        return variable;
    }

    /// <summary>It finds nothing, and so sees all.</summary>
    private readonly struct Gathering(Variables variables) : ISearch
    {
        public bool IsMetBy(IOperation operation, OperationKind kind)
        {
            variables.Note(operation, kind);
            return false;
        }
    }
}
