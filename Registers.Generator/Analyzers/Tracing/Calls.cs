using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Generator.Analyzers.Tracing;

/// <summary>Follows a call into a helper of the project, or takes account of one whose code is out of sight.</summary>
internal static class Calls
{
    private const int MostCalls = 12;

    /// <summary>Carries out an invocation or an object's creation.</summary>
    public static Value Call(this Trace trace, IOperation operation)
    {
        (IMethodSymbol? method, IOperation? instance, ImmutableArray<IArgumentOperation> arguments) = operation is IInvocationOperation call
            ? (call.TargetMethod, call.Instance, call.Arguments)
            : (((IObjectCreationOperation)operation).Constructor, null, ((IObjectCreationOperation)operation).Arguments);
        Value receiver = trace.Evaluate(instance);
        foreach (IArgumentOperation argument in arguments)
        {
            trace.Evaluate(argument.Value);
        }

        trace.Check(operation);
        if (operation is IInvocationOperation invocation)
        {
            return trace.Model(invocation)
                ?? Follow(trace, invocation, method!, receiver, arguments, invocation.IsVirtual)
                ?? Unfollowed(trace, method, instance, arguments);
        }

        Value result = Unfollowed(trace, method, null, arguments);
        bool isSuspect = trace.Evaluate(((IObjectCreationOperation)operation).Initializer).IsSuspect || result.IsSuspect;
        Value created = trace.Project.Members.Created(method, parameter => trace.ValueOf(arguments.At(parameter.Ordinal))) ?? result;
        return created with { IsSuspect = isSuspect };
    }

    /// <summary>Reads a property that has code.</summary>
    public static Value Get(this Trace trace, IPropertyReferenceOperation property, Value owner) =>
        Framework.Model(trace, property, owner)
        ?? (
            property.Property.GetMethod is { } getter
                ? Follow(
                    trace,
                    property,
                    getter,
                    owner,
                    property.Arguments,
                    isVirtual: property.Instance?.Syntax is not BaseExpressionSyntax
                )
                : null
        )
        ?? Unfollowed(trace, property.Property.GetMethod, property.Instance, property.Arguments);

    /// <summary>Takes account of code that is out of sight. In a helper, it may refuse what it is given.</summary>
    public static Value RunUnseen(this Trace trace, params IOperation?[] operands)
    {
        Value result = trace.UnknownOf(operands);
        trace.State.ForgetShared();
        trace.State.IsGuarded |= trace.IsStrict && result.IsSuspect;
        return result;
    }

    /// <summary>Runs a lambda or a local function where it is written. It may be called at any later time, or in a helper never.</summary>
    public static Value RunApart(this Trace trace, IBlockOperation? body, bool isCalledHere)
    {
        if (isCalledHere || !trace.IsStrict)
        {
            (Frame frame, State state, int exits, Mark start) = (trace.Frame, trace.State, trace.Exits, trace.Findings.Here);
            (trace.Frame, trace.State) = (new(frame.Code, frame.Self) { Calls = frame.Calls, Values = frame.Values }, state.Copy());
            trace.State.IsDead = false;
            trace.State.ForgetChangeable(trace.Frame.Code);
            trace.Run(body);
            trace.Frame.Returns.ForEach(trace.Findings.MaySkip);
            trace.Findings.Settle(start, runsOnce: false);
            (trace.Frame, trace.State, trace.Exits) = (frame, state, exits);
        }

        return Value.Unknown;
    }

    private static Value Unfollowed(Trace trace, IMethodSymbol? method, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        ITypeSymbol? owner = method?.ContainingType;
        bool isOurs = trace.Chips.IsOurs(owner),
            isHarmless =
                method is null || (isOurs ? trace.Noted(instance) is Device && Framework.IsTransfer(method) : Framework.IsHarmless(method)),
            isSuspect = false;
        for (int i = -1; i < arguments.Length; i++)
        {
            IOperation? operand = i < 0 ? instance : arguments[i].Value;
            Value value = trace.Noted(operand);
            isSuspect |= !isOurs && trace.Taints(operand, value);
            if (value is View or Unknown && operand?.Type is { } type && !Buffers.IsReadOnly(type))
            {
                // A span cannot be kept past a call, unless the call hands back something that can hold one.
                trace.Overwrite(value, type);
                if (value is View && !isOurs && (!Buffers.IsSpan(type) || CanKeepSpan(method, instance)))
                {
                    trace.Escape(value, type);
                }
            }
        }

        bool mayRefuse = !isHarmless && isSuspect;
        if (!isHarmless)
        {
            trace.State.ForgetShared();
            trace.State.IsGuarded |= trace.IsStrict && mayRefuse;
        }

        if (
            method?.MethodKind is MethodKind.Ordinary or MethodKind.DelegateInvoke
            && (mayRefuse || (isOurs && instance is not null && trace.Chips.RegisterOf(instance.Type) is null))
        )
        {
            trace.Findings.CountTransfer();
        }

        return isSuspect ? Value.Suspect : Value.Unknown;
    }

