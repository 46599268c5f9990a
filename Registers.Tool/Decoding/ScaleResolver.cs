using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>Gives the numbers of a reading the scales that their settings choose.</summary>
/// <param name="rawOf">The content of a setting's register, or null if the setting is not known.</param>
internal sealed class ScaleResolver(Func<ScaleTable, ulong?> rawOf)
{
    /// <summary>What the present transfer has shown of each register, by its index. It counts ahead of anything older.</summary>
    private readonly Dictionary<int, KnownBits> _shown = [];

    public void EndTransfer() => _shown.Clear();

    /// <summary>Returns the reading, and then a note for each setting that leaves a number with only its code.</summary>
    public IEnumerable<Finding> Resolve(Reading reading)
    {
        if (reading is { Register: { Map.ScaleSettings.Length: > 0 } register, Whole.Bits: var raw })
        {
            _shown[register.Index] = new(reading.IsWrite ? register.Shape.Roles.Levels : ~register.Shape.Unseen, raw);
        }

        if (reading.Whole?.Number.Model.Choice is null && !Array.Exists(reading.Fields, field => field.Number.Model.Choice is not null))
        {
            return [reading];
        }

        var notes = new List<Finding>();
        Reading resolved = reading with
        {
            Whole = reading.Whole is { } whole ? Resolve(whole, notes) : null,
            Fields = Array.ConvertAll(reading.Fields, field => Resolve(field, notes)),
        };
        return notes.Prepend(resolved);
    }

    private Amount Resolve(Amount amount, List<Finding> notes)
    {
        if (amount.Number.Format.Scales is not { } table)
        {
            return amount;
        }

        ulong? raw =
            _shown.TryGetValue(table.Register, out KnownBits shown) && (shown.Mask & table.Mask) == table.Mask ? shown.Bits : rawOf(table);
        int? setting = raw is null ? null : table.In(raw.Value);
        if (!table.Has(setting))
        {
            notes.Add(
                new Note(
                    setting is null
                        ? $"{table.Key} is not known, so what its scale applies to is given as a code with no unit"
                        : $"the schema has no scale while {table.Key} is {setting}, so what that applies to is given as a code with no unit"
                )
            );
        }

        return amount with
        {
            Number = amount.Number.At(setting),
        };
    }
}
