namespace Registers;

/// <summary>Finds the parts of a chip by key or by C# name, in any case. An element is <c>LEVEL3</c> or <c>Level[3]</c>, and a dot leads inside.</summary>
internal sealed class NameResolver(RegisterMap map)
{
    /// <summary>The parts whose names have no dot, unless a key has one of its own.</summary>
    public NamedPart[] Outermost { get; } =
    [
        .. map.All.Select(register => new NamedPart(register.Symbol, register.ElementName) { Registers = [register] }),
        .. from register in map.All
        where register.Shape.Count > 0
        group register by (register.Shape.Key, register.Shape.Name) into array
        select new NamedPart(array.Key.Key, array.Key.Name) { Registers = [.. array] },
        .. from block in map.Blocks
        where block is { First.Shape.IsBytes: false }
        let layout = block.Layout
        select new NamedPart(layout.Key, layout.Name) { Layout = layout, Member = layout.IsValue ? layout.Members[0] : null },
        .. map.Commands.Select(command => new NamedPart(command.Message.Key, command.Message.Name) { Command = command }),
    ];

    /// <summary>The candidates that a word may mean. Its exact spelling decides between those that differ only in case.</summary>
    public static T[] Pick<T>(string word, IEnumerable<T> candidates, Func<T, (string Key, string Name)> namesOf)
    {
        string bare = word.Replace("[", "").Replace("]", "");
        bool Is(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

        T[] found = [.. candidates.Where(one => namesOf(one) is var (key, name) && (Is(key, word) || Is(key, bare) || Is(name, bare)))];
        return Array.FindAll(found, one => namesOf(one).Key == word || namesOf(one).Name == bare) is [var exact] ? [exact]
            : Array.FindAll(found, one => namesOf(one).Key == word) is [var keyed, ..] ? [keyed]
            : found;
    }

    /// <summary>Empty if the chip has no such part, and several if the text may mean any of them.</summary>
    public NamedPart[] Find(string text)
    {
        NamedPart[] found = Pick(text, Outermost, part => (part.Key, part.Name));
        for (int dot = text.LastIndexOf('.'); found.Length == 0 && dot > 0; dot = text.LastIndexOf('.', dot - 1))
        {
            if (Find(text[..dot]) is [var owner])
            {
                found = Pick(
                    text[(dot + 1)..],
                    Inside(owner),
                    part => (part.Key[(owner.Key.Length + 1)..], part.Name[(owner.Name.Length + 1)..])
                );
            }
        }

        return found;
    }

    /// <summary>The members or the fields of a part.</summary>
    public IEnumerable<NamedPart> Inside(NamedPart part) =>
        part switch
        {
            { Field: not null } => [],
            { Member: { } member } => FieldsOf(part, member.Fields),
            { Command: { } command } => MembersOf(part, command.Reply).Concat(MembersOf(part, command.Message)),
            { Layout: { } block } => MembersOf(part, block),
            { Registers: [{ Shape.IsBytes: true } wide] } => MembersOf(part, Array.Find(map.Blocks, block => block?.First == wide)?.Layout),
            { Registers: [var register] } => FieldsOf(part, register.Shape.Fields),
            _ => [],
        };

    private static IEnumerable<NamedPart> MembersOf(NamedPart owner, ByteLayout? layout) =>
        from member in layout?.Members ?? []
        select owner with
        {
            Key = $"{owner.Key}.{member.Key}",
            Name = $"{owner.Name}.{member.Name}",
            Layout = layout,
            Member = member,
        };

    private static IEnumerable<NamedPart> FieldsOf(NamedPart owner, List<BitField> fields) =>
        from field in fields
        let array = fields.FindAll(other => other.Key == field.Key)
        let index = array.Count > 1 ? $"{array.IndexOf(field)}" : ""
        select owner with
        {
            Key = $"{owner.Key}.{field.Key}{index}",
            Name = $"{owner.Name}.{field.Name}",
            Field = field,
        };
}
