namespace Registers;

/// <summary>The bits that say which page a chip's addresses refer to.</summary>
internal sealed record PageSelector(RegisterInfo Register, int Shift, int Width)
{
    public ulong Mask { get; } = BitMask.Of(Shift, Width);

    /// <summary>Whether its register has no other setting, so that it can be written without knowing what it holds.</summary>
    public bool IsAlone => Register.Shape.Roles.Levels == Mask;

    public int PageIn(ulong raw) => (int)Math.Min((raw & Mask) >> Shift, int.MaxValue);

    public ulong BitsOf(int page) => (ulong)page << Shift;
}
