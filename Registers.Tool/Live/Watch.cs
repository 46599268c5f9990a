using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Live;

/// <summary>Picks out of each dump of a chip what differs from the one before.</summary>
internal sealed class Watch(Finding[] first)
{
    private Finding[] _last = first;

    public Finding[] ChangesIn(Finding[] dump)
    {
        Reading[] before = [.. _last.OfType<Reading>()];
        Finding[] changes = [.. dump.OfType<Reading>().Zip(before, Change).OfType<Reading>(), .. dump.OfType<Fault>().Except(_last)];
        _last = dump;
        return changes;
    }

    private static Reading? Change(Reading now, Reading before) =>
        now.Whole?.Bits == before.Whole?.Bits && now.Bytes.AsSpan().SequenceEqual(before.Bytes) ? null
        : now is { Register: not null, Whole: { } whole }
            ? now with
            {
                IsAgainstReset = false,
                Whole = Against(whole, before.Whole!.Value),
                Fields = [.. now.Fields.Zip(before.Fields, Against)],
            }
        : now;

    private static Amount Against(Amount now, Amount before) => now with { Before = now.Bits == before.Bits ? null : before.Bits };
}
