using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks the <c>blocks</c> section.</summary>
internal sealed class BlockChecker(
    Reporter reporter,
    RegisterSet registers,
    Dictionary<string, ValueDraft?> values,
    NameScope members,
    ByteBudget budget
)
{
    public List<LayoutModel> Check(Section top) => [.. top.Named("blocks").Select(Check).OfType<LayoutModel>()];

    private LayoutModel? Check(Entry entry)
    {
        Section? section =
            entry.Value is Mapping
                ? Section.Open(reporter, entry.Key, entry.Value, $"block {Problem.Quote(entry.Key.Text)}", Keys.Block)
                : null;
        string name = members.Claim(WantedName.Of(reporter, entry.Key, section?["name"]), "Block");
        string? description = section?.Text("description");
        if (
            Find(section is null ? entry.Value : section.Require("members", "[X, Y, Z]")) is not { } items
            || !budget.Take(entry.Key, items.Sum(item => item.MostBytes))
        )
        {
            return null;
        }

        (Item? unreadable, Item? unwritable) = (items.Find(item => !item.CanRead), items.Find(item => !item.CanWrite));
        if (unreadable is not null && unwritable is not null)
        {
            reporter.Report(
                reporter.Later(unreadable.Wanted.Key, unwritable.Wanted.Key),
                Catalog.Contradiction,
                $"{Scalars.Show(unreadable.Wanted.Key)} cannot be read and {Scalars.Show(unwritable.Wanted.Key)} cannot be written, so the block can be neither; split it"
            );
            return null;
        }

        bool canWrite = unwritable is null;
        var bytes = new RegisterBytes(items.SelectMany(item => item.Bits));
        string structName = members.Generate($"{name}Value", "Value");
        List<MemberModel> named = new NameScope(reporter, [structName, .. Names.InValue]).ClaimMembers(
            items.Select(item => (item.Wanted, item.In(bytes) with { CanWrite = canWrite }))
        );
        if (
            canWrite
            && items.Where((item, i) => named[i].ScaledCount > 0).FirstOrDefault(item => items.Exists(item.SharesBitsWith)) is { } shared
        )
        {
            reporter.Report(
                shared.Wanted.Key,
                Catalog.Contradiction,
                $"the code of {Scalars.Show(shared.Wanted.Key)} changes with a setting, and another member has its bits too; remove one"
            );
        }

        return new(entry.Key.Text, name, description, bytes.Idle(canWrite), named)
        {
            StructName = structName,
            Covers = bytes.Covers,
            CanRead = unreadable is null,
            CanWrite = canWrite,
        };
    }

    private List<Item>? Find(Node? list)
    {
        if (list is Sequence { Items.Count: 0 })
        {
            reporter.Report(list, Catalog.MissingKey, "a block needs at least one register or value, such as [X, Y, Z]");
        }

        (var items, var keys, bool isSound) = (new List<Item>(), new HashSet<string>(), list is not (null or Sequence { Items.Count: 0 }));
        foreach (Node node in Sequence.OneOrMany(list))
        {
            Item? item = FindOne(node);
            if (item is not null && !keys.Add(item.Wanted.Key.Text))
            {
                reporter.Report(node, Catalog.RepeatedKey, $"{Scalars.Show(node)} is already in this block; remove it");
                item = null;
            }

            isSound &= item is not null;
            items.AddRange(item is null ? [] : [item]);
        }

        return isSound ? items : null;
    }

    private Item? FindOne(Node node)
    {
        if (node is Scalar key && values.TryGetValue(key.Text, out ValueDraft? value))
        {
            return value is null ? null : new(new(key, value.Wanted.Name, null), value.Parts, value.CanRead, value.CanWrite, value.In);
        }

        return registers.Find(node, "a block's member") is { } register
            ? new(
                new((Scalar)node, register.Name, null),
                [new(register, 0, register.Size)],
                register.Roles.CanRead,
                register.Roles.CanWrite,
                bytes => MemberModel.Of(register, element => bytes.OffsetOf(register, element))
            )
            : null;
    }

    private sealed record Item(WantedName Wanted, BitsModel[] Bits, bool CanRead, bool CanWrite, Func<RegisterBytes, MemberModel> In)
    {
        public long MostBytes => Bits.Sum(bits => (long)bits.Register.Elements * bits.Register.Size / 8);

        public bool SharesBitsWith(Item other) =>
            !ReferenceEquals(this, other)
            && Bits.Any(ours => other.Bits.Any(theirs => ours.Register.Key == theirs.Register.Key && (ours.Mask & theirs.Mask) != 0));
    }
}
