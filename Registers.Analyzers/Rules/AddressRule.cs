using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG106: follows a device that is meant for a chip back to the address that it was opened with.</summary>
internal static class AddressRule
{
    public static void CheckCreation(Trace trace, IObjectCreationOperation creation)
    {
        CheckArguments(trace, creation.Arguments);
        if (
            creation.Arguments is [var device]
            && trace.Chips.Chip(creation.Type) is { } chip
            && trace.Chips.IsDevice(device.Parameter?.Type)
        )
        {
            CheckAddress(trace, chip, AddressOf(trace, device.Value));
        }
    }

    public static void CheckArguments(Trace trace, ImmutableArray<IArgumentOperation> arguments)
    {
        foreach (IArgumentOperation argument in arguments)
        {
            CheckStore(trace, argument, argument.Value);
        }
    }

    /// <summary>Checks a device that goes into a field, property or parameter with <c>[I2cTarget]</c>. It may be meant for a whole group.</summary>
    public static void CheckStore(Trace trace, IOperation target, IOperation value)
    {
        if (
            trace.Noted(value) is not (Integer or View)
            && value.Type?.Name == "I2cDevice"
            && trace.Chips.TargetOf(Variables.SymbolOf(target)) is { Chip: var chip }
            && AddressOf(trace, value) is var address
            && !(trace.Integer(address) is { } number && chip.Addresses.IsGroup(number))
        )
        {
            CheckAddress(trace, chip, address);
        }
    }

    /// <summary>Checks <c>I2cAddress(pins)</c>, and a bus's <c>Open&lt;TChip&gt;(address)</c> or <c>Add&lt;TChip&gt;(address)</c>.</summary>
    public static void CheckCall(Trace trace, IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (call.Arguments is not [{ Value: var argument }])
        {
            return;
        }

        if (
            method is { Arity: 1, ContainingType.Name: "ChipBus" or "SimulatedBus", TypeArguments: [var type] }
            && trace.Chips.Chip(type) is { } opened
        )
        {
            CheckAddress(trace, opened, argument);
        }
        else if (
            method.Name == "I2cAddress"
            && trace.Chips.Chip(method.ContainingType) is { } chip
            && trace.Integer(argument) is { } pins
            && chip.Addresses.RefusePins(pins) is { } reason
        )
        {
            trace.Report(Usage.BadAddress, argument, reason);
        }
    }

    /// <summary>Checks <c>OpenGroup(slot, address)</c>.</summary>
    public static void CheckGroup(Trace trace, IInvocationOperation call)
    {
        if (
            call.TargetMethod.ContainingType.Name == "ChipBus"
            && trace.Variables.Origin(call.Arguments.At(0)) is IPropertyReferenceOperation { Property: var slot }
            && trace.Chips.Around(slot.ContainingType) is { } chip
            && chip.Named(slot.Generated("GroupAttribute")?.Get(0, "") ?? "") is { } register
            && call.Arguments.At(1) is { } argument
            && trace.Integer(argument) is { } address
        )
        {
            string? Refuse(int tried) =>
                chip.Addresses.RefuseGroup(
                    slot.Name,
                    tried,
                    register.Mend((ulong)tried << 1) >> 1 == (ulong)tried ? null : new RegisterElement(register, 0).ToString()
                );

            if (Refuse(address) is { } reason)
            {
                Report(trace, argument, reason, address > AddressRules.Highest && Refuse(address >> 1) is null ? address >> 1 : null);
            }
        }
    }

    private static void Report(Trace trace, IOperation address, string reason, int? sevenBitForm)
    {
        Blame blame = trace.Blame(address);
        trace.Report(Usage.BadAddress, blame, reason, (FixData.Value, sevenBitForm is { } right ? blame.For((ulong)right) : null));
    }

    /// <summary>The address that a device was opened with, if that was in this member.</summary>
    private static IOperation? AddressOf(Trace trace, IOperation device) =>
        trace.Variables.Origin(device) is not IInvocationOperation { TargetMethod: var method, Arguments: [{ Value: var argument }] } ? null
        : method.Name == "CreateDevice" && trace.Chips.IsBus(method.ContainingType) ? argument
        : method.Name == "Create" && trace.Chips.IsDevice(method.ContainingType)
            ? (trace.Variables.Origin(argument) as IObjectCreationOperation)?.Arguments.At(1)
        : null;

    private static void CheckAddress(Trace trace, ChipFacts chip, IOperation? argument)
    {
        if (trace.Integer(argument) is { } address && chip.Addresses.Refuse(address) is { } reason)
        {
            Report(trace, argument!, reason, chip.Addresses.SevenBitForm(address));
        }
    }
}
