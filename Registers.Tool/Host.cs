using System.Device.I2c;
using System.Device.Spi;

namespace Registers.Tool;

/// <summary>All that the tool takes from the computer it runs on, but for files.</summary>
internal sealed record Host(Stream Input, Stream Output, TextWriter Error)
{
    public bool UsesColour { get; init; }

    public Func<int, I2cBus> OpenI2c { get; init; } = busId => new ChipBus(busId);

    public Func<SpiConnectionSettings, SpiDevice> OpenSpi { get; init; } = SpiDevice.Create;

    /// <summary>Ends a watch, as Ctrl+C does.</summary>
    public CancellationToken Interruption { get; init; }

    public static bool WantsColour(bool isTerminal, Func<string, string?> variable) =>
        isTerminal && string.IsNullOrEmpty(variable("NO_COLOR")) && variable("TERM") != "dumb";
}
