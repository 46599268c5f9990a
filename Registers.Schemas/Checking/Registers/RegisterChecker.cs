using Registers.Schemas.Diagnostics;
using Registers.Schemas.Merging;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks the <c>registers</c> section.</summary>
internal sealed class RegisterChecker(Reporter reporter, BusChecker bus, ContentChecker content, EnumChecker enums, NameScope members)
{
    private readonly NameScope _elements = new(reporter, []);
    private readonly OverlapFinder<Draft> _addresses = new();

    public RegisterSet Check(Section top)
    {
        var set = new RegisterSet(reporter, top["registers"] as Mapping);
        List<Draft> drafts = Open(top);

        // The order of these decides who gives way in a clash, and so is part of the format.
        foreach (Draft draft in drafts.Where(draft => ContentChecker.HasFields(draft.Section)))
        {
            draft.ValueName = members.Generate($"{draft.Wanted.Name}Value", "Value");
        }

        drafts.ForEach(draft => draft.Name = members.Claim(draft.Wanted, "Register"));
        members.Seal();
        enums.CheckNamed();

        foreach (Draft draft in drafts)
        {
            if (Check(draft) is { } model)
            {
                set.Add(model, draft.Section);
            }
        }

        return set;
    }

    private static long CountIn(Node? definition) =>
        (definition as Mapping)?["count"] is Scalar count && Notation.Number(count.Text) is >= 1 and <= Limits.Registers and var value
            ? (long)value
            : 1;

    private static long BitsIn(Node? definition) =>
        (definition as Mapping)?["size"] is Scalar size && Notation.Number(size.Text) is > 64 and <= Limits.RegisterBits and var bits
            ? (long)bits
            : 64;

    /// <summary>Resolves <c>like</c>, and refuses a schema that is too large before any time is spent on it.</summary>
    private List<Draft> Open(Section top)
    {
        int errors = reporter.ErrorCount;
        List<Entry> entries = top.Named("registers");
        if (entries.Count == 0)
        {
            if (reporter.ErrorCount == errors && !top.IsMisspelt("registers") && !CommandChecker.AnyIn(top))
            {
                reporter.Report(
                    top["registers"] ?? top.Owner,
                    Catalog.MissingKey,
                    "a chip needs 'registers', such as 'registers: { CTRL: { address: 0x00 } }', or 'commands'"
                );
            }

            return [];
        }

        var like = new LikeResolver((Mapping)top["registers"]!, reporter);
        var drafts = new List<Draft>(entries.Count);
        long registers = 0,
            fields = 0,
            weight = 0;
        foreach (Entry entry in entries)
        {
            Node? definition = like.Resolve(entry);
            registers += CountIn(definition);
            weight += definition?.Weight ?? 0;
            fields +=
                ((definition as Mapping)?["fields"] as Mapping)?.Entries.Sum(field => Math.Min(CountIn(field.Value), BitsIn(definition)))
                ?? 0;
            string? excess =
                registers > Limits.Registers ? $"{Limits.Registers:N0} registers"
                : fields > Limits.Fields ? $"{Limits.Fields:N0} fields"
                : weight > Limits.ExpandedLength ? $"{Limits.ExpandedLength >> 20} MiB"
                : null;
            if (excess is not null)
            {
                reporter.Report(
                    entry.Key,
                    Catalog.Limit,
                    $"with this register, the schema expands to more than {excess}; describe only the registers that you use"
                );
                return [];
            }

            // A register whose 'like' failed is still checked for unknown keys.
            if (
                Section.Open(reporter, entry.Key, definition ?? entry.Value, $"register {Problem.Quote(entry.Key.Text)}", Keys.Register)
                    is { } section
                && definition is not null
            )
            {
                drafts.Add(new Draft(section, WantedName.Of(reporter, entry.Key, section["name"])));
            }
        }

        return drafts;
    }

