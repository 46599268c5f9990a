using Registers.CompilerServices;

namespace Registers;

/// <summary>Keeps a chip's memory true when bytes that it did not compose reach the chip: raw writes, group writes and resets.</summary>
internal static class RawWrites
{
    /// <summary>Takes in a message. Returns how long the chip must be left alone.</summary>
    public static TimeSpan NoteBytes(this ChipMemory memory, RegisterMap map, ReadOnlySpan<byte> wire, Arrival arrival)
    {
        PointerLayout pointer = map.WritePointer;
        if (LossByCommand(map, wire, arrival) is { } loss)
        {
            return memory.NoteLoss(map, loss);
        }

        if (wire.Length <= pointer.Length)
        {
            return TimeSpan.Zero;
        }

        if (pointer.Read(wire) is not { IsWellFormed: true, Mode: { } mode, Address: var start } || !pointer.CanStart(mode, start))
        {
            return memory.NoteLoss(map, Loss.UnknownWrite);
        }

        wire = wire[pointer.Length..];
        if (map.Bus.Checksum is not { } checksum)
        {
            return memory.NoteBurst(map, mode, start, wire, arrival);
        }

        Span<byte> data = stackalloc byte[Math.Min(checksum.DataLength(wire.Length), TransferOptions.LongestMessage)];
        return checksum.WireLength(data.Length) == wire.Length && checksum.Remove(wire, data) is null
            ? memory.NoteBurst(map, mode, start, data, arrival)
            : memory.NoteLoss(map, Loss.UnknownWrite);
    }

    /// <summary>Takes in that any register may have changed. Returns how long the chip must be left alone.</summary>
    public static TimeSpan NoteLoss(this ChipMemory memory, RegisterMap map, Loss loss)
    {
        memory.Forget(loss);
        TimeSpan settle = TimeSpan.Zero;
        foreach (RegisterInfo register in map.All)
        {
            settle = Delay.Longer(settle, memory.SettleAfter(register, null));
        }

        return settle;
    }

    /// <summary>What is lost if a message may be a command, and null if it is none.</summary>
    public static Loss? LossByCommand(RegisterMap map, ReadOnlySpan<byte> wire, Arrival arrival)
    {
        Loss? loss = null;
        foreach (CommandInfo command in map.Commands)
        {
            if (command.CodeLength > 0 && wire.Length >= command.CodeLength && command.MayOpen(wire))
            {
                bool resets = command.Resets && arrival == Arrival.Certain && wire.Length == command.SentLength(map.Bus);
                loss = resets ? Loss.Everything : loss ?? Loss.UnknownWrite;
            }
        }

        return loss;
    }

    private static TimeSpan NoteBurst(
        this ChipMemory memory,
        RegisterMap map,
        IncrementMode mode,
        int start,
        ReadOnlySpan<byte> data,
        Arrival arrival
    )
    {
        PointerLayout pointer = map.WritePointer;
        int? page = memory.Page;
        bool staysAtOneAddress = data.Length <= (pointer.AddressPerRegister ? map.At(start, writing: true, page)?.Shape.Length : 1);
        TimeSpan settle = TimeSpan.Zero;
        foreach (BurstStep step in new BurstWalk(map, mode, start, data.Length, writing: true, page))
        {
            bool hasWrapped =
                step.Offset > 0 && pointer.Style != IncrementStyle.Modes && (step.Address <= start || !pointer.JoinsRegisters);
            if (hasWrapped || (map.PageSelector is not null && (page != memory.Page || (page is null && step.Register is null))))
            {
                return memory.NoteLoss(map, Loss.UnknownWrite); // The schema does not say where these bytes go, or the page is not known.
            }

            if (step.Register is not { CanWrite: true, Shape.IsBytes: false } register)
            {
                continue;
            }

            if (map.IncrementEnable is { } enable && !staysAtOneAddress && (memory.IsSet(enable) != true || register == enable.Register))
            {
                arrival = Arrival.Possible;
            }

            Arrival taken = step.IsWhole ? memory.ArrivalUnderConditions(register, arrival) : Arrival.Possible;
            ulong? raw = taken == Arrival.Possible ? null : register.Shape.Deserialize(data[step.Offset..]);
            settle = Delay.Longer(settle, memory.SettleAfter(register, taken == Arrival.Certain ? raw : null));
            if (raw is { } value)
            {
                // Reserved bits that only the chip can give are as they were sent. Others must not be repeated by a later Apply.
                ulong kept = BitMask.Blend(register.WritableMask | register.Shape.UnknownReserved, value, memory[register]);
                memory.NoteWrite(new(register, kept, register.WritableMask), arrived: taken == Arrival.Certain);
            }
            else
            {
                memory.DoubtWrite(register);
                if (step.IsWhole)
                {
                    memory.PutBacks.NoteWrite(
                        new(register, register.Shape.Deserialize(data[step.Offset..]), register.WritableMask),
                        arrived: false
                    );
                }
            }
        }

        return settle;
    }

    private static Arrival ArrivalUnderConditions(this ChipMemory memory, RegisterInfo register, Arrival arrival)
    {
        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            if (!condition.HoldsIn(memory[condition.Register]))
            {
                return Arrival.Possible;
            }

            arrival = arrival == Arrival.Certain && !memory.IsKnownToHold(condition) ? Arrival.Likely : arrival;
        }

        return arrival;
    }
}
