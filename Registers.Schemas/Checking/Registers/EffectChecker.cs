using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks what a write of one field carries and does: its <c>access</c>, <c>constant</c>, <c>resets</c> and <c>settle</c>.</summary>
internal sealed class EffectChecker(Reporter reporter, Section field, Access registerAccess)
{
    private readonly Access _stated = field.Keyword("access", Scalars.Accesses) ?? registerAccess;

    public bool Resets { get; } = field.Flag("resets") == true;

    /// <summary>A field that resets the chip falls back with that, so it is a pulse.</summary>
    public Access Access => Resets && IsSetting && field["constant"] is null ? Access.Pulse : _stated;

    private bool IsSetting => _stated is Access.ReadWrite or Access.WriteOnly;

    /// <summary>Refuses a field that cannot have its effect beside the rest of its register.</summary>
    public static void CheckTogether(Reporter reporter, Section register, List<FieldModel> fields)
    {
        if (register["latchedBy"] is { } latch && fields.Exists(field => field.Resets))
        {
            reporter.Report(
                latch,
                Catalog.Contradiction,
                "a field that 'resets' does so at once, and waits for no latch; remove one of the two"
            );
        }

        foreach (FieldModel one in fields)
        {
            (FieldModel? other, string advice) = one switch
            {
                { Resets: true, Constant: not null } => (
                    fields.Find(other => other.CanWrite),
                    "each write of that would reset the chip; remove 'constant'"
                ),
                { CanWrite: true, Number.Choice: not null } => (
                    fields.Find(other => other != one && other.CanWrite && FieldChecker.ShareBits(one, other)),
                    "they share bits whose code changes with a setting; make one 'ro'"
                ),
                _ => (null, ""),
            };
            if (other is not null)
            {
                reporter.Report(
                    ((Mapping)register["fields"]!).Entries.First(entry => entry.Key.Text == one.Key).Key,
                    Catalog.Contradiction,
                    $"{Problem.Quote(one.Key)} cannot stand beside {Problem.Quote(other.Key)}, because {advice}"
                );
                return;
            }
        }
    }

    /// <param name="values">The field's enum, if it has one.</param>
    /// <param name="width">Its bits, or null if they could not be read.</param>
    /// <param name="isSigned">Whether it is signed.</param>
    public (List<SettleModel> Settles, ulong? Constant) Check(EnumDraft? values, int? width, bool isSigned)
    {
        ulong? ValueOf(Node? node, string what) =>
            node is null || width is null || field.Failed("enum", values)
                ? null
                : reporter.FieldValue(node, what, values?.Members ?? [], width.Value, isSigned);

        Refuse(!IsSetting, "constant", "a 'constant' is written as it is, so the field must be 'rw' or 'wo'");
        Refuse(
            Resets && !IsSetting && _stated != Access.Pulse,
            "resets",
            "a field that 'resets' is set by a write, so it must be 'rw', 'wo' or 'pulse'"
        );
        ulong? constant = ValueOf(field["constant"], "'constant'");
        Refuse(
            Resets && constant == 0,
            "constant",
            "writing 0 to a field never counts as a reset; describe this write as a command that 'resets'"
        );
        return (CheckSettles(node => ValueOf(node, "'value'")), constant);
    }

    private void Refuse(bool isWrong, string key, string reason)
    {
        if (isWrong && field[key] is { } node)
        {
            reporter.Report(reporter.Later(node, field["access"]), Catalog.Contradiction, reason);
        }
    }

    private List<SettleModel> CheckSettles(Func<Node?, ulong?> valueOf)
    {
        Section[] entries =
        [
            .. (
                field["settle"] is Sequence list
                    ? list.Items.Select(item => Section.Open(reporter, item, item, "each item of 'settle'", Keys.Settle))
                    : [field.Open("settle", Keys.Settle)]
            ).OfType<Section>(),
        ];
        if (entries is [var first, ..] && _stated is Access.ReadOnly or Access.ReadToClear)
        {
            reporter.Report(
                reporter.Later(first.Owner, field["access"]),
                Catalog.Contradiction,
                "'settle' follows a write, and this field is read-only; remove one of the two"
            );
        }

        var settles = new List<SettleModel>();
        foreach (Section entry in entries)
        {
            (TimeSpan? time, ulong? bits) = (reporter.Time(entry.Require("time", "500us")), valueOf(entry.Require("value", "0")));
            if (settles.Exists(other => other.Bits == bits))
            {
                reporter.Report(entry["value"]!, Catalog.RepeatedKey, "this value has a time already; remove one of the two");
            }
            else if (time is not null && bits is not null)
            {
                settles.Add(new(bits.Value, time.Value));
            }
        }

        return settles;
    }
}
