using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG101 to REG104 for one transfer of a device or of <c>WriteRaw</c>: checks its pointer, and notes what it leaves the chip with.</summary>
internal sealed class WireRule(Trace trace, BusFacts bus, Wire before)
{
    public static void CheckCall(Trace trace, IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        bool isRaw = method is { Name: "WriteRaw" or "ReadRaw", ContainingType.Name: "Chip" };
        if (!isRaw && !(Framework.IsTransfer(method) && trace.Chips.IsDevice(method.ContainingType)))
        {
            return;
        }

        Device? device =
            trace.Noted(call.Instance) as Device
            ?? (isRaw && trace.Chips.Chip(call.Instance?.Type)?.OnlyBus is { } own ? new(own, new()) : null);
        Wire? before = trace.State.Wire;
        trace.State.Wire = null;
        if (device is { Bus.HasOtherMessages: false })
        {
            trace.State.Wire = new WireRule(
                trace,
                device.Bus,
                before?.Device == device.Identity ? before : new(device.Identity, null, null)
            ).Check(call);
        }
    }

    private Wire? Check(IInvocationOperation call)
    {
        (IOperation? first, IOperation? second) = (call.Arguments.At(0), call.Arguments.At(1));
        return call.TargetMethod.Name switch
        {
            "Read" or "ReadByte" when bus.IsSpi => null,
            "Read" or "ReadByte" => Read(before.Pointer, first ?? call, first is null ? 1 : trace.ContentsOf(first).Items.Count),
            _ when first is null => null,
            "WriteByte" => Send(new([trace.ValueOf(first)], IsWhole: true), first, null),
            _ => Send(trace.ContentsOf(first), first, call.TargetMethod.Name == "TransferFullDuplex" ? null : second),
        };
    }

    private Wire? Send(Contents bytes, IOperation sent, IOperation? reply)
    {
        (PointerLayout reads, List<Value> items) = (bus.Pointer, bytes.Items);
        bool opensRead = Control(reads, items) is { } control && reads.Decode(control).IsWellFormed,
            isPointerOnly = bytes.IsWhole && items.Count == reads.Length;

        // On SPI the pointer alone tells a read, unless the chip has only one kind of frame. On I2C it is what follows.
        bool isRead = bus.IsSpi
            ? opensRead
                && (
                    reply is not null
                    || reads.Pattern.DiffersFrom(reads.For(writing: true).Pattern)
                    || !bus.Chip.Registers.Any(register => register.CanWrite)
                )
            : items.Count <= reads.Length && (reply is not null || (isPointerOnly && opensRead));
        BurstTrace? burst = Start(items, sent, writing: !isRead);
        int data = items.Count - reads.For(!isRead).Length;
        if (!isRead)
        {
            return burst?.Write(items.GetRange(items.Count - data, data), sent) == true && bytes.IsWhole
                ? before with
                {
                    Pointer = null,

                    // Where the pointer has address pins, the next transfer may be for another chip.
                    Page = bus.Pointer.For(writing: true).Pattern.Pins.Put(-1) == 0 ? burst.Page : null,
                }
                : null;
        }

        int? length =
            reply is not null ? (isPointerOnly ? Math.Max(1, trace.ContentsOf(reply).Items.Count) : null)
            : bus.IsSpi ? data
            : null;
        burst?.Read(length ?? 0, reply ?? sent);
        return bus.IsSpi || isPointerOnly
            ? before with
            {
                Pointer = reply is null && !bus.IsSpi && burst is not null ? items : null,
            }
            : null;
    }

    /// <summary>A read with no pointer of its own goes on from the one that was just sent.</summary>
    private Wire Read(List<Value>? pointer, IOperation reply, int length)
    {
        if (pointer is not null && Control(bus.Pointer, pointer) is { } control && bus.Pointer.Decode(control) is { Mode: { } mode } value)
        {
            new BurstTrace(trace, bus, writing: false, mode, value.Address, BlameAddress(bus.Pointer, pointer, reply), before.Page).Read(
                Math.Max(1, length),
                reply
            );
        }

        return before with
        {
            Pointer = null,
        };
    }

    /// <summary>In a helper, the address may come after an opcode that is the helper's own.</summary>
    private Blame BlameAddress(PointerLayout pointer, List<Value> items, IOperation within) =>
        trace.Blame(
            items[Math.Max(items.FindIndex(0, pointer.Length, item => item.Origins.Length > 0), 0)],
            within,
            pointer.Length == 1 ? pointer.Pattern.Address.Put(-1) : 0
        );

    private static ulong? Control(PointerLayout pointer, List<Value> items)
    {
        ulong? control = pointer.Length == 0 || items.Count < pointer.Length ? null : 0;
        for (int i = 0; control is not null && i < pointer.Length; i++)
        {
            control = (control << 8) | (byte?)items[i].AsInt;
        }

        return control;
    }

    /// <summary>Null if nothing can be said about the data.</summary>
    private BurstTrace? Start(List<Value> items, IOperation sent, bool writing)
    {
        // Other fixed bits may be a command that the schema does not know.
        PointerLayout pointer = bus.Pointer.For(writing);
        if (
            Control(pointer, items) is not { } control
            || pointer.Decode(control) is not (var address, var mode, var modeValue, _, IsWellFormed: true)
        )
        {
            return null;
        }

        if (mode is null)
        {
            Blame blame = trace.Blame(items[0], sent, pointer.Pattern.Mode.Put(-1));
            trace.Report(
                Usage.ReservedMode,
                blame,
                $"Control byte 0x{control:X2} selects auto-increment {pointer.ModeBits(modeValue)}, which the {bus.Chip.Name} reserves; use {pointer.ModeNames}",
                ModeRule.Choices(
                    pointer.Modes.Where(valid => pointer.CanStart(valid, address)),
                    valid => blame.For(pointer.Encode(valid, address))
                )
            );
        }

        return BurstTrace.Start(trace, bus, writing, mode, address, BlameAddress(pointer, items, sent), before.Page);
    }
}
