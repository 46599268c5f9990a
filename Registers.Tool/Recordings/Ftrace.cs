using System.Globalization;
using System.Text.RegularExpressions;

namespace Registers.Tool.Recordings;

/// <summary>Reads the i2c and smbus events of Linux's ftrace. A transfer's lines come together, but those of other buses come between.</summary>
internal sealed partial class Ftrace
{
    private readonly Dictionary<string, FtraceBus> _buses = [];
    private readonly Outbox _done = [];

    public static bool Starts(Line line) => Event().IsMatch(line.Text);

    public IEnumerable<Recorded> Read(IEnumerable<Line> lines) => _done.Read(lines, Take, AbandonAll);

    [GeneratedRegex(@"\b(i2c|smbus)_(write|read|reply|result): +(i2c-\d+) *")]
    private static partial Regex Event();

    /// <summary>The name and the number of the thread, which come before the processor's.</summary>
    [GeneratedRegex(@"\S.*(?=\[\d+\])")]
    private static partial Regex Task();

    private static double? TimeBefore(ReadOnlySpan<char> start)
    {
        // perf puts the name of the subsystem between the two.
        start = start.LastIndexOf(": ") is >= 0 and var colon ? start[..colon] : [];
        ReadOnlySpan<char> word = start[(start.LastIndexOfAny(' ', '\t') + 1)..];
        return word.Contains('.') && double.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double seconds)
            ? seconds
            : null;
    }

    private void Take(Line line)
    {
        if (Event().Match(line.Text) is not { Success: true, Groups: var groups } match)
        {
            if (line.Text.Contains("[LOST ", StringComparison.Ordinal))
            {
                Lose(new($"the kernel has dropped events at line {line.Number}", LosesTraffic: true));
            }

            return;
        }

        string name = groups[3].Value;
        FtraceBus bus = _buses.TryGetValue(name, out FtraceBus? known) ? known : _buses[name] = new(name, _done, _buses.Values);
        bus.Task = Task().Match(line.Text[..match.Index]).Value;
        var details = new FtraceEvent(
            groups[2].Value,
            TimeBefore(line.Text.AsSpan(0, match.Index)),
            line.Text[(match.Index + match.Length)..]
        );
        if (details.HasTenBits)
        {
            _done.Enqueue(new Remark("messages with 10-bit addresses are left out"));
        }
        else if (!(groups[1].ValueSpan is "i2c" ? bus.TakeI2c(details) : bus.TakeSmbus(details)))
        {
            Lose(Remark.Unreadable(line));
        }
    }

    private void Lose(Remark why)
    {
        AbandonAll();
        _done.Enqueue(why);
    }

    private void AbandonAll() => _buses.Values.ToList().ForEach(bus => bus.Abandon());
}
