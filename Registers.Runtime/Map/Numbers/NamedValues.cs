namespace Registers;

/// <summary>The members of a schema's enum. Negative values are held as two's complement.</summary>
internal sealed class NamedValues
{
    private readonly List<(string Name, ulong Value)> _members = [];

    /// <summary>Whether this is the enum of the chip's auto-increment modes.</summary>
    public bool AreModes { get; init; }

    public void Add(string name, ulong value) => _members.Add((name, value));

    public string? NameOf(ulong value) => _members.Find(member => member.Value == value).Name;

    public ulong? ValueOf(string name) =>
        _members.FindIndex(member => member.Name == name) is >= 0 and var index ? _members[index].Value : null;
}
