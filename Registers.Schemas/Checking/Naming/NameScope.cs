using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>The name that a key asks for, before clashes are settled.</summary>
/// <param name="Key">The key.</param>
/// <param name="Name">The name. It is empty if it was refused.</param>
/// <param name="Explicit">The <c>name</c> that gave it, if any.</param>
internal sealed record WantedName(Scalar Key, string Name, Node? Explicit)
{
    public Node Node => Explicit ?? Key;

    public static WantedName Of(Reporter reporter, Scalar key, Node? nameNode)
    {
        string? given = reporter.Text(nameNode, "'name'");
        string name = given ?? Names.FromKey(key.Text);
        string? fault =
            given is null && name.Length == 0 ? $"{Problem.Quote(key.Text)} has no letter or digit to make a name of; add 'name'"
            : Names.Refuse(name) is not { } reason ? null
            : given is null ? $"{Problem.Quote(key.Text)} gives no usable name ({reason}); add 'name'"
            : $"{Problem.Quote(given)} cannot be a name: {reason}";
        var wanted = new WantedName(key, fault is null ? name : "", given is null ? null : nameNode);
        if (fault is not null)
        {
            reporter.Report(wanted.Node, Catalog.BadName, fault);
        }

        return wanted;
    }
}

/// <summary>The member names of one generated type.</summary>
internal sealed class NameScope(Reporter reporter, IEnumerable<string> generated)
{
    private readonly HashSet<string> _generated = [.. generated];
    private readonly Dictionary<string, WantedName> _claimed = [];

    /// <summary>Takes a name for a generated member, with the suffix added until it is free.</summary>
    public string Generate(string name, string suffix)
    {
        while (_claimed.ContainsKey(name) || !_generated.Add(name))
        {
            name += suffix;
        }

        return name;
    }

    /// <summary>Takes the name under which the code of a number is reached, and for an array those of its elements and accessors.</summary>
    public string? GenerateCode(string name, NumberModel number, int count)
    {
        if (number.Scale is null)
        {
            return null;
        }

        string[] Members() => count == 0 ? [name] : [$"Get{name}", $"With{name}", .. Enumerable.Range(0, count).Select(i => $"{name}{i}")];
        do
        {
            name += "Code";
        } while (Members().Any(member => _claimed.ContainsKey(member) || _generated.Contains(member)));

        _generated.UnionWith(Members());
        return name;
    }

    /// <summary>Takes the names of the members of a struct, and then those of their codes.</summary>
    public List<MemberModel> ClaimMembers(IEnumerable<(WantedName Wanted, MemberModel Member)> members)
    {
        MemberModel Named(WantedName wanted, MemberModel member)
        {
            if (member.IsArray && TryClaim(wanted, $"Get{wanted.Name}") && TryClaim(wanted, $"With{wanted.Name}"))
            {
                ClaimElements(wanted, wanted.Name, member.Elements.Count);
            }

            return member with
            {
                Name = member.IsArray ? wanted.Name : Claim(wanted, "Member"),
            };
        }

        List<MemberModel> named = [.. members.Select(item => Named(item.Wanted, item.Member))];
        return named.ConvertAll(member =>
            member with
            {
                CodeName = GenerateCode(member.Name, member.Number, member.IsArray ? member.Elements.Count : 0),
            }
        );
    }

    /// <summary>Takes a key's name. One that a generated member has gets the suffix; one that another key has is an error.</summary>
    public string Claim(WantedName wanted, string suffix)
    {
        string name = wanted.Name;
        while (wanted.Explicit is null && _generated.Contains(name))
        {
            name += suffix;
        }

        TryClaim(wanted, name);
        return name;
    }

    /// <summary>Takes the names of an array's elements.</summary>
    public void ClaimElements(WantedName wanted, string name, int count)
    {
        for (int i = 0; i < count && TryClaim(wanted, $"{name}{i}"); i++) { }
    }

    /// <summary>Takes exactly this name, or reports why not.</summary>
    public bool TryClaim(WantedName wanted, string name)
    {
        if (wanted.Name.Length == 0)
        {
            return false;
        }

        if (_generated.Contains(name))
        {
            reporter.Report(wanted.Node, Catalog.BadName, $"the generated code already has a member '{name}'; choose another 'name'");
        }
        else if (_claimed.TryGetValue(name, out WantedName? other))
        {
            reporter.Report(
                reporter.Later(other.Node, wanted.Node),
                Catalog.BadName,
                $"{Problem.Quote(other.Key.Text)} and {Problem.Quote(wanted.Key.Text)} both give the name '{name}'; give one of them another with 'name'"
            );
        }
        else
        {
            _claimed.Add(name, wanted);
            return true;
        }

        return false;
    }

    /// <summary>Makes the names so far count as generated, so that keys of another kind give way to them.</summary>
    public void Seal()
    {
        _generated.UnionWith(_claimed.Keys);
        _claimed.Clear();
    }
}
