namespace Registers.Tool.Recordings;

/// <summary>What a reader has finished, and not yet given out.</summary>
internal sealed class Outbox : Queue<Recorded>
{
    /// <summary>Hands each item to a reader, and gives out what that has finished before it takes the next.</summary>
    public IEnumerable<Recorded> Read<T>(IEnumerable<T> items, Action<T> take, Action finish)
    {
        foreach (T item in items)
        {
            take(item);
            while (TryDequeue(out Recorded? recorded))
            {
                yield return recorded;
            }
        }

        finish();
        while (TryDequeue(out Recorded? recorded))
        {
            yield return recorded;
        }
    }
}
