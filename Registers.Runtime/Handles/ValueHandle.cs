using Registers.CompilerServices;

namespace Registers;

/// <summary>All that can be done with a number that is more than its bits: a register with a unit or an encoding, or a value from parts.</summary>
/// <param name="connection">The chip.</param>
/// <param name="register">The register, or for a value the first of them.</param>
/// <param name="value">The registers of a value, or null.</param>
/// <param name="conversion">Turns the bits into the C# type.</param>
internal readonly struct ValueHandle<T>(Connection connection, RegisterInfo register, Block? value, Conversion<T> conversion) : IPolled<T>
{
    public Connection Connection => connection;

    public string Name => value?.Layout.Key ?? register.Symbol;

    public bool IsHarmless => value?.IsHarmless ?? register.IsHarmlessToRead;

    public ValueHandle<long> Code => new(connection, register, value, (value?.Layout.Members[0].Whole ?? register.Shape.Whole!).Codes);

    /// <param name="connection">The chip.</param>
    /// <param name="index">The register's index in the map, or the complement of the value's among its layouts.</param>
    /// <param name="conversion">Turns the bits into the C# type.</param>
    public static ValueHandle<T> At(Connection connection, int index, Conversion<T> conversion) =>
        index < 0 && connection.Map.Blocks[~index] is { } value
            ? new(connection, value.First, value, conversion)
            : new(connection, connection.Map.All[index], null, conversion);

    public T Read()
    {
        if (value is null)
        {
            return conversion.Decode(connection.Reader.Read(register));
        }

        Span<byte> bytes = stackalloc byte[value.Layout.Length];
        using BusLock.Scope scope = connection.Begin();
        new BlockOperation(connection, value).Read(bytes, toModify: false);
        return conversion.Decode(value.Layout.Members[0].Get(bytes));
    }

    public void Write(T number)
    {
        ulong bits = conversion.Encode(number);
        if (value is null)
        {
            connection.Writer.Write(register, bits);
            return;
        }

        Span<byte> bytes = stackalloc byte[value.Layout.Length];
        value.Layout.Members[0].Set(bytes, bits);
        using BusLock.Scope scope = connection.Begin();
        new BlockOperation(connection, value).Write(bytes);
    }

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Polling.ThrowIfHarmful<ValueHandle<T>, T>(this);
        using BusLock.Scope scope = connection.Begin();
        if (value is null)
        {
            ulong read = connection.Reader.ReadLocked(register),
                bits = Changed(read, change);
            connection.Writer.WriteBits(register, read, register.Shape.WholeFields(read ^ bits), bits);
            return;
        }

        Span<byte> before = stackalloc byte[value.Layout.Length],
            after = stackalloc byte[value.Layout.Length];
        (BlockOperation operation, Member number) = (new(connection, value), value.Layout.Members[0]);
        operation.Read(before, toModify: true);
        before.CopyTo(after);
        number.Set(after, Changed(number.Get(before), change));
        operation.WriteChanges(before, after);
    }

    /// <summary>A number that is handed back keeps its bits, of which a double may hold too few.</summary>
    private ulong Changed(ulong bits, Func<T, T> change)
    {
        T before = conversion.Decode(bits),
            after = change(before);
        return EqualityComparer<T>.Default.Equals(before, after) ? bits : conversion.Encode(after);
    }
}
