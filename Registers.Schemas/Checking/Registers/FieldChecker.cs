using System.Numerics;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>What the fields of a register take from it. The size is null if it could not be read.</summary>
internal sealed record FieldDefaults(
    Section Section,
    WantedName Wanted,
    string? ValueName,
    int? Size,
    Access Access,
    bool IsSigned,
    bool IsVolatile
);

/// <summary>Checks the <c>fields</c> of one register.</summary>
internal sealed class FieldChecker(Reporter reporter, EnumChecker enums, NumberChecker numbers, FieldDefaults register)
{
    private readonly List<(FieldModel Model, Section Section)> _placed = [];

    private bool IsWide => register.Size > 64;

    public List<FieldModel> Check()
    {
        var drafts = new List<(Section Section, WantedName Wanted)>();
        foreach (Entry entry in register.Section.Named("fields"))
        {
            if (Section.Open(reporter, entry.Key, entry.Value, $"field {Problem.Quote(entry.Key.Text)}", Keys.Field) is { } section)
            {
                drafts.Add((section, WantedName.Of(reporter, entry.Key, section["name"])));
            }
        }

        if (drafts.Count == 0)
        {
            return [];
        }

        var names = new NameScope(reporter, [register.ValueName!, .. Names.InValue]);
        foreach ((_, WantedName wanted) in drafts.Where(draft => draft.Section["count"] is not null))
        {
            _ =
                names.TryClaim(wanted, $"With{wanted.Name}")
                && (Names.InValue.Contains($"Get{wanted.Name}") || names.TryClaim(wanted, $"Get{wanted.Name}"));
        }

        names.Seal();
        List<FieldModel> fields = [.. drafts.Select(draft => Check(draft.Section, draft.Wanted, names)).OfType<FieldModel>()];
        return fields.ConvertAll(field =>
            field.Number.Scale is null ? field : field with { CodeName = names.GenerateCode(field.Name, field.Number, field.Count) }
        );
    }

    /// <param name="section">The field, or a command's member that is like one.</param>
    /// <param name="wanted">Its name.</param>
    /// <param name="names">Takes that name.</param>
    /// <param name="place">Its bits, if it needs no <c>bits</c>.</param>
    public FieldModel? Check(Section section, WantedName wanted, NameScope names, (int Shift, int Width)? place = null)
    {
        (int Shift, int Width)? bits = place ?? CheckBits(section);
        ArrayShape? array = ArrayShape.Check(reporter, section, bits?.Width ?? 1, "bits");
        var effects = new EffectChecker(reporter, section, register.Access);
        Access access = effects.Access;
        bool hasEnum = section["enum"] is not null;
        bool isSigned = (section.Flag("signed") ?? (register.IsSigned && !hasEnum)) && (hasEnum || bits?.Width > 1);
        bool isVolatile = section.Flag("volatile") ?? register.IsVolatile,
            mayOverlap = section.Flag("overlaps") == true;
        string? description = section.Text("description");
        (decimal, decimal)? range = bits is null ? null : BitMask.Range(bits.Value.Width, isSigned);
        EnumDraft? values = enums.Of(section, $"{register.Wanted.Key.Text}.{wanted.Key.Text}", register.Wanted.Name + wanted.Name, range);
        (List<SettleModel> settles, ulong? constant) = effects.Check(values, bits?.Width, isSigned);
        NumberModel number = numbers.Check(section, bits?.Width, isSigned);
        CheckCombination(section, effects);
        if (
            bits is not var (shift, width)
            || array is not var (count, stride)
            || !Fits(section, wanted, shift + width - 1 + array.Value.Reach)
        )
        {
            return null;
        }

        names.ClaimElements(wanted, wanted.Name, count);
        var field = new FieldModel
        {
            Key = wanted.Key.Text,
            Name = count > 0 ? wanted.Name : names.Claim(wanted, "Field"),
            Description = description,
            Shift = shift,
            Width = width,
            Count = count,
            Stride = stride,
            Access = access,
            IsSigned = isSigned,
            IsVolatile = isVolatile,
            EnumName = values?.Name,
            Members = values?.Members ?? [],
            Settles = settles,
            Constant = constant,
            Resets = effects.Resets,
            Number = number,
        };
        if (!mayOverlap)
        {
            Place(field, section);
        }

        return field;
    }

