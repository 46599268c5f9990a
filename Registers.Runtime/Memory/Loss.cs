namespace Registers;

/// <summary>What each kind of event takes from a chip's memory. <see cref="ChipMemory.Forget"/> carries it out.</summary>
[Flags]
internal enum Loss
{
    /// <summary>The page, the enable bit of auto-increment, the conditions and the settings of scales, which are then established again before they are relied on.</summary>
    Preparation = 1,

    /// <summary>All the registers, which the next <c>Apply</c> sends. Volatile bits are left out, because their old values must not come back.</summary>
    Registers = 2,

    /// <summary>What was written to bits that cannot be read. Their reset values stand in again.</summary>
    UnreadableBits = 4,

    /// <summary>The conditions that are still to be put back.</summary>
    PutBacks = 8,

    /// <summary>A transfer failed, perhaps because the chip lost power. The registers that it carried are doubted one by one.</summary>
    Failure = Preparation,

    /// <summary>Bytes that cannot be followed have reached the chip, or may have: a raw write or a group's.</summary>
    UnknownWrite = Preparation | Registers,

    /// <summary>The chip was reset, or the user says with <c>ForgetState</c> that it may have been.</summary>
    Everything = Preparation | Registers | UnreadableBits | PutBacks,
}
