using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Runs statements.</summary>
internal static class Statements
{
    /// <summary>Runs a statement, or an expression whose value is not needed.</summary>
    public static Value Run(this Trace trace, IOperation? operation) => trace.Evaluate(operation);

    public static void RunEach(this Trace trace, ImmutableArray<IOperation> operations)
    {
        foreach (IOperation operation in operations)
        {
            trace.Run(operation);
        }
    }

    /// <summary>Returns false, and runs nothing, if it is no statement.</summary>
    public static bool TryRun(Trace trace, IOperation statement, OperationKind kind)
    {
        switch (kind)
        {
            case OperationKind.Block:
                RunAll(trace, ((IBlockOperation)statement).Operations);
                break;
            case OperationKind.ExpressionStatement:
                trace.Run(((IExpressionStatementOperation)statement).Operation);
                break;
            case OperationKind.Using when statement is IUsingOperation scope:
                trace.Escape(trace.Evaluate(scope.Resources), scope.Resources.Type);
                trace.Run(scope.Body);
                trace.CleanUp();
                break;
            case OperationKind.VariableDeclarator when statement is IVariableDeclaratorOperation declarator:
                IOperation? initial = declarator.GetVariableInitializer()?.Value;
                trace.SetVariable(
                    trace.Variables.Of(declarator.Symbol),
                    initial is null ? Value.Derived : trace.Evaluate(initial),
                    initial?.Type
                );
                break;
            case OperationKind.Return or OperationKind.YieldBreak:
                Return(trace, (IReturnOperation)statement);
                break;
            case OperationKind.Branch when statement is IBranchOperation branch:
                trace.Exits++;
                trace.State.IsGuarded |= trace.IsStrict && branch.BranchKind == BranchKind.GoTo;
                trace.Jump(branch.BranchKind == BranchKind.GoTo ? trace.Activation : branch.Target);
                break;
            case OperationKind.Labeled:
                EnterFromAnywhere(trace);
                trace.Run(((ILabeledOperation)statement).Operation);
                break;
            case OperationKind.Loop:
                new Loop(trace, (ILoopOperation)statement).Run();
                break;
            case OperationKind.Switch:
                Switch(trace, (ISwitchOperation)statement);
                break;
            case OperationKind.Try:
                Try(trace, (ITryOperation)statement);
                break;
            case OperationKind.LocalFunction when statement is ILocalFunctionOperation function:
                trace.RunApart(function);
                break;
            case OperationKind.VariableDeclarationGroup
            or OperationKind.VariableDeclaration
            or OperationKind.UsingDeclaration
            or OperationKind.Lock
            or OperationKind.MethodBody
            or OperationKind.ConstructorBody
            or OperationKind.Empty:
                foreach (IOperation part in statement.ChildOperations)
                {
                    trace.Run(part);
                }

                break;
            default:
                return false;
        }

        return true;
    }

    private static void RunAll(Trace trace, ImmutableArray<IOperation> statements)
    {
        foreach (IOperation statement in statements)
        {
            if (!trace.State.IsDead)
            {
                trace.Run(statement);
            }
            else if (statement.Kind is OperationKind.Labeled or OperationKind.LocalFunction)
            {
                TryRun(trace, statement, statement.Kind);
            }
        }

        if (trace.Variables.HasUsingDeclaration && statements.Any(statement => statement.Kind == OperationKind.UsingDeclaration))
        {
            trace.CleanUp();
        }
    }

    private static void Return(Trace trace, IReturnOperation exit)
    {
        Value value = trace.Evaluate(exit.ReturnedValue);
        if (!trace.State.IsDead)
        {
            trace.Activation.Result = trace.Activation.Result is { } earlier ? Value.Join(earlier, value) : value;
            trace.Exits++;
            if (trace.Activation.Calls.Length > 0)
            {
                trace.Activation.Returns.Add(trace.Findings.Here);
            }

            if (!EndsBody(exit))
            {
                trace.Jump(trace.Activation);
            }
        }
    }

    /// <summary>Such a return needs no jump, and so no copy of the state.</summary>
    private static bool EndsBody(IReturnOperation exit) =>
        exit.Parent
            is IBlockOperation
        {
            Parent: null or IMethodBodyOperation or IAnonymousFunctionOperation or ILocalFunctionOperation,
            Operations: [.., var last]
        }
        && last == exit;

    private static void EnterFromAnywhere(Trace trace)
    {
        trace.State.ForgetChangeable(trace.Activation.Code);
        trace.State.IsDead = false;
        trace.State.IsGuarded |= trace.IsStrict;
    }

    private static void Switch(Trace trace, ISwitchOperation choice)
    {
        Value value = trace.Evaluate(choice.Value);
        bool hasGoto = trace.Variables.HasGoto;
        Arm ArmOf(ISwitchCaseOperation section) =>
            new(
                () => hasGoto ? Value.Derived : trace.MatchesAny(value, choice.Value, section.Clauses),
                () =>
                {
                    if (hasGoto)
                    {
                        EnterFromAnywhere(trace);
                    }

                    // Every section ends with a break, which is no way out of anything but the switch.
                    RunAll(
                        trace,
                        section.Body is [.., IBranchOperation { BranchKind: BranchKind.Break }]
                            ? section.Body.RemoveAt(section.Body.Length - 1)
                            : section.Body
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
        int catching = guarded.Catches.Any(clause => ExpectedExceptions.AreCaughtBy(clause, isProbing: trace.IsStrict)) ? 1 : 0;
        trace.Catching += catching;
        trace.Run(guarded.Body);
        trace.Catching -= catching;
        State after = trace.State;
        thrown.ForgetChangeable(trace.Activation.Code, guarded.Syntax);
        thrown.IsGuarded |= after.IsGuarded;
        foreach (ICatchClauseOperation clause in guarded.Catches)
        {
            // A handler that leaves a turn is a test that may end the loop, or skip what is wrong in it.
            int jumps = trace.Exits - trace.Throws;
            RunOn(trace, thrown.Copy(), clause.Filter, clause.Handler);
            after.Join(trace.State);
            after.IsGuarded |= trace.Activation.Unrolling > 0 && trace.Exits - trace.Throws > jumps;
        }

        if (guarded.Finally is { } last)
        {
            RunOn(trace, thrown, last);
            foreach (State leaving in trace.Exits == exits ? [] : trace.Activation.Jumps.Values.ToArray())
            {
                leaving.ForgetChangeable(trace.Activation.Code);
            }
        }

        trace.State = after;
        trace.AllowSteps();
        if (guarded.Finally is not null && trace.StepsLeft <= 0)
        {
            after.ForgetChangeable(trace.Activation.Code);
        }
        else
        {
            trace.Silently(() => trace.Run(guarded.Finally));
        }
    }

    /// <summary>Runs code that an exception leads to, which a helper is not sure to get to.</summary>
    private static void RunOn(Trace trace, State state, params IOperation?[] operations)
    {
        (trace.State, int uncertainDepth) = (state, trace.IsStrict ? 1 : 0);
        trace.UncertainDepth += uncertainDepth;
        Array.ForEach(operations, operation => trace.Run(operation));
        trace.UncertainDepth -= uncertainDepth;
    }
}
