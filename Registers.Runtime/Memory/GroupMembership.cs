namespace Registers;

/// <summary>Tells from a chip's memory which group addresses it answers.</summary>
internal static class GroupMembership
{
    /// <summary>Whether the chip answers a group address if it holds what it was last seen to, or else its reset values.</summary>
    public static bool LikelyAnswersGroup(this ChipMemory memory, RegisterMap map, int address)
    {
        foreach (GroupInfo group in map.Groups)
        {
            if ((memory[group.Enable.Register] & group.Enable.Mask) != 0 && GroupInfo.AddressIn(memory[group.AddressRegister]) == address)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the chip answers a group address, or null if that is not known.</summary>
    public static bool? AnswersGroup(this ChipMemory memory, RegisterMap map, int address)
    {
        bool? answers = false;
        foreach (GroupInfo group in map.Groups)
        {
            bool? isEnabled = memory.LastKnown(group.Enable.Register, group.Enable.Mask) is { } held
                ? (held & group.Enable.Mask) != 0
                : null;
            if (isEnabled != false && group.Encode(address) is not null)
            {
                RegisterInfo register = group.AddressRegister;
                bool? matches = memory.LastKnown(register, register.WritableMask) is { } raw
                    ? GroupInfo.AddressIn(register.Shape.ToWrite(raw)) == address
                    : null;
                answers |= isEnabled & matches;
            }
        }

        return answers;
    }
}
