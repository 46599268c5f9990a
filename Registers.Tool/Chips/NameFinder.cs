using Registers.Schemas.Diagnostics;

namespace Registers.Tool.Chips;

/// <summary>What a name on the command line stands for.</summary>
internal abstract record Named
{
    /// <summary>A register, or all the elements of an array.</summary>
    public sealed record Whole(NamedRegister[] Registers) : Named;

    public sealed record Field(NamedRegister Register, NamedNumber Number) : Named;

    /// <summary>A value or a block.</summary>
    public sealed record Layout(NamedLayout Of) : Named;

    public sealed record Command(NamedCommand Of) : Named;
}

/// <summary>Finds the parts of a chip by key or by C# name, in any case. An element is <c>LEVEL3</c> or <c>Level[3]</c>.</summary>
internal sealed class NameFinder(ChipSchema chip)
{
    private readonly (string Key, string Name, Named Item)[] _parts =
    [
        .. chip.Registers.Select(register => (register.Symbol, register.Name, (Named)new Named.Whole([register]))),
        .. from register in chip.Registers
        where register.Model.Count > 0
        group register by (register.Model.Key, register.Model.Name) into array
        select (array.Key.Key, array.Key.Name, (Named)new Named.Whole([.. array])),
        .. from layout in chip.Layouts
        where layout.Block is { First.Shape.IsBytes: false }
        select (layout.Model.Key, layout.Model.Name, (Named)new Named.Layout(layout)),
        .. chip.Commands.Select(command => (command.Message.Model.Key, command.Message.Model.Name, (Named)new Named.Command(command))),
    ];

    /// <summary>The one candidate that a word means. Its exact spelling decides between those that differ only in case.</summary>
    /// <exception cref="ToolException">It means several.</exception>
    public static T? Pick<T>(string word, IEnumerable<(string Key, string Name, T Item)> candidates)
        where T : class
    {
        string name = word.Replace("[", "").Replace("]", "");
        (string Key, string Name, T Item)[] found =
        [
            .. candidates.Where(one =>
                one.Key.Equals(word, StringComparison.OrdinalIgnoreCase)
                || one.Key.Equals(name, StringComparison.OrdinalIgnoreCase)
                || one.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            ),
        ];
        return found.Length <= 1 ? found.FirstOrDefault().Item
            : Array.FindAll(found, one => one.Key == word || one.Name == name) is [var exact] ? exact.Item
            : Array.FindAll(found, one => one.Key == word) is [var keyed] ? keyed.Item
            : throw new ToolException(
                $"{Problem.Quote(word)} may mean {string.Join(" or ", found.Select(one => $"{one.Key} ({one.Name})"))}; write the C# name in its own case."
            );
    }

    /// <exception cref="ToolException">The chip has no such part.</exception>
    public Named Find(string text)
    {
        text = text.Trim();
        if (Pick(text, _parts) is { } part)
        {
            return part;
        }

        // A key may have dots of its own.
        for (int dot = text.LastIndexOf('.'); dot > 0; dot = text.LastIndexOf('.', dot - 1))
        {
            if (Pick(text[..dot], _parts) is Named.Whole(var registers))
            {
                return FieldOf(registers, text[(dot + 1)..]);
            }
        }

        throw new ToolException($"The {chip} has no register {Problem.Quote(text.Split('.')[0])}{Advice(text.Split('.')[0])}");
    }

    private static Named.Field FieldOf(NamedRegister[] registers, string word)
    {
        if (registers is not [var register])
        {
            throw new ToolException($"{registers[0].Model.Key} is an array; name one of {registers[0]} to {registers[^1]}.");
        }

        return Pick(word, register.Fields.Select(field => (field.Key, field.Name, field))) is { } found
            ? new(register, found)
            : throw new ToolException(
                register.Info.Shape.IsBytes
                    ? $"{register} is moved whole; name it without a field."
                    : $"{register} has no field {Problem.Quote(word)}{Guess(word, register.Fields.Select(field => (field.Key, field.Name)))}"
            );
    }

    private static string Guess(string word, IEnumerable<(string Key, string Name)> choices)
    {
        (string Key, string Name)[] all = [.. choices];
        return Suggestion.Closest(word, all.Select(one => one.Key).Concat(all.Select(one => one.Name))) is { } closest
            ? Suggestion.For(word, [closest])
            : Suggestion.For(word, all.Select(one => one.Key));
    }

    private string Advice(string word)
    {
        string stem = word.TrimEnd("0123456789[]".ToCharArray());
        if (stem != word && Pick(stem, _parts) is Named.Whole([var first, .., var last]))
        {
            return $"; there are {first} to {last}.";
        }

        return
            chip.Registers.FirstOrDefault(register =>
                Pick(word, register.Fields.Select(field => (field.Key, field.Name, field))) is not null
            )
                is { } owner
            ? $"; did you mean {Problem.Quote($"{owner}.{word}")}?"
            : Guess(word, _parts.Select(part => (part.Key, part.Name)));
    }
}
