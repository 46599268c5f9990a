using Registers.Schemas.Reading;

namespace Registers.Schemas.Merging;

/// <summary>
/// JSON Merge Patch (RFC 7396) on nodes. A null is kept, so that it can still remove what <c>like</c> brings in,
/// and so that a reference to what it removed can be blamed on it.
/// </summary>
internal static class MergePatch
{
    public static Mapping Apply(Mapping target, Mapping patch)
    {
        var entries = new List<Entry>(target.Entries.Count + patch.Entries.Count);
        foreach (Entry entry in target.Entries)
        {
            entries.Add(patch.Find(entry.Key.Text) is { } change ? Apply(entry, change) : entry);
        }

        entries.AddRange(patch.Entries.Where(entry => target.Find(entry.Key.Text) is null));
        return new Mapping(target.Position, entries);
    }

    private static Entry Apply(Entry target, Entry patch) =>
        (target.Value, patch.Value) switch
        {
            (Mapping old, Mapping change) => target with { Value = Apply(old, change) },
            (var old, Null removal) => patch with { Value = removal.Over(old, removes: true) },
            _ => patch,
        };
}
