using Registers.Schemas.Diagnostics;

namespace Registers.Schemas.Checking;

/// <summary>Finds schemas whose classes cannot live in one project. Case is ignored, because each class is also a file name.</summary>
internal static class ClassClashes
{
    public static EquatableArray<Problem> Find(IEnumerable<CheckedSchema> all)
    {
        CheckedSchema[] schemas = [.. all.Where(schema => schema.Chip is not null).OrderBy(schema => schema.Path, StringComparer.Ordinal)];
        var namespaces = new HashSet<string>(schemas.SelectMany(schema => Enclosing(schema.Chip!.FullName)));
        var classes = new Dictionary<string, CheckedSchema>(StringComparer.OrdinalIgnoreCase);
        var problems = new List<Problem>();
        foreach (CheckedSchema schema in schemas)
        {
            string name = schema.Chip!.FullName;
            string? rival =
                classes.TryGetValue(name, out CheckedSchema? first) ? Clash(name, first)
                : namespaces.Contains(name) ? "is already the namespace of another schema"
                : null;
            if (rival is null)
            {
                classes.Add(name, schema);
            }
            else
            {
                problems.Add(
                    Problem.At(schema.NamePosition, Catalog.BadName, $"'{name}' {rival}; give this schema another 'name' or 'namespace'")
                );
            }
        }

        return new(problems);
    }

    private static string Clash(string name, CheckedSchema first) =>
        first.Chip!.FullName == name
            ? $"is already generated from {first.Path}"
            : $"differs only in case from '{first.Chip.FullName}' of {first.Path}, so their generated files would have one name";

    private static IEnumerable<string> Enclosing(string name) =>
        Enumerable.Range(0, name.Length).Where(i => name[i] == '.').Select(i => name.Substring(0, i));
}
