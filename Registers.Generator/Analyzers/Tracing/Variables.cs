using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Tracing;

/// <summary>How the locals and the parameters of one member are used, wherever in it that is.</summary>
internal sealed class Variables
{
    /// <summary>Each step of following a value is bounded, because code with errors can define a local by itself.</summary>
    private const int MostSteps = 16;

    private static readonly Uses Unused = new();

    private readonly Dictionary<ISymbol, Uses> _uses = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<IMethodSymbol, ILocalFunctionOperation> _functions = new(SymbolEqualityComparer.Default);

    public Variables(List<IOperation> operations)
    {
        bool hasFunctions = false;
        foreach (IOperation operation in operations)
        {
            switch (operation.Kind)
            {
                case OperationKind.VariableDeclarator:
                    Add(((IVariableDeclaratorOperation)operation).Symbol).Declarator = (IVariableDeclaratorOperation)operation;
                    break;
                case OperationKind.LocalReference or OperationKind.ParameterReference:
                    AddUse(operation, hasFunctions);
                    break;
                case OperationKind.LocalFunction:
                    _functions[((ILocalFunctionOperation)operation).Symbol] = (ILocalFunctionOperation)operation;
                    hasFunctions = true;
                    break;
                case OperationKind.AnonymousFunction:
                    hasFunctions = true;
                    break;
                case OperationKind.Branch:
                    HasGoto |= ((IBranchOperation)operation).BranchKind == BranchKind.GoTo;
                    break;
                case OperationKind.YieldReturn or OperationKind.YieldBreak:
                    HasYield = true;
                    break;
            }
        }
    }

    public bool HasGoto { get; }

    public bool HasYield { get; }

    /// <summary>The parameter of the extension block that the member is in, if it uses that.</summary>
    public IParameterSymbol? Receiver { get; private set; }

    /// <summary>Whether something is stored in this variable or element, or a reference to it is handed out.</summary>
    public static bool IsWritten(IOperation reference) =>
        reference.Parent switch
        {
            IAssignmentOperation assignment when assignment.Target == reference => true,
            IIncrementOrDecrementOperation => true,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => true,
            ITupleOperation or IDeclarationExpressionOperation => IsWritten(reference.Parent),
            _ => IsAliased(reference) || ExtensionBlocks.MayChange(reference),
        };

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

    /// <summary>The innermost lambda or local function around an operation, if any.</summary>
    public static IOperation? FunctionOf(IOperation? operation)
    {
        while (operation is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
        {
            operation = operation.Parent;
        }

        return operation;
    }

    public ILocalFunctionOperation? Function(IMethodSymbol symbol) =>
        _functions.TryGetValue(symbol, out ILocalFunctionOperation? found) ? found : null;

    public bool IsReassigned(ISymbol variable) => Of(variable).Writes > 0;

    /// <summary>Whether it changes only where its own code says so: not through a reference, nor in a lambda or a local function.</summary>
    public bool IsTracked(ISymbol variable) =>
        variable is ILocalSymbol { IsRef: false } or IParameterSymbol { RefKind: RefKind.None or RefKind.In }
        && !Of(variable).ChangesUnseen;

    /// <summary>Whether a lambda or a local function may change the elements of the buffer in it.</summary>
    public bool LendsElements(ISymbol variable) => Of(variable).IsCaptured && !IsOnlyRead(variable);

    /// <summary>Whether it is declared with a new buffer, whose elements nothing changes.</summary>
    public bool IsConstantBuffer(ISymbol variable) =>
        !IsReassigned(variable) && Buffers.IsFresh(Of(variable).Declarator?.GetVariableInitializer()?.Value) && IsOnlyRead(variable);

    public IReadOnlyList<IOperation> ReferencesTo(ISymbol variable) => Of(variable).References;

    /// <summary>Where a value comes from, past implicit conversions, <c>?.</c> and locals that are given only one value.</summary>
    public IOperation? Origin(IOperation? operation)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            IOperation? source = operation switch
            {
                IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion => conversion.Operand,
                ILocalReferenceOperation { Local: { IsRef: false } local } => OnlyValueOf(Of(local)),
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

    private static bool IsAliased(IOperation reference) =>
        reference.Parent is IAddressOfOperation || reference.Syntax.Parent is RefExpressionSyntax;

    /// <summary>The compiler sees to it that a local without an initializer is assigned before it is used.</summary>
    private static IOperation? OnlyValueOf(Uses uses) =>
        uses.Declarator?.GetVariableInitializer() is { } initializer ? (uses.Writes == 0 ? initializer.Value : null)
        : uses is { Writes: 1, Declarator.Parent: IVariableDeclarationOperation }
            ? (uses.References.Find(IsWritten).Parent as ISimpleAssignmentOperation)?.Value
        : null;

    private bool IsOnlyRead(ISymbol variable) => Of(variable).References.TrueForAll(use => BufferUse.OnlyReads(use, (_, _) => false));

    private void AddUse(IOperation reference, bool mayBeCaptured)
    {
        ISymbol variable = SymbolOf(reference)!;
        IOperation? function = mayBeCaptured ? FunctionOf(reference) : null;
        ISymbol? user = (function as IAnonymousFunctionOperation)?.Symbol ?? (function as ILocalFunctionOperation)?.Symbol;
        (Uses uses, bool isWritten) = (Add(variable), IsWritten(reference));
        bool isCaptured = user is not null && !SymbolEqualityComparer.Default.Equals(user, variable.ContainingSymbol);
        Receiver = variable is IParameterSymbol parameter && ExtensionBlocks.Declare(parameter) ? parameter : Receiver;
        uses.References.Add(reference);
        uses.Writes += isWritten ? 1 : 0;
        uses.IsCaptured |= isCaptured;
        uses.ChangesUnseen |= isWritten && (isCaptured || IsAliased(reference));
    }

    private Uses Of(ISymbol variable) => _uses.TryGetValue(variable, out Uses? uses) ? uses : Unused;

    private Uses Add(ISymbol variable) => _uses.TryGetValue(variable, out Uses? uses) ? uses : _uses[variable] = new Uses();

    private sealed class Uses
    {
        public IVariableDeclaratorOperation? Declarator { get; set; }

        public List<IOperation> References { get; } = [];

        public int Writes { get; set; }

        public bool IsCaptured { get; set; }

        public bool ChangesUnseen { get; set; }
    }
}
