namespace Registers.Tool.Recordings;

internal static class Lookahead
{
    /// <summary>How many lines or messages are looked at to tell what a file does not state.</summary>
    public const int Length = 4096;

    /// <summary>Takes items up to the first that is enough, or up to <see cref="Length"/>. The result gives them again, and then the rest.</summary>
    public static IEnumerable<T> Peek<T>(this IEnumerable<T> items, out List<T> first, Func<T, bool>? isEnough = null)
    {
        IEnumerator<T> rest = items.GetEnumerator();
        first = [];
        while (first.Count < Length && (first.Count == 0 || isEnough?.Invoke(first[^1]) != true) && rest.MoveNext())
        {
            first.Add(rest.Current);
        }

        return first.Concat(Remaining(rest));
    }

    public static IEnumerable<T> Remaining<T>(IEnumerator<T> items)
    {
        using (items)
        {
            while (items.MoveNext())
            {
                yield return items.Current;
            }
        }
    }
}
