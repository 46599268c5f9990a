using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Proofs;

namespace Registers.Generator.Analyzers.Rules;

/// <summary>REG106: follows a device that is meant for a chip back to the address that it was opened with.</summary>
internal static class AddressRule
{
    public static void CheckCreation(Body body, IObjectCreationOperation creation)
    {
        CheckArguments(body, creation.Arguments);
        if (creation.Arguments is [var device] && body.Chips.Chip(creation.Type) is { } chip && body.Chips.IsDevice(device.Parameter?.Type))
        {
            CheckDevice(body, chip, device.Value);
        }
    }

    public static void CheckArguments(Body body, ImmutableArray<IArgumentOperation> arguments)
    {
        foreach (IArgumentOperation argument in arguments)
        {
            CheckStore(body, argument, argument.Value);
        }
    }

    /// <summary>Checks a device that goes into a field, property or parameter with <c>[I2cTarget]</c>.</summary>
    public static void CheckStore(Body body, IOperation target, IOperation value)
    {
        if (value.Type?.Name == "I2cDevice" && body.Chips.TargetOf(Body.SymbolOf(target)) is { } chip)
        {
            CheckDevice(body, chip, value);
        }
    }

    /// <summary>Checks <c>I2cAddress(pins)</c>, and a bus's <c>Open&lt;TChip&gt;(address)</c> or <c>Add&lt;TChip&gt;(address)</c>.</summary>
    public static void CheckCall(Body body, IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (call.Arguments is not [{ Value: var argument }])
        {
            return;
        }

        if (
            method is { Arity: 1, ContainingType.Name: "ChipBus" or "SimulatedBus", TypeArguments: [var type] }
            && body.Chips.Chip(type) is { } opened
        )
        {
            CheckAddress(body, opened, argument);
        }
        else if (
            method.Name == "I2cAddress"
            && body.Chips.Chip(method.ContainingType) is { } chip
            && body.Integer(argument) is { } pins
            && chip.Addresses.RefusePins(pins) is { } reason
        )
        {
            body.Report(Usage.BadAddress, argument.Syntax, reason);
        }
    }

    private static void CheckDevice(Body body, ChipFacts chip, IOperation device)
    {
        if (body.Locals.Origin(device) is not IInvocationOperation { TargetMethod: var method, Arguments: [{ Value: var argument }] })
        {
            return;
        }

        if (method.Name == "CreateDevice" && body.Chips.IsBus(method.ContainingType))
        {
            CheckAddress(body, chip, argument);
        }
        else if (
            method.Name == "Create"
            && body.Chips.IsDevice(method.ContainingType)
            && body.Locals.Origin(argument) is IObjectCreationOperation settings
        )
        {
            CheckAddress(body, chip, Body.Argument(settings.Arguments, 1));
        }
    }

    private static void CheckAddress(Body body, ChipFacts chip, IOperation? argument)
    {
        if (body.Integer(argument) is { } address && chip.Addresses.Refuse(address) is { } reason)
        {
            body.Report(Usage.BadAddress, argument!.Syntax, reason, (FixData.Value, chip.Addresses.SevenBitForm(address)));
        }
    }
}
