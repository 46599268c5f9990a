namespace Registers.Tests.Leds.Datasheet;

/// <summary>What a user has asked one chip to show, in 256ths, as the manual describes the calls.</summary>
internal sealed class Picture(int channels)
{
    public int[] Levels { get; } = new int[channels];

    public bool[] InGroup { get; } = new bool[channels];

    public int GroupLevel { get; set; } = 255;

    public bool IsAsleep { get; set; }

    public IEnumerable<double> Duties =>
        Levels.Select(
            (level, channel) =>
                IsAsleep ? 0
                : InGroup[channel] && GroupLevel < 256 ? Math.Min(level, 255) / 256.0 * GroupLevel / 256
                : level / 256.0
        );
}
