using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>A checked value, before it has a place in any layout.</summary>
internal sealed record ValueDraft(WantedName Wanted, string? Description, NumberModel Number, BitsModel[] Parts)
{
    public bool CanRead => Parts.All(part => part.CanRead);

    public bool CanWrite => Parts.All(part => part.CanWrite);

    public MemberModel In(RegisterBytes bytes) => new(Wanted.Key.Text, Wanted.Name, Description, Number, [bytes.PartsOf(Parts)]);
}

/// <summary>Checks the <c>values</c> section.</summary>
internal sealed class ValueChecker(Reporter reporter, RegisterSet registers, NumberChecker numbers, NameScope members)
{
    /// <summary>Each value by its key. A faulty one is null.</summary>
    public Dictionary<string, ValueDraft?> ByKey { get; } = [];

    public List<LayoutModel> Check(Section top)
    {
        var layouts = new List<LayoutModel>();
        foreach (Entry entry in top.Named("values"))
        {
            int mark = reporter.Problems.Count;
            ValueDraft? value = Check(entry);
            if (value is null && IsReferenced(entry))
            {
                // A package may gain a value, and that must not break a variant which had changed or removed its parts.
                reporter.Withdraw(mark);
                continue;
            }

            ByKey[entry.Key.Text] = value;
            if (value is not null)
            {
                var bytes = new RegisterBytes(value.Parts);
                layouts.Add(
                    new(
                        entry.Key.Text,
                        members.Claim(value.Wanted, "Value"),
                        value.Description,
                        bytes.Idle(canWrite: false),
                        [value.In(bytes)]
                    )
                    {
                        Covers = bytes.Covers,
                        CanRead = value.CanRead,
                        CanWrite = value.CanWrite,
                    }
                );
            }
        }

        return layouts;
    }

    private static bool IsReferenced(Entry entry) =>
        entry is { Key.Position.File.IsExported: true, Value: Mapping keys } && keys.Entries.All(key => key.Key.Position.File.IsExported);

    private ValueDraft? Check(Entry entry)
    {
        int errors = reporter.ErrorCount;
        if (Section.Open(reporter, entry.Key, entry.Value, $"value {Problem.Quote(entry.Key.Text)}", Keys.Value) is not { } section)
        {
            return null;
        }

        BitsModel[]? parts = CheckParts(section.Require("parts", "[HIGH, LOW.BITS]"));
        NumberModel number = numbers.Check(section, parts?.Sum(part => part.Width), section.Flag("signed") == true);
        var value = new ValueDraft(WantedName.Of(reporter, entry.Key, section["name"]), section.Text("description"), number, parts ?? []);
        if (!value.CanRead && !value.CanWrite)
        {
            reporter.Report(
                section["parts"]!,
                Catalog.Contradiction,
                "these parts can neither all be read nor all be written; correct their 'access'"
            );
        }

        return parts is null || reporter.ErrorCount > errors ? null : value;
    }

    private BitsModel[]? CheckParts(Node? list)
    {
        if (list is Sequence { Items.Count: 0 })
        {
            reporter.Report(list, Catalog.MissingKey, "'parts' needs at least one register or field");
        }

        var parts = new List<BitsModel>();
        foreach (Node node in Sequence.OneOrMany(list))
        {
            if (registers.FindBits(node, "a part") is not { } part)
            {
                return null;
            }

            if (parts.Exists(other => Overlap(part, other)))
            {
                reporter.Report(node, Catalog.Overlap, $"{Scalars.Show(node)} overlaps an earlier part; name each bit once");
                return null;
            }

            parts.Add(part);
            if (parts.Sum(item => item.Width) is > 64 and var width)
            {
                reporter.Report(
                    node,
                    Catalog.DoesNotFit,
                    $"with {Scalars.Show(node)} the value has {width} bits, and it can have 64; split it"
                );
                return null;
            }
        }

        return parts.Count > 0 ? [.. parts] : null;
    }

    /// <summary>Registers that share an address may be two views of the same bits.</summary>
    private static bool Overlap(BitsModel one, BitsModel other) =>
        one.Register.Key == other.Register.Key
            ? (one.Mask & other.Mask) != 0
            : (one.Register.Page == other.Register.Page || one.Register.Page is null || other.Register.Page is null)
                && one.Register.Address <= other.Register.LastAddress
                && other.Register.Address <= one.Register.LastAddress;
}
