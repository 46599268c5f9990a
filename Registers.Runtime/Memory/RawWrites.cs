using Registers.CompilerServices;

namespace Registers;

/// <summary>Keeps a chip's memory true when bytes that it did not compose reach the chip: raw writes, group writes and resets.</summary>
internal static class RawWrites
{
    /// <summary>Takes in a write that certainly, or only perhaps, arrived. Returns how long the chip must be left alone.</summary>
    public static TimeSpan NoteBytes(this ChipMemory memory, RegisterMap map, ReadOnlySpan<byte> wire, bool certain)
    {
        PointerLayout pointer = map.WritePointer;
        if (MayBeCommand(map, wire) || (map.Bus.Checksum is not null && wire.Length > pointer.Length))
        {
            return memory.NoteAnything(map);
        }

        if (wire.Length <= pointer.Length)
        {
            return TimeSpan.Zero;
        }

        if (pointer.Read(wire) is not { IsWellFormed: true, Mode: { } mode, Address: var start } || !pointer.CanStart(mode, start))
        {
            return memory.NoteAnything(map);
        }

        ReadOnlySpan<byte> data = wire[pointer.Length..];
        int? page = memory.Page;
        bool staysAtOneAddress = data.Length <= (pointer.AddressPerRegister ? map.At(start, writing: true, page)?.Shape.Length : 1);
        TimeSpan settle = TimeSpan.Zero;
        foreach (BurstStep step in new BurstWalk(map, mode, start, data.Length, writing: true, page))
        {
            bool hasWrapped =
                step.Offset > 0 && pointer.Style != IncrementStyle.Modes && (step.Address <= start || !pointer.JoinsRegisters);
            if (hasWrapped || (map.PageSelector is not null && (page != memory.Page || (page is null && step.Register is null))))
            {
                return memory.NoteAnything(map); // The schema does not say where these bytes go, or the page is not known.
            }

            if (step.Register is not { CanWrite: true, Shape.IsBytes: false } register)
            {
                continue;
            }

            if (map.IncrementEnable is { } enable && !staysAtOneAddress)
            {
                certain &= memory.IsSet(enable) == true && register != enable.Register;
            }

            ulong? raw = step.IsWhole && certain && memory.IsKnownToTake(register) ? register.Shape.Deserialize(data[step.Offset..]) : null;
            settle = Delay.Longer(settle, memory.SettleAfter(register, raw));
            if (raw is { } value)
            {
                memory.NoteWrite(
                    register,
                    BitMask.Blend(register.WritableMask, value, memory[register]),
                    register.WritableMask,
                    arrived: true
                );
            }
            else
            {
                memory.DoubtWrite(register);
            }
        }

        return settle;
    }

    /// <summary>Takes in that any register may have changed. Returns how long the chip must be left alone.</summary>
    public static TimeSpan NoteAnything(this ChipMemory memory, RegisterMap map)
    {
        memory.DoubtAll();
        TimeSpan settle = TimeSpan.Zero;
        foreach (RegisterInfo register in map.All)
        {
            settle = Delay.Longer(settle, memory.SettleAfter(register, null));
        }

        return settle;
    }

    private static bool MayBeCommand(RegisterMap map, ReadOnlySpan<byte> wire)
    {
        foreach (CommandInfo command in map.Commands)
        {
            if (command.CodeLength > 0 && wire.Length >= command.CodeLength && command.MayOpen(wire))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsKnownToTake(this ChipMemory memory, RegisterInfo register)
    {
        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            if (!memory.IsKnownToHold(condition))
            {
                return false;
            }
        }

        return true;
    }
}