    private RegisterModel? Check(Draft draft)
    {
        reporter.ThrowIfCancelled();
        Section section = draft.Section;
        int errors = reporter.ErrorCount;
        int? size = content.CheckSize(section);
        int span = bus.AddressPerRegister || ContentChecker.IsPort(section) ? 1 : (size ?? 8) / 8;
        ArrayShape? array = ArrayShape.Check(reporter, section, span, "addresses");
        int? address = CheckAddress(section, span + (array?.Reach ?? 0));
        int? page = section.Integer("page", 0, PagedAddress.HighestPage);
        Access access = section.Keyword("access", Scalars.Accesses) ?? Access.ReadWrite;
        bool mayOverlap = section.Flag("overlaps") == true;
        RegisterModel model = content.Check(section, draft.Wanted, draft.ValueName, size, array?.Count, access, isRegister: true);
        if (array is not var (count, stride) || section.Failed("page", page) || address is null || size is null)
        {
            return null;
        }

        bool isSound = reporter.ErrorCount == errors && model.Fields.Count == ((section["fields"] as Mapping)?.Keys.Count() ?? 0);
        ClaimElementNames(draft, count);
        if (
            !mayOverlap
            && bus.KnowsAddressUnit
            && _addresses.Take(draft, page, address.Value, span, Math.Max(count, 1), stride, model.Roles) is var (other, place)
        )
        {
            ReportOverlap(other, draft, place);
        }

        return isSound ? model with { Name = draft.Name, Address = address.Value, Page = page, Span = span, Stride = stride } : null;
    }

    private int? CheckAddress(Section section, long extent)
    {
        if (bus.HasNoPointer && section["address"] is null)
        {
            return 0;
        }

        if (section.Require("address", "0x00") is not { } node || reporter.Number(node, "'address'", 0) is not { } address)
        {
            return null;
        }

        int bits = bus.PointerBits ?? 16;
        if (address + extent <= 1 << bits)
        {
            return (int)address;
        }

        reporter.Report(
            reporter.Overriding(node, section["count"], section["stride"], section["size"], bus.PointerBitsNode),
            Catalog.DoesNotFit,
            $"register {Problem.Quote(((Scalar)section.Owner).Text)} reaches address 0x{(ulong)Math.Min(address + extent - 1, ulong.MaxValue):X2}, "
                + $"and a pointer of {bits} bits ends at 0x{(1 << bits) - 1:X2}; correct the address{(bits < 16 ? " or raise 'pointerBits' under 'i2c'" : "")}"
        );
        return null;
    }

    private void ClaimElementNames(Draft draft, int count)
    {
        if (count == 0)
        {
            _elements.TryClaim(draft.Wanted, draft.Name);
        }
        else
        {
            _elements.ClaimElements(draft.Wanted, draft.Name, count);
        }
    }

    private void ReportOverlap(Draft earlier, Draft later, int address)
    {
        Node Placement(Section section) => reporter.Overriding(section["address"], section["count"], section["stride"], section["size"]);
        bool sharesAddress = earlier.Section["address"] == later.Section["address"];
        string advice =
            bus.HasNoPointer ? "with no pointer, one must be 'ro' and the other 'wo'"
            : sharesAddress ? "give each its own 'address' or 'page'"
            : !bus.AddressPerRegister && (earlier.Section["size"] ?? later.Section["size"]) is not null
                ? $"move one, set 'addressUnit: register' under '{bus.Name}' if a wide register takes one address"
            : "move one";
        bool mayBeBanks =
            !bus.HasNoPointer
            && !sharesAddress
            && Notation.Number(((Scalar)earlier.Section["address"]!).Text) == Notation.Number(((Scalar)later.Section["address"]!).Text);
        advice += mayBeBanks ? ", give each a 'page' if the chip has banks" : "";
        reporter.Report(
            sharesAddress
                ? reporter.Later(earlier.Section.Owner, later.Section.Owner)
                : reporter.Later(Placement(earlier.Section), Placement(later.Section)),
            Catalog.Overlap,
            $"registers {Problem.Quote(earlier.Wanted.Key.Text)} and {Problem.Quote(later.Wanted.Key.Text)} overlap at 0x{address:X2}; {advice}, or mark one 'overlaps: true'"
        );
    }

    private sealed class Draft(Section section, WantedName wanted)
    {
        public Section Section => section;

        public WantedName Wanted => wanted;

        public string Name { get; set; } = "";

        public string? ValueName { get; set; }
    }
}
