using System.Runtime.InteropServices;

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
        T value = default;
        using BusLock.Scope scope = connection.Begin();
        Read(BytesOf(ref value), toModify: false);
        return value;
    }

    public void Write(T value)
    {
        using BusLock.Scope scope = connection.Begin();
        block.Layout.ToggleBias(BytesOf(ref value));
        new BlockOperation(connection, block).Write(BytesOf(ref value));
    }

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Polling.ThrowIfHarmful<BlockHandle<T>, T>(this);
        T before = default;
        using BusLock.Scope scope = connection.Begin();
        Read(BytesOf(ref before), toModify: true);
        T after = change(before);
        block.Layout.ToggleBias(BytesOf(ref before));
        block.Layout.ToggleBias(BytesOf(ref after));
        new BlockOperation(connection, block).WriteChanges(BytesOf(ref before), BytesOf(ref after));
    }

    private static Span<byte> BytesOf(ref T value) => MemoryMarshal.AsBytes(new Span<T>(ref value));

    private void Read(Span<byte> stored, bool toModify)
    {
        new BlockOperation(connection, block).Read(stored, toModify);
        block.Layout.ToggleBias(stored);
    }
}
