using Registers.CompilerServices;

namespace Registers;

/// <summary>Keeps a chip's memory true when bytes that it did not compose reach the chip: raw writes, group writes and resets.</summary>
internal static class RawWrites
{
    /// <summary>Takes in a write that certainly, or only perhaps, arrived. Returns how long the chip must be left alone.</summary>
    public static TimeSpan NoteBytes(this ChipMemory memory, RegisterMap map, ReadOnlySpan<byte> wire, bool certain)
    {
        PointerLayout pointer = map.Pointer.For(writing: true);
        if (wire.Length <= pointer.Length)
        {
            return TimeSpan.Zero;
        }

        int control = pointer.Read(wire),
            start = pointer.AddressIn(control);
        if (pointer.FindMode(pointer.ModeIn(control)) is not { } mode || !pointer.CanStart(mode, start))
        {
            return memory.NoteAnything(map);
        }

        ReadOnlySpan<byte> data = wire[pointer.Length..];
        bool staysAtOneAddress = data.Length <= (pointer.AddressPerRegister ? map.At(start, writing: true)?.Shape.Length : 1);
        TimeSpan settle = TimeSpan.Zero;
        foreach (BurstStep step in new BurstWalk(map, mode, start, data.Length, writing: true))
        {
            if (step.Offset > 0 && pointer.Style != IncrementStyle.Modes && step.Address <= start)
            {
                return memory.NoteAnything(map); // The schema does not say where these bytes go.
            }

            if (step.Register is not { CanWrite: true } register)
            {
                continue;
            }

            if (map.IncrementEnable is { } enable && !staysAtOneAddress)
            {
                certain &= memory.IsSet(enable) == true && register != enable.Register;
            }

            bool isTaken = certain;
            foreach (WriteCondition condition in register.Shape.Order.Conditions)
            {
                isTaken &= memory.IsKnownToHold(condition);
            }

            ulong? raw = step.IsWhole && isTaken ? register.Shape.Deserialize(data[step.Offset..]) : null;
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
}
