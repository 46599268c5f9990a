using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Runs a helper or a local function of the project where it is called, in an activation of its own.</summary>
internal static class FollowedCalls
{
    private const int MostCalls = 12;

    /// <summary>Null if the call is not followed.</summary>
    public static Value? Follow(
        this Trace trace,
        IOperation call,
        IMethodSymbol target,
        Value receiver,
        ImmutableArray<IArgumentOperation> arguments,
        bool isVirtual
    )
    {
        trace.AllowSteps();
        Activation caller = trace.Activation;
        if (
            trace.State.IsDead
            || trace.StepsLeft <= 0
            || caller.Calls.Length == MostCalls
            || Helper(trace, target, receiver, isVirtual) is not var (helper, code, body)
            || trace.Running.Contains(helper, SymbolEqualityComparer.Default)
            || helper.Parameters.Length != arguments.Length
        )
        {
            return null;
        }

        List<(Variable Parameter, Value Value)> given = Bind(trace, helper, code, receiver, arguments);
        (State before, int exits, Mark start, int throws) = (trace.State, trace.Exits, trace.Findings.Here, trace.Throws);
        var activation = new Activation(
            code,
            helper.MethodKind == MethodKind.LocalFunction ? caller.Self
                : receiver is Instance ? receiver
                : trace.Project.Members.Self(helper) with { IsDerived = receiver.IsDerived }
        )
        {
            Calls = [.. caller.Calls, new(call.Syntax, helper, code)],
        };

        // An async method may go on at any later time, and it throws into its task.
        (trace.Activation, trace.State) = (activation, helper.IsAsync ? before.Copy() : before);
        foreach ((Variable parameter, Value value) in given)
        {
            ITypeSymbol? type = value is View ? ((IParameterSymbol)parameter.Symbol).Type : null;
            if (helper.IsAsync)
            {
                trace.Escape(value, type);
            }

            trace.SetVariable(parameter, value, type);
        }

        (int operands, int decisions) = (trace.Operands.Count, trace.Decisions);
        trace.Running.Add(helper);
        trace.Run(body);
        trace.Operands.Count = operands;
        trace.Running.RemoveAt(trace.Running.Count - 1);
        trace.Land(activation);
        activation.Returns.ForEach(trace.Findings.MaySkip);
        if (caller.Calls.Length == 0)
        {
            trace.Findings.Settle(start, runsOnce: trace.Unrolling == 0);
        }

        foreach ((Variable parameter, _) in given)
        {
            trace.State.Values.Remove(parameter.Slot);
        }

        trace.Activation = caller;
        if (helper.IsAsync)
        {
            trace.State = before;
            return null;
        }

        Return(trace, exits, throws);
        Value result = activation.Result ?? Value.Unknown;
        return trace.Decisions != decisions && code.Variables.Returns.Count > 1 ? result.Chosen : result;
    }

    private static List<(Variable, Value)> Bind(
        Trace trace,
        IMethodSymbol helper,
        Code code,
        Value receiver,
        ImmutableArray<IArgumentOperation> arguments
    )
    {
        (var given, ImmutableArray<IParameterSymbol> parameters) = (new List<(Variable, Value)>(arguments.Length), helper.Parameters);
        foreach (IArgumentOperation argument in arguments)
        {
            given.Add((code.Variables.Of(parameters[argument.Parameter!.Ordinal]), Given(trace, argument)));
        }

        if (code.Variables.Receiver is { } extended && code != trace.Activation.Code)
        {
            given.Add((code.Variables.Of(extended), receiver));
        }

        return given;
    }

    /// <summary>
    /// What the caller knows nothing of does not count as derived, because no guard can be meant for a constant in it.
    /// A bool may be the outcome of a guard, though, and a constant that is not followed, such as a text or a description of a register, may choose the way.
    /// </summary>
    private static Value Given(Trace trace, IArgumentOperation argument) =>
        trace.ValueOf(argument.Value) switch
        {
            Unknown when argument.Value is { ConstantValue.HasValue: true } or { Type.SpecialType: SpecialType.System_Boolean } =>
                Value.Derived,
            Unknown when IsDescription(trace, argument.Value) => Value.Derived,
            { IsDerived: true } value when !trace.IsStrict => value with { IsDerived = false },
            var value when argument.ArgumentKind == ArgumentKind.DefaultValue => value with { Origins = [] },
            var value => value,
        };

    /// <summary>Whether it is an object of one of the project's types that the caller spells out or names.</summary>
    private static bool IsDescription(Trace trace, IOperation argument) =>
        argument.Type is { TypeKind: TypeKind.Class or TypeKind.Struct, SpecialType: SpecialType.None } type
        && trace.Project.IsUsers(type)
        && trace.Variables.Origin(argument) is IObjectCreationOperation or IMemberReferenceOperation { Member.IsStatic: true };

    /// <summary>To the caller, only a helper's throws are ways out.</summary>
    private static void Return(Trace trace, int exits, int throws)
    {
        trace.Exits = exits + (trace.Throws != throws ? 1 : 0);
        if (!trace.IsStrict)
        {
            // The member's next lines are judged even if this call always throws.
            if (trace.State.IsDead)
            {
                trace.State.ForgetChangeable(trace.Activation.Code);
            }

            (trace.State.IsDead, trace.State.IsGuarded) = (false, false);
        }
    }

    private static (IMethodSymbol Helper, Code Code, IOperation Body)? Helper(
        Trace trace,
        IMethodSymbol target,
        Value receiver,
        bool isVirtual
    )
    {
        if (target.MethodKind == MethodKind.LocalFunction)
        {
            return
                trace.Variables is { HasYield: false } variables
                && variables.Function(target.OriginalDefinition) is { Body: { } body } function
                ? (function.Symbol, trace.Activation.Code, body)
                : null;
        }

        return
            trace.Project.HelperFor(target, isVirtual ? receiver : null, isInHelper: trace.Activation.Calls.Length > 0)
                is { Owner: IMethodSymbol helper, Variables.HasYield: false } code
            ? (helper, code, code.Blocks[0])
            : null;
    }
}
