using System.Text.RegularExpressions;
using Registers.Schemas.Diagnostics;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Registers.Schemas.Reading;

/// <summary>
/// Builds nodes from YamlDotNet's events. Its own document model recurses without limit, and a stack overflow would end the compiler.
/// </summary>
internal sealed class NodeReader(ParserInput input, List<Problem> problems, CancellationToken cancellation)
{
    private static readonly Regex Colon = new(@"\G\s*:", RegexOptions.CultureInvariant);

    private readonly Parser _parser = new(new StringReader(input.Text));
    private readonly Dictionary<string, Node> _anchors = [];
    private Position _last = input.File.Start;

    /// <summary>Reads the file's one document. Returns null, with a problem added, if that cannot be done.</summary>
    public Node? Read()
    {
        try
        {
            return ReadDocument();
        }
        catch (RefusedException refusal)
        {
            problems.Add(refusal.Problem);
        }
        catch (YamlException exception)
        {
            problems.Add(SyntaxProblem.Explain(exception, input, _last));
        }
        catch (Exception exception)
            when (exception
                    is InvalidOperationException
                        or ArgumentException
                        or FormatException
                        or EndOfStreamException
                        or IndexOutOfRangeException
            )
        {
            // YamlDotNet fails like this on some broken input, with no position.
            problems.Add(
                Problem.At(
                    _last,
                    Catalog.Syntax,
                    "the file cannot be read past here; check the quotes, brackets and indentation that follow"
                )
            );
        }

        return null;
    }

    private static RefusedException Refuse(Position position, ProblemKind kind, string message) => new(Problem.At(position, kind, message));

    private Node ReadDocument()
    {
        Node root = new Null(input.File.Start);
        _parser.Consume<Events.StreamStart>();
        while (_parser.TryConsume<Events.DocumentStart>(out _))
        {
            Node node = ReadNode(depth: 0);
            if (node is not Null)
            {
                root =
                    root is Null
                        ? node
                        : throw Refuse(node.Position, Catalog.Syntax, "a second document starts here; put each chip in a file of its own");
            }

            _parser.Consume<Events.DocumentEnd>();
        }

        _parser.Consume<Events.StreamEnd>();
        return root;
    }

    private Node ReadNode(int depth, bool isKey = false)
    {
        cancellation.ThrowIfCancellationRequested();
        Events.ParsingEvent start = _parser.Consume<Events.ParsingEvent>();
        Position position = _last = input.Between(start.Start.Index, start.End.Index);
        Node node = start switch
        {
            Events.Scalar scalar => ReadScalar(scalar, position, isKey),
            Events.AnchorAlias alias => _anchors.TryGetValue(alias.Value.Value, out Node? anchored)
                ? anchored
                : throw Refuse(
                    position,
                    Catalog.UnknownReference,
                    $"no anchor {Problem.Quote($"&{alias.Value}")} is complete before this alias"
                ),
            _ when depth >= Limits.Depth => throw TooDeep(position),
            Events.SequenceStart => ReadSequence(position, depth + 1),
            Events.MappingStart => ReadMapping(position, depth + 1),
            _ => throw Refuse(position, Catalog.Syntax, "expected a value here"),
        };

        if (depth + node.Height > Limits.Depth)
        {
            throw TooDeep(position);
        }

        if (node.Weight > Limits.ExpandedLength)
        {
            throw Refuse(
                _last,
                Catalog.Limit,
                $"aliases expand this schema to more than {Limits.ExpandedLength >> 20} MiB; use 'count' for repeated registers"
            );
        }

        if (start is Events.NodeEvent { Anchor.IsEmpty: false } anchor)
        {
            _anchors[anchor.Anchor.Value] = node;
        }

        return node;
    }

    private static RefusedException TooDeep(Position position) =>
        Refuse(position, Catalog.Limit, $"nesting is deeper than {Limits.Depth} levels");

    private Node ReadScalar(Events.Scalar scalar, Position position, bool isKey)
    {
        if (scalar.Value.Contains('\uFFFD'))
        {
            int garbled = input.File.Text!.IndexOf('\uFFFD', position.Span.Start, position.Span.Length);
            Position where = garbled < 0 ? position : input.File.Between(garbled, garbled + 1);
            problems.Add(Problem.At(where, Catalog.Garbled, "a character here was lost, because the file is not UTF-8; save it as UTF-8"));
        }

        return !isKey && scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" }
            ? new Null(position, scalar.Value)
            : new Scalar(position, scalar.Value);
    }

    private Sequence ReadSequence(Position position, int depth)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<Events.SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth));
        }

        return new Sequence(position, items);
    }

    private Mapping ReadMapping(Position position, int depth)
    {
        var entries = new List<Entry>();
        var keys = new Dictionary<string, Scalar>();
        var merged = new List<Mapping>();
        while (!_parser.TryConsume<Events.MappingEnd>(out _))
        {
            Node keyNode = ReadNode(depth, isKey: true);
            Scalar key =
                keyNode as Scalar
                ?? throw Refuse(keyNode.Position, Catalog.Syntax, "a key must be plain text, followed by ': ' and its value");
            Node value = ReadValue(depth);
            if (key.Text == "<<")
            {
                merged.AddRange(MergeSources(key, value));
            }
            else if (keys.TryGetValue(key.Text, out Scalar? first))
            {
                problems.Add(
                    Problem.At(
                        key.Position,
                        Catalog.RepeatedKey,
                        $"key {Problem.Quote(key.Text)} is already on line {first.Position.Line}; remove or rename one"
                    )
                );
            }
            else
            {
                keys.Add(key.Text, key);
                entries.Add(new Entry(key, value));
            }
        }

        return new Mapping(position, merged.Count == 0 ? entries : Merge(merged, entries));
    }

    /// <summary>Reads the value of the key that was just read.</summary>
    private Node ReadValue(int depth)
    {
        int afterKey = _last.Span.End;
        bool isAlias = _parser.Accept<Events.AnchorAlias>(out _);
        Node value = ReadNode(depth);
        return value is Null { Text: "" } && !isAlias && (input.File.IsJson || !Colon.IsMatch(input.File.Text!, afterKey))
            ? new Null(value.Position, isOmitted: true)
            : value;
    }

    /// <summary>YAML's merge key is shallow: the mapping's own keys win, and then the earlier source.</summary>
    private static List<Entry> Merge(List<Mapping> sources, List<Entry> own)
    {
        Dictionary<string, int> places = Enumerable.Range(0, own.Count).ToDictionary(i => own[i].Key.Text);
        var seen = new HashSet<string>();
        var entries = new List<Entry>();
        foreach (Entry entry in sources.Distinct().SelectMany(source => source.Entries).Where(entry => seen.Add(entry.Key.Text)))
        {
            if (!places.TryGetValue(entry.Key.Text, out int i))
            {
                entries.Add(entry);
            }
            else if (own[i].Value is Null nothing)
            {
                own[i] = own[i] with { Value = nothing.Over(entry.Value, removes: false) };
            }
        }

        return [.. entries, .. own];
    }

    private static IEnumerable<Mapping> MergeSources(Scalar key, Node value) =>
        ((value as Sequence)?.Items ?? [value]).Select(source =>
            source as Mapping ?? throw Refuse(key.Position, Catalog.BadValue, "'<<' takes an alias of a mapping, or a list of them")
        );

    private sealed class RefusedException(Problem problem) : Exception(problem.Message)
    {
        public Problem Problem => problem;
    }
}