    private static bool CanKeepSpan(IMethodSymbol? method, IOperation? instance) =>
        method is not { ReturnsByRef: false, ReturnType.IsRefLikeType: false, MethodKind: not MethodKind.Constructor }
        || (instance?.Type is { IsRefLikeType: true } receiver && !Buffers.IsSpan(receiver))
        || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None && parameter.Type.IsRefLikeType);

    /// <summary>Null if the call is not followed.</summary>
    private static Value? Follow(
        Trace trace,
        IOperation call,
        IMethodSymbol target,
        Value receiver,
        ImmutableArray<IArgumentOperation> arguments,
        bool isVirtual
    )
    {
        trace.AllowSteps();
        Frame caller = trace.Frame;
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
        var frame = new Frame(
            code,
            helper.MethodKind == MethodKind.LocalFunction ? caller.Self
                : receiver is Instance ? receiver
                : trace.Project.Members.Self(helper)
        )
        {
            Calls = [.. caller.Calls, new(call.Syntax, helper, code)],
        };

        // An async method may go on at any later time, and it throws into its task.
        (trace.Frame, trace.State) = (frame, helper.IsAsync ? before.Copy() : before);
        foreach ((Variable parameter, Value value) in given)
        {
            ITypeSymbol? type = value is View ? ((IParameterSymbol)parameter.Symbol).Type : null;
            trace.Escape(helper.IsAsync ? value : Value.Unknown, type);
            trace.SetVariable(parameter, value, type);
        }
        trace.Running.Add(helper);
        trace.Run(body);
        trace.Running.RemoveAt(trace.Running.Count - 1);
        trace.Land(frame);
        frame.Returns.ForEach(trace.Findings.MaySkip);
        if (caller.Calls.Length == 0)
        {
            trace.Findings.Settle(start, runsOnce: trace.Unrolling == 0);
        }

        given.ForEach(argument => trace.State.Values.Remove(argument.Parameter));
        trace.Frame = caller;
        if (helper.IsAsync)
        {
            trace.State = before;
            return null;
        }

        Return(trace, exits, throws);
        return frame.Result ?? Value.Unknown;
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

        if (code.Variables.Receiver is { } extended && code != trace.Frame.Code)
        {
            given.Add((code.Variables.Of(extended), receiver));
        }

        return given;
    }

    /// <summary>
    /// What the caller knows nothing of is no suspect, because no guard can be meant for a constant in it.
    /// A bool may be the outcome of a guard, though, and a constant that is not followed, such as a text, may choose the way.
    /// </summary>
    private static Value Given(Trace trace, IArgumentOperation argument) =>
        trace.ValueOf(argument.Value) switch
        {
            Unknown unknown when argument.Value is { ConstantValue.HasValue: true } or { Type.SpecialType: SpecialType.System_Boolean } =>
                unknown with
                {
                    IsSuspect = true,
                },
            { IsSuspect: true } value when !trace.IsStrict => value with { IsSuspect = false },
            var value when argument.ArgumentKind == ArgumentKind.DefaultValue => value with { Origins = [] },
            var value => value,
        };

    /// <summary>To the caller, only a helper's throws are ways out.</summary>
    private static void Return(Trace trace, int exits, int throws)
    {
        trace.Exits = exits + (trace.Throws != throws ? 1 : 0);
        if (!trace.IsStrict)
        {
            // The member's next lines are judged even if this call always throws.
            if (trace.State.IsDead)
            {
                trace.State.ForgetChangeable(trace.Frame.Code);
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
                ? (function.Symbol, trace.Frame.Code, body)
                : null;
        }

        return
            trace.Project.HelperFor(target, isVirtual ? receiver : null, isInHelper: trace.Frame.Calls.Length > 0)
                is { Owner: IMethodSymbol helper, Variables.HasYield: false } code
            ? (helper, code, code.Blocks[0])
            : null;
    }
}
