using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>A mapping with fixed keys. Each getter reports a bad value, and returns null for it as for an absent one.</summary>
internal sealed class Section
{
    private readonly Mapping _mapping;
    private readonly Reporter _reporter;
    private readonly string _what;
    private readonly bool _isTop;
    private List<string>? _misspelt;

    private Section(Reporter reporter, Node owner, Mapping mapping, string what, bool isTop) =>
        (_reporter, Owner, _mapping, _what, _isTop) = (reporter, owner, mapping, what, isTop);

    /// <summary>The key that the mapping stands under.</summary>
    public Node Owner { get; }

    public Node? this[string key] => _mapping[key];

    /// <summary>Reports a value that is no mapping, and each key that does not belong or lacks its value.</summary>
    public static Section? Open(Reporter reporter, Node owner, Node? value, string what, string[] keys)
    {
        reporter.ThrowIfCancelled();
        if (value is not Mapping mapping)
        {
            if (value is not null)
            {
                reporter.Report(value, Catalog.BadValue, $"{what} is a mapping, such as {{ {keys[0]}: ... }}");
            }

            return null;
        }

        var section = new Section(reporter, owner, mapping, what, isTop: keys == Keys.Top);
        foreach (Entry entry in mapping.Entries)
        {
            bool isKnown = Array.IndexOf(keys, entry.Key.Text) >= 0;
            if (isKnown && entry.Value is Null nothing)
            {
                MissingValues.Check(reporter, entry.Key, nothing);
            }
            else if (!isKnown && entry.Value is not Null { Removes: true })
            {
                section.ReportUnknown(entry, keys);
            }
        }

        return section;
    }

    /// <summary>Opens the mapping under one of this section's keys, less any keys that are already reported.</summary>
    public Section? Open(string key, string[] keys, params string[] ignored) =>
        Open(
            _reporter,
            _mapping.Find(key)?.Key ?? Owner,
            ignored.Length > 0 ? ((Mapping)this[key]!).Without(ignored) : this[key],
            $"'{key}'",
            keys
        );

    /// <summary>Reports a key that is absent, unless it is there misspelt.</summary>
    public Node? Require(string key, string example)
    {
        if (this[key] is null && !IsMisspelt(key))
        {
            _reporter.Report(
                _mapping.Find(key)?.Key ?? Owner,
                Catalog.MissingKey with
                {
                    IsOfHeader = _isTop,
                },
                $"{_what} needs '{key}', such as '{key}: {example}'"
            );
        }

        return this[key];
    }

    public bool IsMisspelt(string key) => _misspelt?.Contains(key) == true;

    /// <summary>Whether the key is there but could not be read, so that checks which depend on it would only mislead.</summary>
    public bool Failed(string key, object? result) => result is null && (this[key] is not null || IsMisspelt(key));

    public string? Text(string key) => _reporter.Text(this[key], $"'{key}'");

    public int? Integer(string key, int min, int max) => this[key] is { } node ? (int?)_reporter.Number(node, $"'{key}'", min, max) : null;

    public bool? Flag(string key) => Keyword(key, Scalars.Booleans);

    public T? Keyword<T>(string key, Keywords<T> keywords)
        where T : struct => this[key] is { } node ? _reporter.Keyword(node, $"'{key}'", keywords) : null;

    /// <summary>The entries under a key whose own keys the user chooses.</summary>
    public List<Entry> Named(string key) => _reporter.Named(this[key], $"'{key}'", mayRemove: this["like"] is not null);

    private void ReportUnknown(Entry entry, string[] keys)
    {
        string key = entry.Key.Text;
        string? meant = Suggestion.Closest(key.Split(':')[0], keys);
        if (meant is not null)
        {
            (_misspelt ??= []).Add(meant);
        }

        string advice =
            entry.Value is not Null { Position.Span.Length: 0 } ? Suggestion.For(key, keys)
            : meant is not null && key.Contains(':') ? "; put a space after the colon"
            : meant is null && _mapping["description"] is not null ? "; inside { }, put quotes around text that contains a comma"
            : Suggestion.For(key, keys);
        _reporter.Report(entry.Key, Catalog.UnknownKey, $"unknown key {Problem.Quote(key)}{advice}");
    }
}
