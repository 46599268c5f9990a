namespace Registers.Analyzers.Tracing;

/// <summary>A test, and what runs if it passes. Without a test, it runs if no earlier one has passed.</summary>
internal readonly record struct Arm(Func<Value>? Test, Func<Value>? Body);

/// <summary>Follows the arms of an if, a switch or an operator that may skip an operand, and the jumps out of them.</summary>
internal static class Branches
{
    /// <summary>Runs the first arm whose test is sure to pass, or else each that may, and keeps what is certain after any.</summary>
    public static Value Choose(this Trace trace, params Arm[] arms)
    {
        (State? joined, Value? result, bool isDerived) = (null, null, false);
        (int exits, Mark start, int decisions) = (trace.Exits, trace.Findings.Here, trace.Decisions);
        foreach (Arm arm in arms)
        {
            Value test = arm.Test is null ? Value.Of(true) : trace.Perhaps(joined is not null, isDerived, arm.Test);
            trace.Decisions += arm.Test is not null && test.AsTruth is not null ? 1 : 0;
            if (test.AsTruth == false)
            {
                continue;
            }

            if (test.AsTruth == true && joined is null)
            {
                trace.Activation.Decided++;
                result = arm.Body?.Invoke() ?? Value.Unknown;
                trace.Activation.Decided--;
                return result.Chosen;
            }

            isDerived |= test.IsDerived;
            State rest = test.AsTruth == true ? new() { IsDead = true } : trace.State.Copy();
            Value value = arm.Body is null ? Value.Unknown : trace.Perhaps(isUncertain: true, isDerived, arm.Body);
            result =
                trace.State.IsDead ? result
                : result is null ? value
                : Value.Join(result, value);
            joined?.Join(trace.State);
            (joined, trace.State) = (joined ?? trace.State, rest);
            if (rest.IsDead)
            {
                break;
            }
        }

        if (joined is not null)
        {
            joined.Join(trace.State);
            trace.State = joined;

            // An arm that leaves may be a guard, or the one way of sending that is really used, or the end of a loop.
            bool mayGuard = isDerived || trace.Decisions != decisions || trace.Activation.Decided > 0;
            joined.IsGuarded |=
                trace.IsStrict
                && trace.Exits != exits
                && (mayGuard || trace.Findings.HasSentSince(start) || trace.Activation.Unrolling > 0);
        }

        return (isDerived ? result?.Chosen : result) ?? Value.Unknown;
    }

    /// <summary>Ends the present path, which goes on at a label or at the end of an activation.</summary>
    public static void Jump(this Trace trace, object target)
    {
        trace.MayJump(target);
        trace.State.IsDead = true;
    }

    public static void MayJump(this Trace trace, object target)
    {
        if (trace.Activation.Jumps.TryGetValue(target, out State? waiting))
        {
            waiting.Join(trace.State.Copy());
        }
        else
        {
            trace.Activation.Jumps[target] = trace.State.Copy();
        }
    }

    public static void Land(this Trace trace, object target)
    {
        if (trace.Activation.Jumps.TryGetValue(target, out State? waiting))
        {
            trace.Activation.Jumps.Remove(target);
            trace.State.Join(waiting);
        }
    }

    /// <summary>Code that is out of sight, such as a <c>Dispose</c>, runs on every way out of what has just run.</summary>
    public static void CleanUp(this Trace trace)
    {
        trace.State.ForgetShared();
        foreach (State leaving in trace.Activation.Jumps.Values)
        {
            leaving.ForgetShared();
        }
    }

    public static Value Throw(this Trace trace)
    {
        (trace.Exits, trace.Throws) = (trace.Exits + 1, trace.Throws + 1);
        trace.State.IsDead = true;
        return Value.Unknown;
    }

    public static T Silently<T>(this Trace trace, Func<T> run)
    {
        trace.UncertainDepth++;
        T result = run();
        trace.UncertainDepth--;
        return result;
    }

    /// <summary>In a helper, code under a test of the arguments is not judged. Code under another test is, but may be skipped.</summary>
    private static Value Perhaps(this Trace trace, bool isUncertain, bool isDerived, Func<Value> run)
    {
        if (!isUncertain || !trace.IsStrict)
        {
            return run();
        }

        if (isDerived || trace.Activation.Decided > 0 || trace.Activation.Calls.Length == 0 || trace.Activation.Unrolling > 0)
        {
            return trace.Silently(run);
        }

        Mark start = trace.Findings.Here;
        Value value = run();
        trace.Findings.MaySkip(start);
        return value;
    }
}
