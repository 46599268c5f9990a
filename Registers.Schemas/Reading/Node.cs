namespace Registers.Schemas.Reading;

/// <summary>A part of a document, with its place. Nodes never change, so aliases and merges share them.</summary>
internal abstract class Node(Position position)
{
    public Position Position => position;

    /// <summary>About how many characters the node would take with all that it shares written out.</summary>
    public virtual long Weight => 1;

    /// <summary>The levels of nesting inside.</summary>
    public virtual int Height => 0;
}

/// <summary>Text whose meaning its key decides.</summary>
internal sealed class Scalar(Position position, string text) : Node(position)
{
    public string Text => text;

    public override long Weight => text.Length + 1;
}

/// <summary>No value. Merged over something, it removes that, and stays to say where.</summary>
/// <param name="position">Where it stands.</param>
/// <param name="text">How it is spelt, which may be not at all.</param>
/// <param name="isOmitted">Whether this is no way to write null: a key without its colon, or nothing after a colon in JSON.</param>
internal sealed class Null(Position position, string text = "", bool isOmitted = false) : Node(position)
{
    public string Text => text;

    public bool IsOmitted => isOmitted;

    /// <summary>Whether <c>extends</c> or <c>like</c> put it in the place of an entry, even a null one.</summary>
    public bool Removes { get; private init; }

    /// <summary>Whether its key would have a value but for a null, by any kind of merge.</summary>
    public bool Overrides { get; private init; }

    public Null Over(Node replaced, bool removes) =>
        new(Position, text, isOmitted) { Removes = removes, Overrides = Overrides || replaced is not Null { Overrides: false } };
}

internal sealed class Sequence(Position position, List<Node> items) : Node(position)
{
    public IReadOnlyList<Node> Items => items;

    public override long Weight { get; } = 1 + items.Sum(item => item.Weight);

    public override int Height { get; } = 1 + items.Select(item => item.Height).DefaultIfEmpty().Max();

    /// <summary>The items of a list, for a key that also takes a single value.</summary>
    public static IReadOnlyList<Node> OneOrMany(Node? node) =>
        node is Sequence list ? list.Items
        : node is null ? []
        : [node];
}

internal sealed record Entry(Scalar Key, Node Value);

/// <summary>Entries with distinct keys, in the order they were written.</summary>
internal sealed class Mapping : Node
{
    private const int LongestScanned = 12;

    private readonly List<Entry> _entries;
    private readonly Dictionary<string, Entry>? _index;

    public Mapping(Position position, List<Entry> entries)
        : base(position)
    {
        _entries = entries;
        _index = entries.Count > LongestScanned ? entries.ToDictionary(entry => entry.Key.Text) : null;
        (Weight, Height) = (1, 1);
        foreach (Entry entry in entries)
        {
            Weight += entry.Key.Weight + entry.Value.Weight;
            Height = Math.Max(Height, entry.Value.Height + 1);
        }
    }

    public IReadOnlyList<Entry> Entries => _entries;

    public override long Weight { get; }

    public override int Height { get; }

    /// <summary>The keys that have a value.</summary>
    public IEnumerable<string> Keys => _entries.Where(entry => entry.Value is not Null).Select(entry => entry.Key.Text);

    /// <summary>The value of a key, or null if it is absent or null.</summary>
    public Node? this[string key] => Find(key)?.Value is not Null and { } value ? value : null;

    public Entry? Find(string key)
    {
        if (_index is not null)
        {
            return _index.TryGetValue(key, out Entry? found) ? found : null;
        }

        foreach (Entry entry in _entries)
        {
            if (entry.Key.Text == key)
            {
                return entry;
            }
        }

        return null;
    }

    public Mapping Without(params string[] keys) => new(Position, _entries.FindAll(entry => !keys.Contains(entry.Key.Text)));
}
