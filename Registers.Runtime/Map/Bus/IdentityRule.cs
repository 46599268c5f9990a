namespace Registers;

/// <summary>Bits of a register that tell this kind of chip from others.</summary>
/// <param name="Register">The register's key.</param>
/// <param name="Field">The bits, named as the schema's <c>identity</c> names them.</param>
/// <param name="Values">What they may be.</param>
internal sealed record IdentityRule(string Register, BitField Field, ulong[] Values);
