using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Proofs;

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
            : method.Name is "WriteRaw" or "ReadRaw"
                ? (method.ContainingType.Name == "Chip" && body.Chips.Chip(call.Instance?.Type) is { HasBothBuses: false } own ? own : null)
            : method.Name is not ("Read" or "Modify") && body.Chips.IsDevice(method.ContainingType)
                ? body.Chips.TargetOf(Body.SymbolOf(body.Locals.Origin(call.Instance)))
            : null;
        if (chip is { HasOtherMessages: false } && Body.Argument(call.Arguments, 0) is { } written)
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
                Usage.ReservedMode,
                at.Syntax,
                $"The {chip.Name} reserves auto-increment {pointer.ModeBits(value)}; use {pointer.ModeNames}",
                Choices(pointer, 0)
            );
        }

        return mode;
    }

    private static void CheckBurst(Body body, IInvocationOperation call)
    {
        if (body.Chips.Around(call.TargetMethod.ContainingType) is not { } chip || call.TargetMethod.Name is not ("Write" or "Read"))
        {
            return;
        }

        bool writing = call.TargetMethod.Name == "Write";
        int last = chip.Pointer.Style == CompilerServices.IncrementStyle.Modes ? 3 : 2;
        if (call.Arguments.Length <= last)
        {
            return;
        }

        IncrementMode? mode = last == 3 ? CheckMode(body, chip, Body.Argument(call.Arguments, 1)!) : chip.Pointer.For(writing).Modes[0];
        IOperation start = Body.Argument(call.Arguments, last - 1)!,
            data = Body.Argument(call.Arguments, last)!;
        if (
            body.Integer(start) is { } address
            && BurstTrace.Start(body, chip, writing, mode, address < 0 ? address : PagedAddress.Split(address).Address, start.Syntax)
                is { } trace
        )
        {
            if (writing)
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
        List<Item> items = bytes.Items;
        bool writing = reply is null || items.Count > chip.Pointer.Length;
        PointerLayout pointer = chip.Pointer.For(writing);
        if (pointer.Length == 0 || items.Count < pointer.Length)
        {
            return;
        }

        ulong control = 0;
        for (int i = 0; i < pointer.Length; i++)
        {
            if (items[i].Value(body) is not { } value)
            {
                return;
            }

            control = (control << 8) | (byte)value;
        }

        // Other fixed bits may be a command that the schema does not know, or the pointer of a read that follows.
        (int address, IncrementMode? mode, int modeValue, _, bool isWellFormed) = pointer.Decode(control);
        if (!isWellFormed)
        {
            return;
        }

        SyntaxNode? source = items[0].Source?.Syntax;
        if (mode is null)
        {
            body.Report(
                Usage.ReservedMode,
                source ?? argument,
                $"Control byte 0x{control:X2} selects auto-increment {pointer.ModeBits(modeValue)}, which the {chip.Name} reserves; use {pointer.ModeNames}",
                source is null ? default : Choices(pointer, address)
            );
        }

        BurstTrace? trace = BurstTrace.Start(body, chip, writing, mode, address, source ?? argument);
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
