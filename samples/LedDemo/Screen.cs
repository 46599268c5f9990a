using System.Diagnostics;
using Registers.Leds;
using Registers.Simulation;

namespace LedDemo;

/// <summary>Shows the LEDs and the simulator's transfers: as live bars in a terminal, and as plain lines when redirected.</summary>
internal sealed class Screen(LedDriver leds, Bench bench)
{
    private const int BarHeight = 4;
    private const int TraceLines = 3;
    private const string Blocks = " ▁▂▃▄▅▆▇█";

    private readonly bool _isLive = !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly bool _hasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<string> _trace = [];
    private int _drawnLines;
    private bool _isRgb;

    public void Scene(string title, bool rgb = false)
    {
        Console.WriteLine($"{Environment.NewLine}{title}");
        (_drawnLines, _isRgb) = (0, rgb);
    }

    public void UnplugSimulatedLed(int channel)
    {
        if (bench.Leds is { } simulated)
        {
            simulated.SetOpen(channel);
            Console.WriteLine($"The simulator takes the LED off channel {channel}.");
        }
    }

    /// <summary>Shows the LEDs for a while. Plain text has room only for the key frames, and waits only for real LEDs.</summary>
    public void Hold(TimeSpan time, bool isKeyFrame = true)
    {
        TakeTransfers();
        if (_isLive)
        {
            for (TimeSpan end = _clock.Elapsed + time; _clock.Elapsed < end; Thread.Sleep(20))
            {
                Draw();
            }

            return;
        }

        if (isKeyFrame)
        {
            _trace.ForEach(line => Console.WriteLine($"  {line}"));
            Console.WriteLine($"  level % {Percentages(channel => bench.Leds?.GetDuty(channel) ?? leds.GetBrightness(channel))}");
        }

        _trace.Clear();
        Thread.Sleep(bench.Leds is null ? time : TimeSpan.Zero);
    }

    private void TakeTransfers()
    {
        if (bench.Bus is SimulatedBus bus)
        {
            _trace.AddRange(bus.Transfers.Select(transfer => transfer.ToString()));
            bus.ClearLog();
        }
    }

    /// <summary>A real chip cannot be watched, so its bars show the brightness that was asked for.</summary>
    private double Level(int channel) => bench.Leds?.GetDuty(channel, _clock.Elapsed) ?? leds.GetBrightness(channel);

    private string Percentages(Func<int, double> level) =>
        string.Concat(Enumerable.Range(0, leds.ChannelCount).Select(channel => $"{100 * level(channel),4:0}"));

    private void Draw()
    {
        int width = Math.Max(Console.WindowWidth, 40) - 1;
        string[] lines =
        [
            .. Enumerable
                .Range(0, BarHeight)
                .Reverse()
                .Select(row => string.Concat(Enumerable.Range(0, leds.ChannelCount).Select(channel => Bar(channel, row)))),
            Percentages(Level),
            .. _trace.TakeLast(TraceLines).Select(line => line.Length > width ? $"{line[..(width - 3)]}..." : line),
        ];

        // Line wrapping is off meanwhile, so that a narrow window cannot throw off the count of lines to go back.
        Console.Write(
            $"\u001b[?7l{(_drawnLines > 0 ? $"\u001b[{_drawnLines}F" : "")}{string.Concat(lines.Select(line => $"{line}\u001b[K\n"))}\u001b[?7h"
        );
        _drawnLines = lines.Length;
    }

    private string Bar(int channel, int row)
    {
        int eighths = Math.Clamp((int)Math.Ceiling(((Level(channel) * BarHeight) - row) * 8), 0, 8);
        string bar = $" {new string(Blocks[eighths], 3)}";
        int colour = !_isRgb
            ? 93
            : (channel % 3) switch
            {
                0 => 91,
                1 => 92,
                _ => 94,
            };
        return _hasColour ? $"\u001b[{colour}m{bar}\u001b[0m" : bar;
    }
}
