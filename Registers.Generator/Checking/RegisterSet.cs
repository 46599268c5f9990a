using Registers.Generator.Diagnostics;
using Registers.Generator.Model;
using Registers.Generator.Reading;

namespace Registers.Generator.Checking;

/// <summary>The checked registers, for the settings that refer to them. A reference to a faulty one adds no second error.</summary>
internal sealed class RegisterSet(Reporter reporter, Mapping? section)
{
    private readonly Dictionary<string, (RegisterModel Model, Section Section)> _byKey = [];

    public List<RegisterModel> Models { get; } = [];

    public void Add(RegisterModel model, Section definition)
    {
        Models.Add(model);
        _byKey.Add(model.Key, (model, definition));
    }

    public Section SectionOf(RegisterModel register) => _byKey[register.Key].Section;

    public RegisterModel? Find(Node? reference, string what) => reporter.Text(reference, what) is { } key ? Find(key, reference!) : null;

    /// <summary>Resolves <c>REGISTER.FIELD</c> to a single bit that holds what is written.</summary>
    public BitModel? FindBit(Node? reference)
    {
        if (reporter.Text(reference, "'enable'") is not { } text)
        {
            return null;
        }

        // Keys may have dots of their own.
        int[] dots = [.. Enumerable.Range(0, Math.Min(text.Length, 2 * Limits.NameLength)).Where(i => text[i] == '.')];
        if (dots.Length == 0)
        {
            reporter.Report(
                reference!,
                Catalog.BadValue,
                $"'enable' names a register and its field, such as CTRL.EN, and not {Problem.Quote(text)}"
            );
            return null;
        }

        int dot = dots.Where(i => section?[text.Substring(0, i)] is not null).DefaultIfEmpty(dots[0]).Last();
        string key = text.Substring(dot + 1);
        if (
            Find(text.Substring(0, dot), reference!) is not { } register
            || reporter.Resolve(SectionOf(register)["fields"] as Mapping, key, reference!, "field") is null
        )
        {
            return null;
        }

        FieldModel field = register.Fields.First(field => field.Key == key);
        if (register.Count > 0 || field is not { Count: 0, Width: 1, Access: Access.ReadWrite or Access.WriteOnly })
        {
            reporter.Report(
                reference!,
                Catalog.Contradiction,
                $"'enable' must be one writable bit that is in no array, and {Problem.Quote(text)} is not"
            );
            return null;
        }

        if (register.Roles.ReadClears != 0)
        {
            reporter.Report(
                reference!,
                Catalog.Contradiction,
                $"setting {Problem.Quote(text)} means reading its register, which clears bits there; leave this setting out"
            );
            return null;
        }

        return new BitModel(register, field.Shift);
    }

    private RegisterModel? Find(string key, Node reference) =>
        section is not null
        && reporter.Resolve(section, key, reference, "register") is not null
        && _byKey.TryGetValue(key, out (RegisterModel Model, Section) found)
            ? found.Model
            : null;
}
