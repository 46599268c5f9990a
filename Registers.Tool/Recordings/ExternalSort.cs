using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Registers.Tool.Recordings;

/// <summary>Sorts more items than should be held in memory, by way of sorted runs in a temporary file.</summary>
internal static class ExternalSort
{
    private const int ItemsPerRead = 256;

    public static IEnumerable<T> Sorted<T>(IEnumerable<T> items, int runLength = 1 << 17)
        where T : unmanaged, IComparable<T>
    {
        var run = new List<T>();
        var runs = new List<IEnumerable<T>>();
        FileStream? file = null;
        try
        {
            foreach (T item in items)
            {
                if (run.Count == runLength)
                {
                    file ??= new(
                        Path.GetTempFileName(),
                        FileMode.Open,
                        FileAccess.ReadWrite,
                        FileShare.None,
                        bufferSize: 0,
                        FileOptions.DeleteOnClose
                    );
                    runs.Add(Spill(run, file));
                }

                run.Add(item);
            }

            run.Sort();
            foreach (T item in Merge([.. runs, run]))
            {
                yield return item;
            }
        }
        finally
        {
            file?.Dispose();
        }
    }

    private static IEnumerable<T> Spill<T>(List<T> run, FileStream file)
        where T : unmanaged
    {
        (long start, int count) = (file.Position, run.Count);
        run.Sort();
        file.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(run)));
        run.Clear();
        return ReadBack<T>(file, start, count);
    }

    private static IEnumerable<T> ReadBack<T>(FileStream file, long start, int count)
        where T : unmanaged
    {
        var buffer = new T[ItemsPerRead];
        for (int i = 0; i < count; i++)
        {
            if (i % ItemsPerRead == 0)
            {
                file.Position = start + ((long)i * Unsafe.SizeOf<T>());
                file.ReadExactly(MemoryMarshal.AsBytes(buffer.AsSpan(0, Math.Min(ItemsPerRead, count - i))));
            }

            yield return buffer[i % ItemsPerRead];
        }
    }

    private static IEnumerable<T> Merge<T>(IEnumerable<T>[] runs)
    {
        var heads = new PriorityQueue<IEnumerator<T>, T>(
            runs.Select(run => run.GetEnumerator()).Where(run => run.MoveNext()).Select(run => (run, run.Current))
        );
        while (heads.TryDequeue(out IEnumerator<T>? run, out T? least))
        {
            yield return least;
            if (run.MoveNext())
            {
                heads.Enqueue(run, run.Current);
            }
        }
    }
}
