namespace Registers;

/// <summary>
/// A driver that keeps a chip in a state of its own while users also reach the registers.
/// Only <see cref="BeforeWrite"/> may use the chip, or throw.
/// </summary>
internal interface IChipOwner
{
    /// <summary>What the driver wants the chip to hold.</summary>
    ChipState State { get; }

    /// <summary>Someone else is about to write a register that has a <c>settle</c> field.</summary>
    /// <param name="register">The register.</param>
    /// <param name="raw">Its coming value.</param>
    /// <param name="wasJustRead">Whether the same operation has read it, so that what it is believed to hold is sure.</param>
    void BeforeWrite(RegisterInfo register, ulong raw, bool wasJustRead);

    /// <summary>Someone else's write has arrived. Bits outside <paramref name="changed"/> were only passed along.</summary>
    void Adopt(RegisterInfo register, ulong raw, ulong changed);

    /// <summary>A read has shown a register not to hold what it was known to.</summary>
    void Contradict(RegisterInfo register, ulong read);

    void NoteReset();
}
