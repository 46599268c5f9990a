using Registers.CompilerServices;

namespace Registers;

/// <summary>All that can be done with a block, whose generated struct is the bytes of its layout.</summary>
internal readonly struct BlockHandle<T>(Connection connection, Block block) : IPolled<T>
    where T : unmanaged
{
    public BlockHandle(Connection connection, int layout)
        : this(connection, connection.Map.Blocks[layout]!) { }

    public Connection Connection => connection;

    public string Name => block.Layout.Key;

    public bool IsHarmless => block.IsHarmless;

    public T Read()
    {
        using BusLock.Scope scope = connection.Begin();
        return Read(toModify: false);
    }

    public void Write(T value)
    {
        using BusLock.Scope scope = connection.Begin();
        new BlockOperation(connection, block).Write(Encode(ref value));
    }

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Polling.ThrowIfHarmful<BlockHandle<T>, T>(this);
        using BusLock.Scope scope = connection.Begin();
        T before = Read(toModify: true),
            after = change(before);
        block.Layout.ToggleBias(BytesOf(ref before));
        new BlockOperation(connection, block).WriteChanges(BytesOf(ref before), Encode(ref after));
    }

    private Span<byte> BytesOf(ref T value) => Stored.BytesIn(Stored.MemoryOf(ref value), block.Scaled.Count, block.Layout.Length);

    private Span<Scaled> SlotsOf(ref T value) => Stored.SlotsIn(Stored.MemoryOf(ref value), block.Scaled.Count);

    private T Read(bool toModify)
    {
        T value = default;
        Span<byte> bytes = BytesOf(ref value);
        block.Scaled.NoteSettings(SlotsOf(ref value), connection.Settings);
        new BlockOperation(connection, block).Read(bytes, toModify);
        block.Scaled.NoteSettings(SlotsOf(ref value), bytes);
        block.Layout.ToggleBias(bytes);
        return value;
    }

    /// <summary>Turns a struct's bytes into those to write.</summary>
    private Span<byte> Encode(ref T value)
    {
        Span<byte> bytes = BytesOf(ref value);
        block.Layout.ToggleBias(bytes);
        block.ThrowIfResetMovesScales(bytes);
        block.Scaled.Encode(bytes, SlotsOf(ref value), connection.Settings);
        return bytes;
    }
}
