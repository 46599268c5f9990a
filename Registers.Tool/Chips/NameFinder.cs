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

    /// <param name="Of">The command.</param>
    /// <param name="Member">The key of the only member or field of its reply that is meant, if any.</param>
    public sealed record Command(CommandInfo Of, string? Member) : Named;
}

/// <summary>Joins what the map finds for a name with the schema's texts, and advises on a name that it does not find.</summary>
internal sealed class NameFinder(ChipSchema chip)
{
    private readonly NameResolver _names = new(chip.Map);

    /// <summary>The one candidate that a word means, or null if it means none.</summary>
    /// <exception cref="ToolException">It means several.</exception>
    public static T? Pick<T>(string word, IEnumerable<T> candidates, Func<T, (string Key, string Name)> namesOf)
        where T : class => Only(word, NameResolver.Pick(word, candidates, namesOf), namesOf);

    /// <exception cref="ToolException">The chip has no such part.</exception>
    public Named Find(string text)
    {
        text = text.Trim();
        return Only(text, _names.Find(text), part => (part.Key, part.Name)) switch
        {
            null => throw new ToolException(Advice(text)),
            { Command: { } command } part when part.Layout != command.Message => new Named.Command(
                command,
                part.Member is null ? null : part.Key[(command.Message.Key.Length + 1)..]
            ),
            { Layout: { } layout } part when part.Key == layout.Key => new Named.Layout(chip[layout]),
            { Layout: { } layout } => throw new ToolException($"{layout.Key} is moved whole; name it without a field."),
            { Field: { } field, Registers: [var register] } => new Named.Field(
                chip[register],
                chip[register].Fields.First(number => number.Name == field.Name)
            ),
            var part => new Named.Whole(Array.ConvertAll(part.Registers, register => chip[register])),
        };
    }

    private static T? Only<T>(string word, T[] found, Func<T, (string Key, string Name)> namesOf) =>
        found.Length <= 1
            ? found.FirstOrDefault()
            : throw new ToolException(
                $"{Problem.Quote(word)} may mean {string.Join(" or ", found.Select(namesOf).Select(one => $"{one.Key} ({one.Name})"))}; write the C# name in its own case."
            );

    private static string Guess(string word, IEnumerable<NamedPart> choices)
    {
        (string Key, string Name)[] all = [.. choices.Select(part => (part.Key.Split('.')[^1], part.Name.Split('.')[^1]))];
        return Suggestion.Closest(word, all.Select(one => one.Key).Concat(all.Select(one => one.Name))) is { } closest
            ? Suggestion.For(word, [closest])
            : Suggestion.For(word, all.Select(one => one.Key));
    }

    private string Advice(string text)
    {
        int dot = text.LastIndexOf('.');
        if (dot > 0 && _names.Find(text[..dot]) is [var owner])
        {
            return owner.Registers is [var low, .., var high]
                ? $"{owner.Key} is an array; name one of {low.Symbol} to {high.Symbol}."
                : $"{owner.Key} has no field {Problem.Quote(text[(dot + 1)..])}{Guess(text[(dot + 1)..], _names.Inside(owner))}";
        }

        string word = text.Split('.')[0],
            stem = word.TrimEnd("0123456789[]".ToCharArray());
        string advice =
            stem != word && _names.Find(stem) is [{ Registers: [var first, .., var last] }]
                ? $"; there are {first.Symbol} to {last.Symbol}."
            : chip.Registers.FirstOrDefault(register => Pick(word, register.Fields, field => (field.Key, field.Name)) is not null)
                is { } holder
                ? $"; did you mean {Problem.Quote($"{holder}.{word}")}?"
            : Guess(word, _names.Outermost);
        return $"The {chip} has no register {Problem.Quote(word)}{advice}";
    }
}
