namespace Registers;

/// <summary>
/// Says which chip an <see cref="System.Device.Spi.SpiDevice"/> talks to, so that the analyzers check the bytes that are sent through it.
/// Each call must be a whole frame, as it is when the device drives chip select.
/// </summary>
/// <typeparam name="TChip">A generated chip that has SPI.</typeparam>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class SpiTargetAttribute<TChip> : Attribute
    where TChip : Chip;
