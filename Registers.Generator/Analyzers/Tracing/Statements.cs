using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Tracing;

/// <summary>Runs statements.</summary>
internal static class Statements
{
    /// <summary>Runs a statement, or an expression whose value is not needed.</summary>
    public static Value Run(this Trace trace, IOperation? operation) => trace.Evaluate(operation);

    /// <summary>Returns false for an operation that is no statement.</summary>
    public static bool TryRun(Trace trace, IOperation operation)
    {
        switch (operation)
        {
            case IBlockOperation block:
                RunAll(trace, block.Operations);
                if (block.Operations.Any(statement => statement.Kind == OperationKind.UsingDeclaration))
                {
                    trace.CleanUp();
                }

                break;
            case IUsingOperation scope:
                trace.Escape(trace.Evaluate(scope.Resources), scope.Resources.Type);
                trace.Run(scope.Body);
                trace.CleanUp();
                break;
            case IExpressionStatementOperation
            or IVariableDeclarationGroupOperation
            or IVariableDeclarationOperation
            or ILockOperation
            or IMethodBodyBaseOperation
            or IUsingDeclarationOperation
            or IEmptyOperation:
                RunAll(trace, operation.ChildOperations);
                break;
            case IVariableDeclaratorOperation declarator:
                IOperation? initial = declarator.GetVariableInitializer()?.Value;
                trace.SetVariable(declarator.Symbol, initial is null ? Value.Suspect : trace.Evaluate(initial), initial?.Type);
                break;
            case IReturnOperation { Kind: OperationKind.Return or OperationKind.YieldBreak } exit:
                Return(trace, exit);
                break;
            case IBranchOperation branch:
                trace.Exits++;
                trace.State.IsGuarded |= trace.IsStrict && branch.BranchKind == BranchKind.GoTo;
                trace.Jump(branch.BranchKind == BranchKind.GoTo ? trace.Frame : branch.Target);
                break;
            case ILabeledOperation labeled:
                EnterFromAnywhere(trace);
                trace.Run(labeled.Operation);
                break;
            case ILoopOperation loop:
                new Loop(trace, loop).Run();
                break;
            case ISwitchOperation choice:
                Switch(trace, choice);
                break;
            case ITryOperation guarded:
                Try(trace, guarded);
                break;
            case ILocalFunctionOperation function:
                trace.Running.Add(function.Symbol);
                trace.RunApart(function.Body, isCalledHere: false);
                trace.Running.RemoveAt(trace.Running.Count - 1);
                break;
            default:
                return false;
        }

        return true;
    }

    private static void RunAll(Trace trace, IEnumerable<IOperation> statements)
    {
        foreach (IOperation statement in statements)
        {
            if (!trace.State.IsDead)
            {
                trace.Run(statement);
            }
            else if (statement is ILabeledOperation or ILocalFunctionOperation)
            {
                TryRun(trace, statement);
            }
        }
    }

    private static void Return(Trace trace, IReturnOperation exit)
    {
        Value value = trace.Evaluate(exit.ReturnedValue);
        if (!trace.State.IsDead)
        {
            trace.Frame.Result = trace.Frame.Result is { } earlier ? Value.Join(earlier, value) : value;
            trace.Exits++;
            if (trace.Frame.Calls.Length > 0)
            {
                trace.Frame.Returns.Add(trace.Findings.Here);
            }

            trace.Jump(trace.Frame);
        }
    }

    private static void EnterFromAnywhere(Trace trace)
    {
        trace.State.ForgetChangeable(trace.Variables);
        trace.State.IsDead = false;
        trace.State.IsGuarded |= trace.IsStrict;
    }

    private static void Switch(Trace trace, ISwitchOperation choice)
    {
        Value value = trace.Evaluate(choice.Value);
        bool hasGoto = trace.Variables.HasGoto;
        Arm ArmOf(ISwitchCaseOperation section) =>
            new(
                () => hasGoto ? Value.Suspect : trace.MatchesAny(value, choice.Value, section.Clauses),
                () =>
                {
                    if (hasGoto)
                    {
                        EnterFromAnywhere(trace);
                    }

                    // Every section ends with a break, which is no way out of anything but the switch.
                    RunAll(
                        trace,
                        section.Body.Where(statement =>
                            statement != section.Body[^1] || statement is not IBranchOperation { BranchKind: BranchKind.Break }
                        )
                    );
                    return Value.Unknown;
                }
            );

        trace.Choose([
            .. choice.Cases.OrderBy(section => section.Clauses.Any(clause => clause is IDefaultCaseClauseOperation)).Select(ArmOf),
        ]);
        trace.Land(choice.ExitLabel);
    }

    private static void Try(Trace trace, ITryOperation guarded)
    {
        (State thrown, int exits) = (trace.State.Copy(), trace.Exits);
        trace.Run(guarded.Body);
        State after = trace.State;
        thrown.ForgetChangeable(trace.Variables);
        thrown.IsGuarded |= after.IsGuarded;
        foreach (ICatchClauseOperation clause in guarded.Catches)
        {
            RunOn(trace, thrown.Copy(), clause.Filter, clause.Handler);
            after.Join(trace.State);
        }

        if (guarded.Finally is { } last)
        {
            RunOn(trace, thrown, last);
            foreach (State leaving in trace.Exits == exits ? [] : trace.Frame.Jumps.Values.ToArray())
            {
                leaving.ForgetChangeable(trace.Variables);
            }
        }

        trace.State = after;
        trace.AllowSteps();
        if (guarded.Finally is not null && trace.StepsLeft <= 0)
        {
            after.ForgetChangeable(trace.Variables);
        }
        else
        {
            trace.Silently(() => trace.Run(guarded.Finally));
        }
    }

    /// <summary>Runs code that an exception leads to, which a helper is not sure to get to.</summary>
    private static void RunOn(Trace trace, State state, params IOperation?[] operations)
    {
        (trace.State, int silence) = (state, trace.IsStrict ? 1 : 0);
        trace.Silence += silence;
        Array.ForEach(operations, operation => trace.Run(operation));
        trace.Silence -= silence;
    }
}
