using System.Buffers;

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

    public T Read()
    {
        using BusLock.Scope scope = connection.Begin();
        T value = WithSettings();
        return Filled(value, connection.Reader.ReadLocked(register));
    }

    public void Write(T value)
    {
        using BusLock.Scope scope = connection.Begin();
        connection.Writer.WriteLocked(register, register.RawOf(value, connection.Settings));
    }

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Modify(change, static (value, change) => change(value));
    }

    public void Modify<TArgument>(TArgument argument, Func<T, TArgument, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        using BusLock.Scope scope = connection.Begin();
        T value = WithSettings();
        ulong before = connection.Memory.ToModify(register, connection.Reader.ReadLocked(register)),
            raw = register.RawOf(change(Filled(value, before), argument), connection.Settings);
        connection.Writer.WriteBits(register, before, register.Shape.WholeFields(before ^ raw), raw);
    }

    public void Read(int start, Span<T> values)
    {
        ReadOnlySpan<RegisterInfo> registers = Elements(start, values.Length);
        using BusLock.Scope scope = connection.Begin();
        T withSettings = WithSettings();
        connection.Reader.Read(registers, values);
        for (int i = 0; i < values.Length && register.Scaled.Count > 0; i++)
        {
            values[i] = Stored.With(withSettings, Stored.From(values[i]));
        }
    }

    public void Write(int start, ReadOnlySpan<T> values)
    {
        ReadOnlySpan<RegisterInfo> registers = Elements(start, values.Length);
        using BusLock.Scope scope = connection.Begin();
        ulong[] raws = ArrayPool<ulong>.Shared.Rent(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            raws[i] = registers[i].RawOf(values[i], connection.Settings);
        }

        connection.Writer.WriteAll(registers, raws);
        ArrayPool<ulong>.Shared.Return(raws);
    }

    public ReadOnlySpan<RegisterInfo> Elements(int start, int length)
    {
        if ((ulong)(uint)start + (uint)length > (uint)Count)
        {
            throw Outside(register.Shape, start, length);
        }

        return new ReadOnlySpan<RegisterInfo>(connection.Map.All, register.Index + start, length);
    }

    /// <summary>A value with no bits yet, and the settings in other registers that its scaled fields follow.</summary>
    private T WithSettings()
    {
        T value = default;
        register.Scaled.NoteSettings(Stored.SlotsIn(Stored.MemoryOf(ref value), register.Scaled.Count), connection.Settings);
        return value;
    }

    private T Filled(T withSettings, ulong raw)
    {
        if (register.Scaled.Count == 0)
        {
            return Stored.To<T>(register.Shape.ToStored(raw));
        }

        register.Scaled.NoteSettings(Stored.SlotsIn(Stored.MemoryOf(ref withSettings), register.Scaled.Count), raw);
        return Stored.With(withSettings, register.Shape.ToStored(raw));
    }

    private static ArgumentOutOfRangeException Outside(RegisterShape array, int start, int length) =>
        new(
            start == 0 ? "values" : nameof(start),
            $"{array.Name} has elements 0 to {array.Count - 1}, so {length} from index {start} do not fit."
        );
}
