using System.ComponentModel;
using Registers.CompilerServices;

namespace Registers;

/// <summary>A number in its unit that can only be written: a register with a scale or an encoding, or a value from parts.</summary>
/// <typeparam name="T">The number's type.</typeparam>
public readonly struct WriteOnlyValue<T>
{
    private readonly ValueHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyValue(Chip chip, int index, Conversion<T> conversion) =>
        _handle = ValueHandle<T>.At(chip.Connection, index, conversion);

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyValue(ChipGroup group, int index, Conversion<T> conversion) =>
        _handle = ValueHandle<T>.At(group.Connection, index, conversion);

    internal WriteOnlyValue(ValueHandle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteValue{T}.Code"/>
    public WriteOnlyValue<long> Code => new(_handle.Code);

    /// <inheritdoc cref="ReadWriteValue{T}.Write"/>
    public void Write(T value) => _handle.Write(value);
}
