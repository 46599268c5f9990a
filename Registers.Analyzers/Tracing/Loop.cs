using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>
/// Runs a loop turn by turn, for as long as its course is certain. Failing that, it runs it with what is certain at the start
/// of any turn. So it does too in the analyzed member, where every line is judged, even one that the turns pass over.
/// </summary>
internal sealed class Loop(Trace trace, ILoopOperation loop)
{
    private const int MostTurns = 256;
    private const int MostPasses = 4;

    private readonly ImmutableArray<IOperation> _bottom = (loop as IForLoopOperation)?.AtLoopBottom ?? ImmutableArray<IOperation>.Empty;
    private Value _collection = Value.Unknown;
    private bool _isDerived;
    private int _operands;

    public void Run()
    {
        trace.AllowSteps();
        Prepare();
        _operands = trace.Operands.Count;
        (State entry, bool isStrict, int exits) = (trace.State, trace.IsStrict, trace.Exits);
        State? end = isStrict || loop is not IWhileLoopOperation { Condition.ConstantValue.HasValue: true } ? Unroll(entry.Copy()) : null;
        if (end is null || (!isStrict && default(MoreThanAssignments).Finds(loop.Body)))
        {
            // Starting from all that the loop changes saves a pass.
            if (end is not null)
            {
                entry.Join(end.Copy());
            }

            trace.AllowSteps();
            RunAnyTurn(entry, isStrict);
            trace.State.IsGuarded |= isStrict && _isDerived && trace.Exits != exits;
        }

        trace.State = end ?? trace.State;
        if (loop is IForEachLoopOperation && _collection is not View)
        {
            trace.CleanUp();
        }
    }

    private void Prepare()
    {
        if (loop is IForLoopOperation counted)
        {
            trace.RunEach(counted.Before);
        }
        else if (loop is IForEachLoopOperation each)
        {
            IOperation collection = each.Collection is IConversionOperation { IsImplicit: true } conversion
                ? conversion.Operand
                : each.Collection;
            _collection = trace.Evaluate(collection);
            if (_collection is not View || each.Locals.Any(local => local.IsRef))
            {
                trace.Escape(_collection, collection.Type);
            }
        }
    }

    /// <summary>Returns the state after the loop, if it has got to the end for certain.</summary>
    private State? Unroll(State entry)
    {
        (trace.State, bool wasGuarded) = (entry, entry.IsGuarded);
        (object Target, State Waiting)[] jumps = [.. trace.Activation.Jumps.Select(item => (item.Key, item.Value.Copy()))];
        (trace.Unrolling, trace.Activation.Unrolling) = (trace.Unrolling + 1, trace.Activation.Unrolling + 1);
        bool isCertain = true;
        for (int turn = 0; !trace.State.IsDead && isCertain; turn++)
        {
            isCertain = turn < MostTurns && trace.StepsLeft > 0 && !trace.State.IsGuarded && Turn(turn);
        }

        (trace.Unrolling, trace.Activation.Unrolling) = (trace.Unrolling - 1, trace.Activation.Unrolling - 1);
        trace.Land(loop.ExitLabel);
        if (isCertain && trace.State.IsGuarded == wasGuarded && trace.IsStrict)
        {
            return trace.State;
        }

        // The run that follows makes the same jumps again.
        trace.Activation.Jumps.Clear();
        Array.ForEach(jumps, jump => trace.Activation.Jumps.Add(jump.Target, jump.Waiting));
        return isCertain && trace.State.IsGuarded == wasGuarded ? trace.State : null;
    }

    private void RunAnyTurn(State start, bool isStrict)
    {
        for (int pass = 0; ; pass++)
        {
            if (pass == MostPasses || trace.StepsLeft <= 0)
            {
                start.ForgetChangeable(trace.Activation.Code);
                break;
            }

            trace.State = start.Copy();
            trace.Silently(() => Turn(null));
            if (!start.Join(trace.State))
            {
                break;
            }
        }

        trace.State = start;
        _ = isStrict ? trace.Silently(() => Turn(null)) : Turn(null);
        trace.State.IsDead = true;
        trace.Land(loop.ExitLabel);
    }

    /// <summary>Runs the turn with this number, and returns false if it is not certain whether there is one. With null, it runs any turn.</summary>
    private bool Turn(int? turn)
    {
        trace.Operands.Count = _operands;
        bool testsFirst = loop is not IWhileLoopOperation { ConditionIsTop: false };
        if (testsFirst && !Test(turn) && turn is not null)
        {
            return false;
        }

        if (loop is IForEachLoopOperation each && !trace.State.IsDead)
        {
            Enter(each, turn);
        }

        trace.Run(loop.Body);
        trace.Land(loop.ContinueLabel);
        trace.RunEach(_bottom);
        return testsFirst || Test(turn);
    }

    /// <summary>Leaves the loop if its condition fails, or may. Returns whether that is certain.</summary>
    private bool Test(int? turn)
    {
        Value goesOn = loop switch
        {
            IForLoopOperation { Condition: null } => Value.Of(true),
            IForLoopOperation counted => trace.Evaluate(counted.Condition),
            IWhileLoopOperation conditional => trace.Evaluate(conditional.Condition),
            _ => turn is not null && _collection is View { Length.AsInt: { } length } ? Value.Of(turn < length) : Value.Unknown,
        };
        _isDerived |= goesOn.IsDerived || (goesOn is Unknown && _collection.IsDerived);
        if (goesOn.AsTruth != true)
        {
            trace.MayJump(loop.ExitLabel);
            trace.State.IsDead |= goesOn.AsTruth == false;
        }

        return goesOn.AsTruth is not null || trace.State.IsDead;
    }

    private void Enter(IForEachLoopOperation each, int? turn)
    {
        if (_collection is not View)
        {
            trace.State.ForgetShared();
        }

        if (each.LoopControlVariable is IVariableDeclaratorOperation { Symbol: var variable })
        {
            Value element = trace.State.ElementAt(_collection, turn is { } index ? new Integer(index) : Value.Unknown);
            trace.SetVariable(trace.Variables.Of(variable), Arithmetic.Converted(element, variable.Type), variable.Type);
        }
        else
        {
            trace.Run(each.LoopControlVariable);
        }
    }

    /// <summary>Nothing is passed over in a loop that only assigns, and works out numbers.</summary>
    private readonly struct MoreThanAssignments : ISearch
    {
        public bool IsMetBy(IOperation operation, OperationKind kind) =>
            kind switch
            {
                OperationKind.Block or OperationKind.ExpressionStatement or OperationKind.SimpleAssignment or OperationKind.Literal =>
                    false,
                OperationKind.Conversion or OperationKind.Binary => operation.Type
                    is not { IsValueType: true, SpecialType: not (SpecialType.None or SpecialType.System_Boolean) },
                _ => !Places.IsPlace(operation),
            };
    }
}
