using System.Device.Model;
using System.Drawing;

namespace Registers.Leds;

/// <summary>Three or four channels that show a colour, with their driver's gamma correction.</summary>
[Interface("An RGB or RGBA LED")]
public sealed class ColorLed
{
    private readonly LedOutputs _outputs;
    private readonly int[] _channels;

    internal ColorLed(LedOutputs outputs, int[] channels)
    {
        _outputs = outputs;
        _channels =
            channels.Distinct().Count() == channels.Length
                ? channels
                : throw new ArgumentException("Each colour needs a channel of its own.");
    }

    /// <summary>Shows a colour, with its channels changing together. An RGB LED ignores alpha.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    [Command]
    public void SetColor(Color color)
    {
        const double Max = byte.MaxValue;
        ReadOnlySpan<double> levels = [color.R / Max, color.G / Max, color.B / Max, color.A / Max];
        _outputs.SetLevels(_channels, levels[.._channels.Length], _outputs.Gamma, nameof(color));
    }
}
