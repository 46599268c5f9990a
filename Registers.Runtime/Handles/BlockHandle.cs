using System.Runtime.CompilerServices;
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
        if (!new BlockOperation(connection, block).TryReadDirect(BytesOf(ref value)))
        {
            Read(ref value, toModify: false);
        }

        return value;
    }

    public void Write(T value)
    {
        using BusLock.Scope scope = connection.Begin();
        Write(ref value, wasJustRead: false);
    }

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Polling.ThrowIfHarmful<BlockHandle<T>, T>(this);
        T value = default;
        using BusLock.Scope scope = connection.Begin();
        Read(ref value, toModify: true);
        value = change(value);
        Write(ref value, wasJustRead: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<byte> BytesOf(ref T value) => MemoryMarshal.AsBytes(new Span<T>(ref value));

    private void Read(ref T value, bool toModify)
    {
        new BlockOperation(connection, block).Read(BytesOf(ref value), toModify);
        block.Layout.ToggleBias(BytesOf(ref value));
    }

    private void Write(ref T value, bool wasJustRead)
    {
        block.Layout.ToggleBias(BytesOf(ref value));
        new BlockOperation(connection, block).Write(BytesOf(ref value), wasJustRead);
    }
}