    public static bool ShareBits(FieldModel one, FieldModel other) => !(WideMask(one) & WideMask(other)).IsZero;

    private static BigInteger WideMask(FieldModel field) =>
        Enumerable
            .Range(0, field.Elements)
            .Aggregate(BigInteger.Zero, (mask, i) => mask | (new BigInteger(BitMask.Of(0, field.Width)) << field.ShiftOf(i)));

    private static bool AreWriterAndReader(FieldModel writer, FieldModel reader) =>
        (writer.Access == Access.WriteOnly || writer.Constant is not null) && reader.Access is Access.ReadOnly or Access.ReadToClear;

    private (int Shift, int Width)? CheckBits(Section section)
    {
        (int Shift, int Width)? bits = reporter.Bits(section.Require("bits", "7:5"), IsWide ? Limits.RegisterBits : 64);
        if (bits?.Width > 64)
        {
            reporter.Report(section["bits"]!, Catalog.DoesNotFit, $"a field has up to 64 bits, and this has {bits?.Width}; split it");
            return null;
        }

        return bits;
    }

    private void CheckCombination(Section section, EffectChecker effects)
    {
        Access access = effects.Access;
        if (section["enum"] is { } values && NumberChecker.AnyIn(section) is { } number)
        {
            reporter.Report(
                reporter.Later(values, number),
                Catalog.Contradiction,
                "a field is either an 'enum' or a number with a unit or an encoding; remove one"
            );
        }

        if (
            IsWide
            && (
                section["settle"]
                ?? section["constant"]
                ?? (effects.Resets ? section["resets"] : null)
                ?? (access == register.Access || access == Access.ReadOnly ? null : section["access"])
            )
                is { } rule
        )
        {
            reporter.Report(
                rule,
                Catalog.Contradiction,
                "a register over 64 bits is moved whole, so a field has no 'settle', 'constant' or 'resets', and no 'access' of its own but 'ro'"
            );
        }
    }

    /// <summary>Names the bits that two fields share. Null if there are none.</summary>
    private string? Shared(FieldModel one, FieldModel other) =>
        IsWide ? (ShareBits(one, other) ? "their bits" : null)
        : (one.Mask & other.Mask) is not 0 and var mask ? BitMask.Describe(mask)
        : null;

    private bool Fits(Section section, WantedName wanted, long highest)
    {
        if (highest >= register.Size)
        {
            reporter.Report(
                reporter.Later(reporter.Overriding(section["bits"], section["count"], section["stride"]), register.Section["size"]),
                Catalog.DoesNotFit,
                $"field {Problem.Quote(wanted.Key.Text)} reaches bit {highest}, and its register ends at bit {register.Size - 1}; correct 'bits' or the register's 'size'"
            );
        }

        return highest < register.Size;
    }

    private void Place(FieldModel field, Section section)
    {
        // A field that clashes is not placed, so the list holds at most a reader and a writer for each bit.
        foreach ((FieldModel other, Section otherSection) in _placed)
        {
            if (!AreWriterAndReader(field, other) && !AreWriterAndReader(other, field) && Shared(field, other) is { } shared)
            {
                Node Placement(Section of) => reporter.Overriding(of["bits"], of["count"], of["stride"]);
                reporter.Report(
                    otherSection["bits"] == section["bits"]
                        ? reporter.Later(otherSection.Owner, section.Owner)
                        : reporter.Later(Placement(otherSection), Placement(section)),
                    Catalog.Overlap,
                    $"fields {Problem.Quote(other.Key)} and {Problem.Quote(field.Key)} overlap in {shared}; move one, or mark one 'overlaps: true'"
                );
                return;
            }
        }

        _placed.Add((field, section));
    }
}
