namespace Registers;

/// <summary>The bits that say which page a chip's addresses refer to.</summary>
internal sealed record PageSelector(RegisterInfo Register, int Shift, int Width)
{
    public ulong Mask { get; } = BitMask.Of(Shift, Width);

    /// <summary>Whether a write of this register may change the page.</summary>
    public bool IsTouchedBy(RegisterInfo written) => written == Register || (written.IsAliased && written.Overlapping.Contains(Register));

    public int PageIn(ulong raw) => (int)Math.Min((raw & Mask) >> Shift, int.MaxValue);

    public ulong BitsOf(int page) => (ulong)page << Shift;
}
