namespace Registers.Generator.Checking;

/// <summary>Finds who first took an address or a bit. A reader and a writer may share one.</summary>
internal sealed class OverlapFinder<T>
    where T : class
{
    private readonly Dictionary<int, T> _readers = [];
    private readonly Dictionary<int, T> _writers = [];

    /// <summary>Takes the places of an array's elements. Returns an earlier owner of one of them, with that place.</summary>
    public (T Owner, int Place)? Take(T owner, int start, int length, int elements, int stride, bool reads, bool writes)
    {
        (T, int)? clash = null;
        for (int element = 0; element < elements; element++)
        {
            for (int place = start + (element * stride), end = place + length; place < end; place++)
            {
                T? reader = reads ? Take(_readers, place, owner) : null,
                    writer = writes ? Take(_writers, place, owner) : null;
                clash ??= (reader ?? writer) is { } earlier ? (earlier, place) : null;
            }
        }

        return clash;
    }

    private static T? Take(Dictionary<int, T> owners, int place, T owner)
    {
        if (!owners.TryGetValue(place, out T? earlier))
        {
            owners.Add(place, owner);
        }

        return earlier;
    }
}
