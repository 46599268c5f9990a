namespace Registers.Schemas.Checking;

/// <summary>Finds who first took an address. A reader and a writer may share one, and so may registers on different pages.</summary>
internal sealed class OverlapFinder<T>
    where T : class
{
    // Besides the pages: the registers that are on every page, and those that are on any one.
    private const int Every = -1;
    private const int Any = -2;

    private readonly Dictionary<(bool Writes, int Page, int Address), T> _owners = [];

    /// <summary>Takes the addresses of an array's elements. Returns an earlier owner of one of them, with that address.</summary>
    public (T Owner, int Address)? Take(T owner, int? page, int start, int length, int elements, int stride, BitRoles roles)
    {
        (T, int)? clash = null;
        for (int element = 0; element < elements; element++)
        {
            for (int address = start + (element * stride), end = address + length; address < end; address++)
            {
                T? reader = roles.CanRead ? Take(owner, writes: false, page, address) : null,
                    writer = roles.CanWrite ? Take(owner, writes: true, page, address) : null;
                clash ??= (reader ?? writer) is { } earlier ? (earlier, address) : null;
            }
        }

        return clash;
    }

    private T? Take(T owner, bool writes, int? page, int address)
    {
        if (
            _owners.TryGetValue((writes, Every, address), out T? earlier)
            || _owners.TryGetValue((writes, page ?? Any, address), out earlier)
        )
        {
            return earlier;
        }

        _owners[(writes, page ?? Every, address)] = owner;
        if (page is not null)
        {
            _owners[(writes, Any, address)] = owner;
        }

        return null;
    }
}
