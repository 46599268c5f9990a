namespace Registers;

/// <summary>
/// Says which chip an <see cref="System.Device.I2c.I2cDevice"/> talks to, so that the analyzers check
/// the bytes that are sent through it, also by way of a driver's own helpers.
/// </summary>
/// <typeparam name="TChip">A generated chip.</typeparam>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class I2cTargetAttribute<TChip> : Attribute
    where TChip : Chip;
