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
        using BusLock.Scope scope = connection.Begin();
        Span<byte> bytes = stackalloc byte[value?.Layout.Length ?? 0];
        (ulong bits, int? setting) = ReadBits(bytes, toModify: false);
        return conversion.Decode(bits, setting);
    }

    public void Write(T number)
    {
        using BusLock.Scope scope = connection.Begin();
        ulong bits = conversion.Encode(number, conversion.SettingIn(connection.Settings));
        if (value is null)
        {
            connection.Writer.WriteLocked(register, bits);
            return;
        }

        Span<byte> bytes = stackalloc byte[value.Layout.Length];
        value.Layout.Members[0].Set(bytes, bits);
        new BlockOperation(connection, value).Write(bytes);
    }

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Polling.ThrowIfHarmful<ValueHandle<T>, T>(this);
        using BusLock.Scope scope = connection.Begin();
        Span<byte> before = stackalloc byte[value?.Layout.Length ?? 0],
            after = stackalloc byte[before.Length];
        (ulong read, int? setting) = ReadBits(before, toModify: true);

        // A number that is handed back keeps its bits, of which a double may hold too few.
        T old = conversion.Decode(read, setting),
            changed = change(old);
        ulong bits = EqualityComparer<T>.Default.Equals(old, changed)
            ? read
            : conversion.Encode(changed, conversion.SettingIn(connection.Settings));
        if (value is null)
        {
            connection.Writer.WriteBits(register, read, register.Shape.WholeFields(read ^ bits), bits);
            return;
        }

        before.CopyTo(after);
        value.Layout.Members[0].Set(after, bits);
        new BlockOperation(connection, value).WriteChanges(before, after);
    }

    /// <summary>The number's bits, and the setting that its scale follows. That may come with a value's own registers.</summary>
    /// <param name="bytes">Takes the bytes of a value's registers.</param>
    /// <param name="toModify">Whether they are to be written back.</param>
    private (ulong Bits, int? Setting) ReadBits(Span<byte> bytes, bool toModify)
    {
        if (value is null)
        {
            int? setting = conversion.SettingIn(connection.Settings);
            return (connection.Reader.ReadLocked(register), setting);
        }

        Scaled slot = default;
        ScaledNumbers scaled = conversion.FollowsSetting ? value.Scaled : ScaledNumbers.None;
        scaled.NoteSettings(new(ref slot), connection.Settings);
        new BlockOperation(connection, value).Read(bytes, toModify);
        scaled.NoteSettings(new(ref slot), bytes);
        return (value.Layout.Members[0].Get(bytes), slot.Setting ?? conversion.SettingIn(connection.Settings));
    }
}
