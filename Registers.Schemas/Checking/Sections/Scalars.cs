using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Reads a node as what its key expects, and reports if it is something else.</summary>
internal static class Scalars
{
    public static readonly Keywords<bool> Booleans = new((true, ["true", "yes", "on"]), (false, ["false", "no", "off"]));

    /// <summary>True for little-endian.</summary>
    public static readonly Keywords<bool> ByteOrders = new((false, ["big"]), (true, ["little"]));

    public static readonly Keywords<Access> Accesses = new(
        (Access.ReadWrite, ["rw", "r/w"]),
        (Access.ReadOnly, ["ro", "r"]),
        (Access.WriteOnly, ["wo", "w"]),
        (Access.WriteOneToClear, ["w1c"]),
        (Access.WriteZeroToClear, ["w0c"]),
        (Access.ReadToClear, ["rc"]),
        (Access.Pulse, ["pulse"])
    );

    public static string? Text(this Reporter reporter, Node? node, string what)
    {
        if (node is not (null or Scalar))
        {
            reporter.Report(node, Catalog.BadValue, $"{what} is text; put it in quotes if it starts with a bracket");
        }

        return (node as Scalar)?.Text;
    }

    public static T? Keyword<T>(this Reporter reporter, Node node, string what, Keywords<T> keywords)
        where T : struct
    {
        string text = (node as Scalar)?.Text ?? "";
        T? value = keywords.Find(text);
        if (value is null)
        {
            reporter.Report(node, Catalog.BadValue, $"{what} cannot be {Show(node)}; write one of {string.Join(", ", keywords.Preferred)}");
        }

        return value;
    }

    public static decimal? Number(this Reporter reporter, Node node, string what, decimal min = long.MinValue, decimal max = ulong.MaxValue)
    {
        string text = (node as Scalar)?.Text ?? "";
        decimal? value = Notation.Number(text);
        if (value is null)
        {
            reporter.Report(
                node,
                Catalog.BadValue,
                Notation.LooksBinary(text)
                    ? $"{what} {Show(node)} could be binary or decimal; write 0b in front, or drop the leading zeros"
                    : $"{what} is a whole number of up to 64 bits, such as 31, 0x1F, 1Fh or 0b0001_1111, and not {Show(node)}"
            );
        }
        else if (value < min || value > max)
        {
            reporter.Report(node, Catalog.DoesNotFit, $"{what} must be {min} to {max}, not {Show(node)}");
            return null;
        }

        return value;
    }

    public static (int Shift, int Width)? Bits(this Reporter reporter, Node? node, int size = 64)
    {
        // Unquoted, YAML reads [7:5] as a list of one.
        string? text = node switch
        {
            Scalar scalar => scalar.Text,
            Sequence { Items: [Scalar only] } => only.Text,
            Sequence { Items: [Mapping { Entries: [{ Value: Scalar low } pair] }] } => $"{pair.Key.Text}:{low.Text}",
            _ => null,
        };
        (int, int)? bits = text is null ? null : Notation.Bits(text, size);
        if (node is not null && bits is null)
        {
            reporter.Report(
                node,
                Catalog.BadValue,
                $"'bits' is a bit from 0 to {size - 1} or a range, such as 4, 7:5 or 5..7, and not {Show(node)}"
            );
        }

        return bits;
    }

    public static TimeSpan? Time(this Reporter reporter, Node? node, string what = "'time'")
    {
        TimeSpan? time = node is Scalar scalar ? Notation.Time(scalar.Text) : null;
        if (node is not null && time is null)
        {
            reporter.Report(
                node,
                Catalog.BadValue,
                $"{what} is a duration of up to 60 s with its unit, such as 500us or 1.5ms, and not {Show(node)}"
            );
        }

        return time;
    }

    /// <summary>The entries of a mapping whose keys the user chooses, less those that were removed.</summary>
    public static List<Entry> Named(this Reporter reporter, Node? node, string what, bool mayRemove = false)
    {
        var entries = new List<Entry>();
        if (node is not (null or Mapping))
        {
            reporter.Report(node, Catalog.BadValue, $"{what} is a mapping from names to definitions, and not {Show(node)}");
        }

        foreach (Entry entry in (node as Mapping)?.Entries ?? [])
        {
            if (entry.Value is not Null nothing)
            {
                entries.Add(entry);
            }
            else if (!nothing.Removes && (mayRemove || reporter.IsInVariant(entry.Key)))
            {
                string advice = Suggestion.Closest(entry.Key.Text, ((Mapping)node!).Keys.Take(2000)) is { } meant
                    ? $"did you mean {Problem.Quote(meant)}?"
                    : "delete this entry";
                reporter.Report(entry.Key, Catalog.RemovesNothing, $"there is no {Problem.Quote(entry.Key.Text)} to remove; {advice}");
            }
            else if (!nothing.Removes)
            {
                reporter.Report(
                    entry.Key,
                    Catalog.MissingKey,
                    $"{Problem.Quote(entry.Key.Text)} has no definition; add one, indented under it"
                );
            }
        }

        return entries;
    }

    public static string Show(Node node) =>
        node switch
        {
            Scalar scalar => Problem.Quote(scalar.Text),
            Mapping => "a mapping",
            Sequence => "a list",
            _ => "empty",
        };
}
