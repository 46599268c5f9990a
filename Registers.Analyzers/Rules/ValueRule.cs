using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG101 for typed values: follows what a <c>Write</c>, a <c>Modify</c> or a state is given back to a <c>FromRaw</c>.</summary>
internal static class ValueRule
{
    private const int MostSources = 64;

    public static void CheckCall(Trace trace, IInvocationOperation call)
    {
        if (
            call.TargetMethod.ContainingType
                is not { TypeKind: TypeKind.Struct, ContainingNamespace.Name: "Registers", TypeArguments: [var valueType] } handle
            || call.Arguments.At(call.Arguments.Length - 1) is not { } argument
        )
        {
            return;
        }

        RegisterFacts? register = RegisterBehind(trace, call.Instance);
        if (handle.Name.EndsWith("Array", StringComparison.Ordinal))
        {
            Contents values = trace.ContentsOf(argument);
            RangeRule.CheckSpan(trace, register, call.Arguments.Length == 2 ? call.Arguments.At(0) : null, values, argument);
            foreach (Value item in call.TargetMethod.Name == "Write" ? values.Items : [])
            {
                CheckWritten(
                    trace,
                    register,
                    item.Origins is [{ Source: var source }] && trace.Activation.Calls.Length == 0 ? source : null
                );
            }
        }
        else if (call.TargetMethod.Name == "Write")
        {
            CheckWritten(trace, register, argument);
        }
        else if (
            trace.Chips.RegisterOf(valueType) is not null
            && trace.Variables.Origin(argument) is IDelegateCreationOperation { Target: IAnonymousFunctionOperation change }
        )
        {
            foreach (IReturnOperation result in trace.Variables.Returns.Where(result => Variables.FunctionOf(result) == change))
            {
                CheckWritten(trace, register, result.ReturnedValue);
            }
        }
    }

    public static void CheckAssignment(Trace trace, ISimpleAssignmentOperation assignment)
    {
        if (assignment.Target is not IPropertyReferenceOperation target)
        {
            return;
        }

        if (trace.Chips.RegisterOf(target.Property.ContainingType) is { } owner)
        {
            RangeRule.CheckField(trace, owner, target.Property, assignment.Value);
        }
        else if (
            (trace.Noted(assignment.Value) is Integer || trace.Chips.RegisterOf(assignment.Value.Type) is not null)
            && (target.Property.ContainingType.Name == "State" || Buffers.IsSpan(target.Property.ContainingType))
            && RegisterBehind(trace, target) is { } register
        )
        {
            CheckWritten(trace, register, assignment.Value);
        }
    }

    /// <summary>The register of <c>chip.Mode1</c>, <c>chip.Pwm[i]</c> or <c>state.Pwm[i]</c>.</summary>
    public static RegisterFacts? RegisterBehind(Trace trace, IOperation? handle)
    {
        handle = trace.Variables.Origin(handle);
        if (handle is IPropertyReferenceOperation { Property.IsIndexer: true } element)
        {
            handle = trace.Variables.Origin(element.Instance);
        }

        return handle is IPropertyReferenceOperation reference ? trace.Chips.RegisterOf(reference.Property) : null;
    }

    private static void CheckWritten(Trace trace, RegisterFacts? register, IOperation? value)
    {
        if (trace.Chips.RegisterOf(value?.Type) is not { } typed)
        {
            RangeRule.CheckRaw(trace, register, value);
            return;
        }

        var sources = new Stack<IOperation?>([value]);
        for (int i = 0; typed.FixedBits != 0 && sources.Count > 0 && i < MostSources; i++)
        {
            switch (trace.Variables.Origin(sources.Pop()))
            {
                case IInvocationOperation { TargetMethod.Name: "FromRaw", Arguments: [{ Value: var raw }] } call
                    when IsOn(call, value!.Type):
                    CheckRaw(trace, typed, raw);
                    break;
                case IInvocationOperation { Instance: { } original } call when IsOn(call, value!.Type):
                    sources.Push(original); // A With method, which like 'with' leaves the read-only bits alone.
                    break;
                case IWithOperation copy:
                    sources.Push(copy.Operand);
                    break;
                case IConditionalOperation choice:
                    sources.Push(choice.WhenTrue);
                    sources.Push(choice.WhenFalse);
                    break;
                case ISwitchExpressionOperation choice:
                    choice.Arms.ToList().ForEach(arm => sources.Push(arm.Value));
                    break;
            }
        }
    }

    private static bool IsOn(IInvocationOperation call, ITypeSymbol? type) =>
        SymbolEqualityComparer.Default.Equals(call.TargetMethod.ContainingType, type);

    private static void CheckRaw(Trace trace, RegisterFacts register, IOperation argument)
    {
        if (
            trace.Number(argument) is >= 0 and var number
            && (ulong)number is var raw
            && register.Mend(raw) is var mended
            && mended != raw
            && raw <= BitMask.Of(0, register.Size)
        )
        {
            string format = $"X{register.Size / 4}";
            Blame blame = trace.Blame(argument, raw ^ mended);
            trace.Report(
                Usage.FixedBits,
                blame,
                $"0x{raw.ToString(format, null)} {register.Changes(raw ^ mended, register.Key)}; the chip gets 0x{mended.ToString(format, null)}, so write that",
                (FixData.Value, blame.For(mended)),
                (FixData.Default, trace.Activation.Calls.Length == 0 ? register.Default : null)
            );
        }
    }
}
