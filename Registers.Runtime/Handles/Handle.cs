namespace Registers;

/// <summary>All that can be done with a register or an array. Each public handle offers the part that its access allows.</summary>
internal readonly struct Handle<T>(Connection connection, RegisterInfo register) : IPolled<T>
    where T : unmanaged
{
    public Handle(Connection connection, int index)
        : this(connection, connection.Map.All[index]) { }

    public Connection Connection => connection;

    public string Name => register.Symbol;

    public bool IsHarmless => register.IsHarmlessToRead;

    public int Count => register.Shape.Count;

    public Handle<T> this[int index] => new(connection, register.Index + Ranges.Index(index, Count, register.Shape.Name));

    public T Read() => Stored.To<T>(register.Shape.ToStored(connection.Reader.Read(register)));

    public void Write(T value) => connection.Writer.Write(register, register.Shape.FromStored(Stored.From(value)));

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Modify(change, static (value, change) => change(value));
    }

    public void Modify<TArgument>(TArgument argument, Func<T, TArgument, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        RegisterShape shape = register.Shape;
        using BusLock.Scope scope = connection.Begin();
        ulong before = connection.Memory.ToModify(register, connection.Reader.ReadLocked(register));
        T changed = change(Stored.To<T>(shape.ToStored(before)), argument);
        ulong raw = shape.FromStored(Stored.From(changed));
        connection.Writer.WriteBits(register, before, shape.WholeFields(before ^ raw), raw);
    }

    public void Read(int start, Span<T> values) => connection.Reader.Read(Elements(start, values.Length), values);

    public void Write(int start, ReadOnlySpan<T> values) => connection.Writer.Write(Elements(start, values.Length), values);

    public ReadOnlySpan<RegisterInfo> Elements(int start, int length)
    {
        if ((ulong)(uint)start + (uint)length > (uint)Count)
        {
            throw Outside(register.Shape, start, length);
        }

        return new ReadOnlySpan<RegisterInfo>(connection.Map.All, register.Index + start, length);
    }

    private static ArgumentOutOfRangeException Outside(RegisterShape array, int start, int length) =>
        new(
            start == 0 ? "values" : nameof(start),
            $"{array.Name} has elements 0 to {array.Count - 1}, so {length} from index {start} do not fit."
        );
}
