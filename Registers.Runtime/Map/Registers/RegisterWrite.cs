namespace Registers;

/// <summary>A value that is ready to be sent.</summary>
/// <param name="Register">Its register.</param>
/// <param name="Raw">All its bits.</param>
/// <param name="Named">The bits that the caller means to set. The others are only passed along.</param>
internal readonly record struct RegisterWrite(RegisterInfo Register, ulong Raw, ulong Named)
{
    public bool ResetsChip => Register.Shape.IsResetBy(ulong.MaxValue, Raw);
}
