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
        using BusLock.Scope scope = connection.Begin();
        int? setting = conversion.SettingIn(connection.Settings);
        ulong[] raws = ArrayPool<ulong>.Shared.Rent(values.Length);
        connection.Reader.ReadAll(registers, raws);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = conversion.Decode(raws[i], setting);
        }

        ArrayPool<ulong>.Shared.Return(raws);
    }

    public void Write(int start, ReadOnlySpan<T> values)
    {
        ReadOnlySpan<RegisterInfo> registers = new Handle<ulong>(connection, first).Elements(start, values.Length);
        using BusLock.Scope scope = connection.Begin();
        int? setting = conversion.SettingIn(connection.Settings);
        ulong[] raws = ArrayPool<ulong>.Shared.Rent(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            raws[i] = conversion.Encode(values[i], setting);
        }

        connection.Writer.WriteAll(registers, raws);
        ArrayPool<ulong>.Shared.Return(raws);
    }
}
