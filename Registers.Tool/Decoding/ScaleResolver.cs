using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>Gives the numbers that a transfer has shown the scales that their settings choose.</summary>
/// <param name="findings">All that it has shown. A setting among that counts ahead of anything older, even if it came after the number.</param>
/// <param name="rawOf">The content of a setting's register, or null if the setting is not known.</param>
internal sealed class ScaleResolver(List<Finding> findings, Func<ScaleTable, ulong?> rawOf)
{
    private readonly ILookup<int?, Reading> _byRegister = findings.OfType<Reading>().ToLookup(reading => reading.Register?.Index);

    /// <summary>Whether it has a number that still lacks its scale.</summary>
    public static bool IsNeededBy(Finding finding) =>
        finding is Reading reading
        && (reading.Whole?.Number.Model.Choice is not null || Array.Exists(reading.Fields, field => field.Number.Model.Choice is not null));

    /// <summary>After each reading comes a note for each setting that leaves a number with only its code.</summary>
    public List<Finding> Resolve() => [.. findings.SelectMany(finding => IsNeededBy(finding) ? Resolve((Reading)finding) : [finding])];

    private static bool Shows(Reading reading, ScaleTable table) =>
        reading is { Register: { } register, Whole: not null, Remark: not Describer.Ignored }
        && (table.Mask & (reading.IsWrite ? ~register.Shape.Roles.Levels : register.Shape.Unseen)) == 0;

    private IEnumerable<Finding> Resolve(Reading reading)
    {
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

        ulong? raw = _byRegister[table.Register].LastOrDefault(reading => Shows(reading, table))?.Whole!.Value.Bits ?? rawOf(table);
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
