using Registers.CompilerServices;

namespace Registers;

/// <summary>Keeps a shadow true when bytes that it did not compose reach the chip: raw writes, group writes and resets.</summary>
internal static class Overhearing
{
    /// <summary>Takes in a write that certainly, or only perhaps, arrived. Returns how long the chip must be left alone.</summary>
    public static TimeSpan NoteBytes(this Shadow shadow, RegisterMap map, ReadOnlySpan<byte> wire, bool certain)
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
            return shadow.NoteAnything(map);
        }

        ReadOnlySpan<byte> data = wire[pointer.Length..];
        bool staysAtOneAddress = data.Length <= (pointer.AddressPerRegister ? map.At(start, writing: true)?.Shape.Length : 1);
        TimeSpan settle = TimeSpan.Zero;
        foreach (BurstStep step in new BurstWalk(map, mode, start, data.Length, writing: true))
        {
            if (step.Offset > 0 && pointer.Style != IncrementStyle.Modes && step.Address <= start)
            {
                return shadow.NoteAnything(map); // The schema does not say where these bytes go.
            }

            if (step.Register is not { CanWrite: true } register)
            {
                continue;
            }

            if (map.IncrementEnable is { } enable && !staysAtOneAddress)
            {
                certain &= shadow.IsSet(enable) == true && register != enable.Register;
            }

            bool isTaken = certain;
            foreach (WriteCondition condition in register.Shape.Order.Conditions)
            {
                isTaken &= shadow.IsKnownToHold(condition);
            }

            ulong? raw = step.IsWhole && isTaken ? register.Shape.Deserialize(data[step.Offset..]) : null;
            settle = Settling.Longer(settle, shadow.SettleAfter(register, raw));
            if (raw is { } value)
            {
                shadow.NoteWrite(
                    register,
                    BitMask.Blend(register.WritableMask, value, shadow[register]),
                    register.WritableMask,
                    arrived: true
                );
            }
            else
            {
                shadow.DoubtWrite(register);
            }
        }

        return settle;
    }

    /// <summary>Takes in that any register may have changed. Returns how long the chip must be left alone.</summary>
    public static TimeSpan NoteAnything(this Shadow shadow, RegisterMap map)
    {
        shadow.DoubtAll();
        TimeSpan settle = TimeSpan.Zero;
        foreach (RegisterInfo register in map.All)
        {
            settle = Settling.Longer(settle, shadow.SettleAfter(register, null));
        }

        return settle;
    }

    /// <summary>Whether the chip answers a group address if it holds what it was last seen to, or else its reset values.</summary>
    public static bool LikelyAnswersGroup(this Shadow shadow, RegisterMap map, int address)
    {
        foreach (GroupInfo group in map.Groups)
        {
            if ((shadow[group.Enable.Register] & group.Enable.Mask) != 0 && GroupInfo.AddressIn(shadow[group.AddressRegister]) == address)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the chip answers a group address, or null if that is not known.</summary>
    public static bool? AnswersGroup(this Shadow shadow, RegisterMap map, int address)
    {
        bool? answers = false;
        foreach (GroupInfo group in map.Groups)
        {
            if (group.Encode(address) is not null)
            {
                RegisterInfo register = group.AddressRegister;
                bool? matches = shadow.Trusted(register, register.WritableMask) is { } raw
                    ? GroupInfo.AddressIn(register.Shape.ToWrite(raw)) == address
                    : null;
                answers |= shadow.IsSet(group.Enable) & matches;
            }
        }

        return answers;
    }
}
