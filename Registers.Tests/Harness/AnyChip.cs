using System.Device.I2c;

namespace Registers.Tests.Harness;

internal sealed class AnyState(RegisterMap map) : ChipState(map);

/// <summary>A chip for a map that a test has built by hand.</summary>
internal sealed class AnyChip(RegisterMap map, I2cDevice device) : Chip<AnyState>(map, device, () => new AnyState(map));
