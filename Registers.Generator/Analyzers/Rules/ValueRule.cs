using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Proofs;

namespace Registers.Generator.Analyzers.Rules;

/// <summary>REG101 for typed values: follows what a <c>Write</c>, a <c>Modify</c> or a state is given back to a <c>FromRaw</c>.</summary>
internal static class ValueRule
{
    private const int MostSources = 64;

    public static void CheckCall(Body body, IInvocationOperation call)
    {
        if (
            call.TargetMethod.ContainingType
                is not { TypeKind: TypeKind.Struct, ContainingNamespace.Name: "Registers", TypeArguments: [var valueType] } handle
            || Body.Argument(call.Arguments, call.Arguments.Length - 1) is not { } argument
        )
        {
            return;
        }

        RegisterFacts? register = RegisterBehind(body, call.Instance);
        if (handle.Name.EndsWith("Array", StringComparison.Ordinal))
        {
            Contents values = body.ContentsOf(argument);
            RangeRule.CheckSpan(body, register, call.Arguments.Length == 2 ? Body.Argument(call.Arguments, 0) : null, values, argument);
            foreach (Item item in call.TargetMethod.Name == "Write" ? values.Items : [])
            {
                CheckWritten(body, register, item.Source);
            }
        }
        else if (call.TargetMethod.Name == "Write")
        {
            CheckWritten(body, register, argument);
        }
        else if (
            body.Chips.RegisterOf(valueType) is not null
            && body.Locals.Origin(argument) is IDelegateCreationOperation { Target: IAnonymousFunctionOperation change }
        )
        {
            foreach (
                IReturnOperation result in change
                    .Body.Descendants()
                    .OfType<IReturnOperation>()
                    .Where(result => Body.FunctionOf(result) == change)
            )
            {
                CheckWritten(body, register, result.ReturnedValue);
            }
        }
    }

    public static void CheckAssignment(Body body, ISimpleAssignmentOperation assignment)
    {
        if (assignment.Target is not IPropertyReferenceOperation target)
        {
            return;
        }

        if (body.Chips.RegisterOf(target.Property.ContainingType) is { } owner)
        {
            RangeRule.CheckField(body, owner, target.Property, assignment.Value);
        }
        else if (
            (target.Property.ContainingType.Name == "State" || Buffers.IsSpan(target.Property.ContainingType))
            && RegisterBehind(body, target) is { } register
        )
        {
            CheckWritten(body, register, assignment.Value);
        }
    }

    /// <summary>The register of <c>chip.Mode1</c>, <c>chip.Pwm[i]</c> or <c>state.Pwm[i]</c>.</summary>
    public static RegisterFacts? RegisterBehind(Body body, IOperation? handle)
    {
        handle = body.Locals.Origin(handle);
        if (handle is IPropertyReferenceOperation { Property.IsIndexer: true } element)
        {
            handle = body.Locals.Origin(element.Instance);
        }

        return handle is IPropertyReferenceOperation reference ? body.Chips.RegisterOf(reference.Property) : null;
    }

    private static void CheckWritten(Body body, RegisterFacts? register, IOperation? value)
    {
        if (body.Chips.RegisterOf(value?.Type) is not { } typed)
        {
            RangeRule.CheckRaw(body, register, value);
            return;
        }

        var sources = new Stack<IOperation?>([value]);
        for (int i = 0; typed.FixedBits != 0 && sources.Count > 0 && i < MostSources; i++)
        {
            switch (body.Locals.Origin(sources.Pop()))
            {
                case IInvocationOperation { TargetMethod.Name: "FromRaw", Arguments: [{ Value: var raw }] } call
                    when IsOn(call, value!.Type):
                    CheckRaw(body, typed, raw);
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

    private static void CheckRaw(Body body, RegisterFacts register, IOperation argument)
    {
        if (
            body.Number(argument) is >= 0 and var number
            && (ulong)number is var raw
            && register.Mend(raw) is var mended
            && mended != raw
            && raw <= BitMask.Of(0, register.Size)
        )
        {
            string format = $"X{register.Size / 4}";
            body.Report(
                Usage.FixedBits,
                argument.Syntax,
                $"0x{raw.ToString(format, null)} {register.Changes(raw ^ mended, register.Key)}; the chip gets 0x{mended.ToString(format, null)}, so write that",
                (FixData.Value, mended),
                (FixData.Default, register.Default)
            );
        }
    }
}
