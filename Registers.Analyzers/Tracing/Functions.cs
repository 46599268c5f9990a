using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Runs a lambda or a local function where it is written. It may be called at any later time, or in a helper never.</summary>
internal static class Functions
{
    public static void RunApart(this Trace trace, ILocalFunctionOperation function)
    {
        if (!trace.IsStrict)
        {
            trace.Running.Add(function.Symbol);
            Run(trace, function.Body);
            trace.Running.RemoveAt(trace.Running.Count - 1);
        }
    }

    /// <summary>Only <c>Modify</c> is known to call a lambda, and with what.</summary>
    public static Value RunApart(this Trace trace, IAnonymousFunctionOperation lambda)
    {
        if (
            lambda.Parent?.Parent?.Parent is IInvocationOperation { TargetMethod.Name: "Modify" } call
            && trace.Chips.IsOurs(call.TargetMethod.ContainingType)
        )
        {
            Run(
                trace,
                lambda.Body,
                lambda.Symbol.Parameters is [_, var state] && trace.ValueOf(call.Arguments.At(0)) is var given and (Integer or Real)
                    ? (state, given)
                    : null
            );
        }
        else if (!trace.IsStrict && !ExpectedExceptions.AreAssertedOf(lambda, trace.Variables))
        {
            Run(trace, lambda.Body);
        }

        return Value.Unknown;
    }

    private static void Run(Trace trace, IBlockOperation? body, (IParameterSymbol Parameter, Value Value)? argument = null)
    {
        (Activation activation, State state, int exits, Mark start) = (trace.Activation, trace.State, trace.Exits, trace.Findings.Here);
        (trace.Activation, trace.State) = (new(activation.Code, activation.Self) { Calls = activation.Calls }, state.Copy());
        trace.State.IsDead = false;
        trace.State.ForgetChangeable(activation.Code);
        if (argument is var (parameter, value))
        {
            trace.SetVariable(trace.Variables.Of(parameter), value, parameter.Type);
        }

        trace.Run(body);
        trace.Activation.Returns.ForEach(trace.Findings.MaySkip);
        trace.Findings.Settle(start, runsOnce: false);
        (trace.Activation, trace.State, trace.Exits) = (activation, state, exits);
    }
}
