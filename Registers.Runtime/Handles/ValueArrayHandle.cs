using System.Buffers;
using Registers.CompilerServices;

namespace Registers;

/// <summary>All that can be done with an array of registers that have a unit or an encoding.</summary>
internal readonly struct ValueArrayHandle<T>(Connection connection, RegisterInfo first, Conversion<T> conversion)
{
    public ValueArrayHandle(Connection connection, int index, Conversion<T> conversion)
        : this(connection, connection.Map.All[index], conversion) { }

    public int Count => first.Shape.Count;

    public ValueArrayHandle<long> Code => new(connection, first, first.Shape.Whole!.Codes);

    public ValueHandle<T> this[int index] =>
        ValueHandle<T>.At(connection, first.Index + Ranges.Index(index, Count, first.Shape.Name), conversion);

    public void Read(int start, Span<T> values)
    {
        ReadOnlySpan<RegisterInfo> registers = new Handle<ulong>(connection, first).Elements(start, values.Length);
        ulong[] stored = ArrayPool<ulong>.Shared.Rent(values.Length);
        connection.Reader.Read(registers, stored.AsSpan());
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = conversion.Decode(stored[i] & first.Shape.Roles.All);
        }

        ArrayPool<ulong>.Shared.Return(stored);
    }

    public void Write(int start, ReadOnlySpan<T> values)
    {
        ReadOnlySpan<RegisterInfo> registers = new Handle<ulong>(connection, first).Elements(start, values.Length);
        ulong[] stored = ArrayPool<ulong>.Shared.Rent(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            stored[i] = first.Shape.ToStored(conversion.Encode(values[i]));
        }

        connection.Writer.Write<ulong>(registers, stored.AsSpan(0, values.Length));
        ArrayPool<ulong>.Shared.Return(stored);
    }
}
