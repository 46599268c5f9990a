using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Proofs;
using Registers.Generator.Diagnostics;

namespace Registers.Generator.Analyzers.Rules;

/// <summary>REG101 to REG104 for bytes: finds the calls that put a pointer on the wire, and checks that pointer.</summary>
internal static class WireRule
{
    public static void CheckCall(Body body, IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (method is { IsStatic: true, ContainingType.Name: "Burst" })
        {
            CheckBurst(body, call);
            return;
        }

        ChipFacts? chip =
            call.Arguments.IsEmpty ? null
            : method.Name is "WriteRaw" or "ReadRaw" ? (method.ContainingType.Name == "Chip" ? body.Chips.Chip(call.Instance?.Type) : null)
            : method.Name is not ("Read" or "Modify") && body.Chips.IsDevice(method.ContainingType)
                ? body.Chips.TargetOf(Body.SymbolOf(body.Locals.Origin(call.Instance)))
            : null;
        if (chip is not null && Body.Argument(call.Arguments, 0) is { } written)
        {
            Contents bytes = method.Name == "WriteByte" ? new([new Item(written)], IsWhole: true) : body.ContentsOf(written);
            CheckBytes(body, chip, bytes, written.Syntax, Body.Argument(call.Arguments, 1));
        }
    }

    /// <summary>A cast that is compared with, or handed to code that knows no modes, is decoding, and is left alone.</summary>
    public static void CheckCast(Body body, IConversionOperation cast)
    {
        if (
            cast is { IsImplicit: false, Type: { TypeKind: TypeKind.Enum, Name: "AutoIncrement" } }
            && body.Chips.Around(cast.Type) is { } chip
            && cast.Parent
                is not (
                    IBinaryOperation
                    or IPatternOperation
                    or ICaseClauseOperation
                    or IConversionOperation { Type.SpecialType: SpecialType.System_Object }
                    or IArgumentOperation { Parameter.OriginalDefinition.Type.TypeKind: TypeKind.TypeParameter }
                )
        )
        {
            CheckMode(body, chip, cast);
        }
    }

    private static IncrementMode? CheckMode(Body body, ChipFacts chip, IOperation argument)
    {
        if (body.Integer(argument) is not { } value)
        {
            return null;
        }

        PointerLayout pointer = chip.Pointer;
        IncrementMode? mode = pointer.FindMode(value);
        if (mode is null)
        {
            IOperation at = body.Locals.Origin(argument) is IConversionOperation cast ? cast : argument;
            body.Report(
                Catalog.ReservedMode,
                at.Syntax,
                $"The {chip.Name} reserves auto-increment {pointer.ModeBits(value)}; use {pointer.ModeNames}",
                Choices(pointer, 0)
            );
        }

        return mode;
    }

    private static void CheckBurst(Body body, IInvocationOperation call)
    {
        if (body.Chips.Around(call.TargetMethod.ContainingType) is not { } chip || call.Arguments.Length is not (3 or 4))
        {
            return;
        }

        int last = call.Arguments.Length - 1;
        IncrementMode? mode = last == 3 ? CheckMode(body, chip, Body.Argument(call.Arguments, 1)!) : chip.Pointer.Modes[0];
        IOperation start = Body.Argument(call.Arguments, last - 1)!,
            data = Body.Argument(call.Arguments, last)!;
        if (body.Integer(start) is { } address && BurstTrace.Start(body, chip, mode, address, start.Syntax) is { } trace)
        {
            if (call.TargetMethod.Name == "Write")
            {
                trace.Write(body.ContentsOf(data).Items, data.Syntax);
            }
            else
            {
                trace.Read(body.Integer(data) ?? 1, data.Syntax);
            }
        }
    }

    private static void CheckBytes(Body body, ChipFacts chip, Contents bytes, SyntaxNode argument, IOperation? reply)
    {
        PointerLayout pointer = chip.Pointer;
        List<Item> items = bytes.Items;
        if (
            items.Count < pointer.Length
            || (pointer.Length == 1 ? items[0].Value(body) : (items[0].Value(body) << 8) | items[1].Value(body)) is not { } control
        )
        {
            return;
        }

        SyntaxNode? source = items[0].Source?.Syntax;
        int address = pointer.AddressIn(control);
        IncrementMode? mode = pointer.FindMode(pointer.ModeIn(control));
        if (mode is null)
        {
            body.Report(
                Catalog.ReservedMode,
                source ?? argument,
                $"Control byte 0x{control:X2} selects auto-increment {pointer.ModeBits(pointer.ModeIn(control))}, which the {chip.Name} reserves; use {pointer.ModeNames}",
                source is null ? default : Choices(pointer, address)
            );
        }

        BurstTrace? trace = BurstTrace.Start(body, chip, mode, address, source ?? argument);
        if (items.Count > pointer.Length)
        {
            trace?.Write(items.GetRange(pointer.Length, items.Count - pointer.Length), argument);
        }
        else if (reply is not null && bytes.IsWhole)
        {
            trace?.Read(Math.Max(1, body.ContentsOf(reply).Items.Count), reply.Syntax);
        }
    }

    private static (string, object?) Choices(PointerLayout pointer, int address) =>
        (
            FixData.Modes,
            string.Join(
                ",",
                pointer.Modes.Where(mode => pointer.CanStart(mode, address)).Select(mode => $"{mode.Name}={pointer.Encode(mode, address)}")
            )
        );
}
