using System.ComponentModel;
using System.Device.Spi;

namespace Registers.CompilerServices;

/// <summary>The work behind the static members of a generated chip that has SPI, which document it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SpiSupport
{
    /// <summary>The map by which bursts for SPI are made.</summary>
    public static RegisterMap MapOf(RegisterMap map) => SpiTransport.MapOf(map);

    /// <summary>Settings with the chip's mode and clock.</summary>
    public static SpiConnectionSettings Settings(RegisterMap map, int busId, int chipSelectLine)
    {
        SpiRules rules = MapOf(map).Bus.Spi!;
        var settings = new SpiConnectionSettings(busId, chipSelectLine) { Mode = (SpiMode)rules.Modes[0] };
        settings.ClockFrequency = rules.Frequency > 0 ? rules.Frequency : settings.ClockFrequency;
        return settings;
    }
}
