using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks <c>identity</c>.</summary>
internal sealed class IdentityChecker(Reporter reporter, RegisterSet registers)
{
    public List<IdentityModel> Check(Section top)
    {
        if (top["identity"] is { } node and not Mapping)
        {
            reporter.Report(node, Catalog.BadValue, "'identity' gives a register or a field and its value, such as { ID: 0x01 }");
            return [];
        }

        return [.. top.Named("identity").Select(Check).OfType<IdentityModel>()];
    }

    private IdentityModel? Check(Entry entry)
    {
        if (registers.FindBits(entry.Key, "an identity") is not { } bits)
        {
            return null;
        }

        if (!bits.CanRead || bits.Register.Roles.ReadClears != 0)
        {
            reporter.Report(
                entry.Key,
                Catalog.Contradiction,
                $"an identity must be readable without harm, and {Problem.Quote(entry.Key.Text)} is not"
            );
        }

        if (entry.Value is Sequence { Items.Count: 0 })
        {
            reporter.Report(entry.Value, Catalog.BadValue, "the list is empty; give the values that the chip may have");
        }

        IEnumerable<ulong?> values = Sequence
            .OneOrMany(entry.Value)
            .Select(value => reporter.FieldValue(value, Problem.Quote(entry.Key.Text), [], bits.Width, isSigned: false));
        return new(entry.Key.Text, bits, [.. values.OfType<ulong>()]);
    }
}
