using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Proofs;

/// <summary>
/// Works out what a buffer variable holds where it is used, by going back over the statements that certainly ran just before.
/// It stops at the first one that might have changed the buffer in a way that it cannot follow.
/// </summary>
internal sealed class FilledBuffer
{
    private const int MostStatements = 256;

    private readonly Body _body;
    private readonly IOperation _use;
    private readonly ILocalSymbol? _local;
    private readonly Dictionary<int, Item> _assigned = [];

    /// <summary>Whether only code that names the variable can change the buffer, so that other statements can be passed over.</summary>
    private readonly bool _isPrivate;

    /// <summary>From this index on, what earlier statements stored may have been overwritten.</summary>
    private int _knownBelow = int.MaxValue;

    private FilledBuffer(Body body, IOperation use)
    {
        (_body, _use, _local) = (body, use, (use as ILocalReferenceOperation)?.Local);
        _isPrivate = _local is not null && IsFresh(body.Locals.ValueOf(_local)) && body.Locals.AllUses(_local, StaysPrivate);
    }

    public static Contents ContentsAt(Body body, IOperation use, int depth)
    {
        var buffer = new FilledBuffer(body, use);
        Contents initial = buffer._local is { } local ? body.ContentsOf(body.Locals.ValueOf(local), depth) : Contents.Unknown;
        bool neverChanges =
            buffer._isPrivate && body.Locals.AllUses(buffer._local!, static reference => BufferUse.EffectOf(reference) == Effect.Reads);
        int known = neverChanges || buffer.GoBackToDeclaration() ? buffer._knownBelow : 0;
        List<Item> items = [.. initial.Items.Select((item, index) => index < known ? item : default)];

        // An element that was assigned exists, and so do all before it.
        foreach (
            KeyValuePair<int, Item> element in buffer._assigned.Where(element => !initial.IsWhole || element.Key < initial.Items.Count)
        )
        {
            items.AddRange(Enumerable.Repeat(default(Item), Math.Max(0, element.Key + 1 - items.Count)));
            items[element.Key] = element.Value;
        }

        return initial with
        {
            Items = items,
        };
    }

    private static bool IsFresh(IOperation? value) =>
        value switch
        {
            IConversionOperation conversion => IsFresh(conversion.Operand),
            IArrayCreationOperation or IArrayInitializerOperation => true,
            _ => value?.Syntax
                is CollectionExpressionSyntax
                    or StackAllocArrayCreationExpressionSyntax
                    or ImplicitStackAllocArrayCreationExpressionSyntax,
        };

    private static bool StaysPrivate(ILocalReferenceOperation reference) =>
        BufferUse.EffectOf(reference) switch
        {
            Effect.Reads => true,
            Effect.Writes => !IsCaptured(reference),
            _ => false,
        };

    private static bool IsCaptured(ILocalReferenceOperation reference)
    {
        IOperation? outer = Body.FunctionOf(reference);
        ISymbol? function = (outer as IAnonymousFunctionOperation)?.Symbol ?? (outer as ILocalFunctionOperation)?.Symbol;
        return function is not null && !SymbolEqualityComparer.Default.Equals(function, reference.Local.ContainingSymbol);
    }

    /// <summary>Whether an expression can run code that is out of sight.</summary>
    private static bool RunsCode(IOperation expression) =>
        expression
            .DescendantsAndSelf()
            .Any(part =>
                part switch
                {
                    IInvocationOperation => Buffers.Slicing(part) is null,
                    IPropertyReferenceOperation property => !Buffers.IsSpan(property.Instance?.Type),
                    IObjectCreationOperation or IAwaitOperation or IAssignmentOperation or IIncrementOrDecrementOperation => true,
                    _ => false,
                }
            );

    private bool GoBackToDeclaration()
    {
        int budget = MostStatements;
        for (IOperation inner = _use; inner.Parent is { } outer; inner = outer)
        {
            if (MayBeEnteredLater(outer, inner))
            {
                return false;
            }

            foreach (IOperation earlier in outer.ChildOperations.Reverse().SkipWhile(child => child != inner).Skip(1))
            {
                if (
                    earlier is IVariableDeclarationGroupOperation group
                    && _local is not null
                    && _body.Locals.DeclaratorOf(_local)?.Parent?.Parent == group
                )
                {
                    return (_isPrivate || (group.Declarations is [{ Declarators.Length: 1 }] && IsFresh(_body.Locals.ValueOf(_local))))
                        && !MayChange(group);
                }

                bool? afterAssignment = outer is IBlockOperation or ISwitchCaseOperation ? TakeAssignment(earlier) : null;
                if (budget-- == 0 || !(afterAssignment ?? CanPassOver(earlier, outer)))
                {
                    return false;
                }
            }
        }

        return false;
    }

    /// <summary>Whether a call, a jump, a loop or an exception can bring a change from further down to this part.</summary>
    private bool MayBeEnteredLater(IOperation outer, IOperation inner) =>
        outer switch
        {
            IAnonymousFunctionOperation or ILocalFunctionOperation or ILabeledOperation => true,
            ITryOperation guarded when guarded.Body == inner => false,
            ILoopOperation or ITryOperation or ISwitchOperation => !_isPrivate || MayChange(outer),
            _ => false,
        };

    /// <summary>Takes in <c>buffer[constant] = value;</c> and says whether to go on. Null for any other statement.</summary>
    private bool? TakeAssignment(IOperation statement)
    {
        if (
            statement is not IExpressionStatementOperation { Operation: ISimpleAssignmentOperation assignment }
            || BufferUse.ElementOf(assignment.Target) is not var (buffer, indexer)
            || !IsSame(buffer)
            || _body.Integer(indexer) is not (>= 0 and < Contents.Longest and var index)
        )
        {
            return null;
        }

        if (index < _knownBelow && !_assigned.ContainsKey(index))
        {
            _assigned.Add(index, new Item(assignment.Value));
        }

        return _isPrivate ? !MayChange(assignment.Value) : !RunsCode(assignment.Value);
    }

    private bool CanPassOver(IOperation earlier, IOperation outer)
    {
        if (!_isPrivate)
        {
            return outer is IInvocationOperation or IConditionalAccessOperation
                && (earlier is IPropertyReferenceOperation || !RunsCode(earlier));
        }

        foreach (IOperation part in earlier.DescendantsAndSelf())
        {
            _knownBelow =
                part is ILabeledOperation ? 0
                : Changes(part) ? Math.Min(_knownBelow, BufferUse.LowestWritten(_body, part))
                : _knownBelow;
        }

        return _knownBelow > 0;
    }

    private bool MayChange(IOperation code) => code.DescendantsAndSelf().Any(Changes);

    private bool Changes(IOperation part) => IsSame(part) && BufferUse.EffectOf(part) != Effect.Reads;

    private bool IsSame(IOperation other) =>
        SymbolEqualityComparer.Default.Equals(Body.SymbolOf(other), Body.SymbolOf(_use))
        && other.Kind == _use.Kind
        && !IsOfAnotherObject(other)
        && !IsOfAnotherObject(_use);

    private static bool IsOfAnotherObject(IOperation use) =>
        use is IFieldReferenceOperation { Instance: not (null or IInstanceReferenceOperation) };
}
