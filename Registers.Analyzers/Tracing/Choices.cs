using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Evaluates the expressions that choose, and the patterns that they choose by.</summary>
internal static class Choices
{
    /// <summary>Null for an operation that is no choice.</summary>
    public static Value? EvaluateChoice(this Trace trace, IOperation operation) =>
        operation switch
        {
            IConditionalOperation choice => trace.Choose(
                new(() => trace.Evaluate(choice.Condition), () => trace.Evaluate(choice.WhenTrue)),
                new(null, () => trace.Evaluate(choice.WhenFalse))
            ),
            ISwitchExpressionOperation choice => Switch(trace, choice),
            IIsPatternOperation test => trace.Matches(trace.Evaluate(test.Value), test.Value, test.Pattern),
            IConditionalAccessOperation access => UnlessNull(
                trace,
                access.Operation,
                _ => trace.Evaluate(access.WhenNotNull),
                () => Value.Unknown
            ),
            ICoalesceOperation choice => UnlessNull(
                trace,
                choice.Value,
                value => Arithmetic.Converted(value, choice.Type),
                () => trace.Evaluate(choice.WhenNull)
            ),
            ICoalesceAssignmentOperation assignment => UnlessNull(
                trace,
                assignment.Target,
                value => value,
                () => Forget(trace, assignment.Value)
            ),
            _ => null,
        };

    public static Value IsNull(Value value) =>
        value switch
        {
            Null => Value.Of(true),
            Integer or Real or View { Storage.IsShared: false } => Value.Of(false),
            _ => value.IsDerived ? Value.Derived : Value.Unknown,
        };

    public static Value MatchesAny(this Trace trace, Value value, IOperation tested, ImmutableArray<ICaseClauseOperation> clauses) =>
        clauses
            .Select(clause =>
                clause switch
                {
                    IDefaultCaseClauseOperation => Value.Of(true),
                    ISingleValueCaseClauseOperation single => Compare(trace, BinaryOperatorKind.Equals, value, tested, single.Value),
                    IPatternCaseClauseOperation pattern => Guarded(trace, trace.Matches(value, tested, pattern.Pattern), pattern.Guard),
                    _ => Value.Derived,
                }
            )
            .Aggregate((Value)Value.Of(false), Either);

    private static Value Matches(this Trace trace, Value value, IOperation tested, IPatternOperation pattern)
    {
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return Value.Of(true);
            case IConstantPatternOperation constant:
                return Compare(trace, BinaryOperatorKind.Equals, value, tested, constant.Value);
            case IRelationalPatternOperation relation:
                return Compare(trace, relation.OperatorKind, value, tested, relation.Value);
            case INegatedPatternOperation negated:
                return Not(trace.Matches(value, tested, negated.Pattern));
            case IBinaryPatternOperation both when trace.Depth < 100:
                trace.Depth++;
                (Value left, Value right) = (
                    trace.Matches(value, tested, both.LeftPattern),
                    trace.Matches(value, tested, both.RightPattern)
                );
                trace.Depth--;
                return both.OperatorKind == BinaryOperatorKind.Or ? Either(left, right) : Not(Either(Not(left), Not(right)));
            default:
                trace.Escape(value, tested.Type);
                trace.State.ForgetShared();
                foreach (IOperation part in pattern.DescendantsAndSelf())
                {
                    // The variables that it declares may have a value from an earlier turn of a loop.
                    if (
                        (
                            (part as IDeclarationPatternOperation)?.DeclaredSymbol
                            ?? (part as IRecursivePatternOperation)?.DeclaredSymbol
                            ?? (part as IListPatternOperation)?.DeclaredSymbol
                        ) is
                        { } variable
                    )
                    {
                        trace.State.Values.Remove(trace.Variables.Of(variable).Slot);
                    }
                }

                bool testsType = !SymbolEqualityComparer.Default.Equals(pattern.InputType, pattern.NarrowedType);
                return value is Device or Instance && testsType ? Value.Derived : trace.UnknownOf(tested);
        }
    }

    private static Value Compare(Trace trace, BinaryOperatorKind kind, Value value, IOperation tested, IOperation constant) =>
        trace.Combine(kind, (tested, value), (constant, trace.Evaluate(constant)), type: null, isChecked: false);

    private static Value Not(Value truth) => truth.AsTruth is { } known ? Value.Of(!known) : truth;

    private static Value Either(Value one, Value other) =>
        one.AsTruth == true || other.AsTruth == false ? one
        : other.AsTruth == true || one.AsTruth == false || other.IsDerived ? other
        : one;

    private static Value Guarded(Trace trace, Value matches, IOperation? guard)
    {
        Value passes = Value.Of(true);
        trace.Choose(new Arm(() => matches, () => passes = guard is null ? passes : trace.Evaluate(guard)));
        return Not(Either(Not(matches), Not(passes)));
    }

    private static Value Switch(Trace trace, ISwitchExpressionOperation choice)
    {
        Value value = trace.Evaluate(choice.Value);
        return trace.Choose([
            .. choice.Arms.Select(arm => new Arm(
                () => Guarded(trace, trace.Matches(value, choice.Value, arm.Pattern), arm.Guard),
                () => trace.Evaluate(arm.Value)
            )),
            new(null, trace.Throw),
        ]);
    }

    private static Value UnlessNull(Trace trace, IOperation tested, Func<Value, Value> present, Func<Value> absent)
    {
        Value value = trace.Evaluate(tested);
        return trace.Choose(new(() => IsNull(value), absent), new(null, () => present(value)));
    }

    private static Unknown Forget(Trace trace, IOperation stored)
    {
        trace.Escape(trace.Evaluate(stored), stored.Type);
        return Value.Derived;
    }
}
