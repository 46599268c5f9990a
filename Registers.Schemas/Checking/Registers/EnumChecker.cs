using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>An enum while its fields are still being found. They decide how wide it must be.</summary>
internal sealed class EnumDraft(string subject)
{
    private decimal _min;
    private decimal _max;

    public string Name { get; set; } = "";

    public List<EnumMemberModel> Members { get; } = [];

    /// <summary>The least and the greatest member, with where they were written.</summary>
    public (EnumMemberModel Member, Node Node)? Least { get; private set; }

    public (EnumMemberModel Member, Node Node)? Greatest { get; private set; }

    public void Add(EnumMemberModel member, Node node)
    {
        Members.Add(member);
        Least = Least?.Member.Value <= member.Value ? Least : (member, node);
        Greatest = Greatest?.Member.Value >= member.Value ? Greatest : (member, node);
        Widen((member.Value, member.Value));
    }

    public void Widen((decimal Min, decimal Max) range) => (_min, _max) = (Math.Min(_min, range.Min), Math.Max(_max, range.Max));

    public EnumModel Build() => new(Name, subject, Members, _min, _max);
}

/// <summary>Checks the <c>enums</c> section, and the enums that fields name or define in place.</summary>
internal sealed class EnumChecker(Reporter reporter, NameScope members, Section top, EnumDraft? modes)
{
    private const string ModesKey = "AutoIncrement";

    private readonly Dictionary<string, EnumDraft> _named = [];
    private readonly List<EnumDraft> _all = [];

    /// <summary>Reads the section. The registers have chosen their names by now, and enums give way to them.</summary>
    public void CheckNamed()
    {
        foreach (Entry entry in top.Named("enums"))
        {
            if (entry.Key.Text == ModesKey && modes is not null)
            {
                reporter.Report(
                    entry.Key,
                    Catalog.BadName,
                    $"the auto-increment modes already make the enum '{ModesKey}'; rename this one"
                );
            }

            EnumDraft draft = _named[entry.Key.Text] = Read(entry.Key, entry.Value, entry.Key.Text);
            draft.Name = members.Claim(WantedName.Of(reporter, entry.Key, null), "Enum");
        }
    }

    /// <summary>The enum of a field, checked against the values that the field can hold.</summary>
    public EnumDraft? Of(Section field, string subject, string nameInPlace, (decimal Min, decimal Max)? range)
    {
        EnumDraft? draft = null;
        Node? node = field["enum"];
        if (node is Scalar name)
        {
            draft =
                name.Text == ModesKey && modes is not null ? modes
                : top.Failed("enums", top["enums"] as Mapping) || reporter.Resolve(top["enums"] as Mapping, name.Text, name, "enum") is null
                    ? null
                : _named[name.Text];
        }
        else if (node is not null)
        {
            draft = Read(node, node, subject);
            draft.Name = members.Generate(nameInPlace, "Enum");
        }

        if (draft is not null && range is var (min, max))
        {
            draft.Widen((min, max));
            if (
                (
                    draft.Least?.Member.Value < min ? draft.Least
                    : draft.Greatest?.Member.Value > max ? draft.Greatest
                    : null
                )
                is var (member, valueNode)
            )
            {
                reporter.Report(
                    reporter.Overriding(reporter.Later(valueNode, node), field["bits"]),
                    Catalog.DoesNotFit,
                    $"{Problem.Quote(member.Key)} is {member.Value}, and the field holds {min} to {max}; change the value or widen 'bits'"
                );
            }
        }

        return draft;
    }

    public List<EnumModel> Build() => _all.ConvertAll(draft => draft.Build());

    private EnumDraft Read(Node owner, Node node, string subject)
    {
        var draft = new EnumDraft(subject);
        var names = new NameScope(reporter, []);
        int errors = reporter.ErrorCount;
        foreach (Entry entry in reporter.Named(node, "an enum"))
        {
            Section? details =
                entry.Value is Mapping
                    ? Section.Open(reporter, entry.Key, entry.Value, Problem.Quote(entry.Key.Text), Keys.EnumMember)
                    : null;
            string name = names.Claim(WantedName.Of(reporter, entry.Key, details?["name"]), "Value");
            string? description = details?.Text("description");
            if (
                (details is null ? entry.Value : details.Require("value", "1")) is { } valueNode
                && reporter.Number(valueNode, "an enum's value") is { } value
            )
            {
                draft.Add(new EnumMemberModel(entry.Key.Text, name, value, description), valueNode);
            }
        }

        if (draft.Members.Count == 0 && reporter.ErrorCount == errors)
        {
            reporter.Report(owner, Catalog.MissingKey, "an enum needs at least one value, such as { Off: 0 }");
        }

        _all.Add(draft);
        return draft;
    }
}
