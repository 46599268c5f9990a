namespace Registers.Tool.Recordings;

/// <summary>A builder for each bus of a recording, and what they have finished.</summary>
internal sealed class Buses
{
    private readonly Dictionary<string, MessageBuilder> _builders = [];
    private readonly Outbox _done = [];

    public MessageBuilder this[string bus] =>
        _builders.TryGetValue(bus, out MessageBuilder? builder) ? builder : _builders[bus] = new(bus, _done);

    public void Add(Recorded item) => _done.Enqueue(item);

    /// <summary>A line that is lost may have held a byte of any open message.</summary>
    public void Lose(Remark why)
    {
        _builders.Values.ToList().ForEach(builder => builder.Cut());
        Add(why);
    }

    public IEnumerable<Recorded> Read<T>(IEnumerable<T> items, Action<T> take) =>
        _done.Read(items, take, () => _builders.Values.ToList().ForEach(builder => builder.Finish()));
}
