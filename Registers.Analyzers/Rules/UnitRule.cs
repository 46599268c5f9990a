using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG105 for numbers that have a scale or an encoding, whose range the generator has put on each member that takes one.</summary>
internal static class UnitRule
{
    public static void CheckAssignment(Trace trace, ISimpleAssignmentOperation assignment)
    {
        if (trace.Noted(assignment.Value) is Integer or Real && assignment.Target.Kind == OperationKind.PropertyReference)
        {
            CheckAll(trace, MemberBehind(trace, assignment.Target), assignment.Value);
        }
    }

    /// <summary>Checks a handle's <c>Write</c>, and the arguments of a command or a <c>With</c> method.</summary>
    public static void CheckCall(Trace trace, IInvocationOperation call)
    {
        ImmutableArray<IArgumentOperation> arguments = call.Arguments;
        if (
            call.TargetMethod.Name == "Write"
            && arguments.At(arguments.Length - 1) is { } written
            && MemberBehind(trace, call.Instance) is { } handle
        )
        {
            CheckAll(trace, handle, written);
        }

        foreach (IArgumentOperation argument in arguments)
        {
            CheckAll(trace, argument.Parameter, argument.Value);
        }
    }

    /// <summary>The property in <c>chip.Shunt</c>, <c>chip.Trim[i]</c> or <c>state.Trim[i]</c>.</summary>
    private static IPropertySymbol? MemberBehind(Trace trace, IOperation? operation) =>
        trace.Variables.Origin(operation) switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: true } element => (
                trace.Variables.Origin(element.Instance) as IPropertyReferenceOperation
            )?.Property,
            var other => (other as IPropertyReferenceOperation)?.Property,
        };

    private static void CheckAll(Trace trace, ISymbol? member, IOperation operand)
    {
        if (trace.Noted(operand) is Integer or Real or View && member?.Generated("RangeAttribute") is { } range)
        {
            Value value = trace.ValueOf(operand);
            foreach (Value item in value is View ? trace.State.ContentsOf(value).Items : [value])
            {
                Check(trace, member, range, item, operand);
            }
        }
    }

    private static void Check(Trace trace, ISymbol member, AttributeData range, Value value, IOperation operand)
    {
        if (((value as Real)?.Amount ?? (double?)(value as Integer)?.Amount) is not { } number)
        {
            return;
        }

        (double lowest, double highest) = (range.Get(1, double.MinValue), range.Get(2, double.MaxValue));
        double step = range.Get(3, 1.0);

        // A little more than the runtime allows, so that rounding cannot make the two disagree.
        double Slack(double end) =>
            Overshoot.Allowed(number, end, step, offset: 0) + (1e-6 * step) + (1e-13 * Math.Max(Math.Abs(lowest), Math.Abs(highest)));

        if (
            !(number >= lowest - Slack(lowest) && number <= highest + Slack(highest))
            && (trace.Chips.Chip(member.ContainingType) ?? trace.Chips.Around(member.ContainingType)) is { } chip
        )
        {
            string Print(double amount) => $"{amount.ToString("G15", CultureInfo.InvariantCulture)} {range.Get(4, "")}".TrimEnd();

            trace.Report(
                Usage.OutOfRange,
                trace.Blame(value, operand),
                $"{Print(number)} does not fit {range.Get(0, "")} on the {chip.Name}, which holds {Print(lowest)} to {Print(highest)}"
            );
        }
    }
}
