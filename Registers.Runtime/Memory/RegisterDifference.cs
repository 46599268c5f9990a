namespace Registers;

/// <summary>A register that does not hold what it should.</summary>
/// <param name="Register">The register.</param>
/// <param name="Expected">The raw value that it should hold.</param>
/// <param name="Actual">The raw value that was read.</param>
public readonly record struct RegisterDifference(RegisterInfo Register, ulong Expected, ulong Actual)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Register} holds {Register.Describe(Actual)} and should hold {Register.Describe(Expected)}";
}
