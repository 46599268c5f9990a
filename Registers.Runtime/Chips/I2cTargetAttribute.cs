namespace Registers;

/// <summary>
/// Says which chip an <see cref="System.Device.I2c.I2cDevice"/> talks to, so that the analyzers check
/// the bytes of plain <c>Write</c> and <c>WriteRead</c> calls on it.
/// </summary>
/// <typeparam name="TChip">A generated chip.</typeparam>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class I2cTargetAttribute<TChip> : Attribute
    where TChip : Chip;
