using System.ComponentModel;
using Registers.CompilerServices;

namespace Registers;

/// <summary>An array of <see cref="WriteOnlyValue{T}"/>.</summary>
/// <typeparam name="T">The type of one element.</typeparam>
public readonly struct WriteOnlyValueArray<T>
{
    private readonly ValueArrayHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyValueArray(Chip chip, int index, Conversion<T> conversion) => _handle = new(chip.Connection, index, conversion);

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyValueArray(ChipGroup group, int index, Conversion<T> conversion) => _handle = new(group.Connection, index, conversion);

    private WriteOnlyValueArray(ValueArrayHandle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Length"/>
    public int Length => _handle.Count;

    /// <inheritdoc cref="ReadWriteValue{T}.Code"/>
    public WriteOnlyValueArray<long> Code => new(_handle.Code);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.this[int]"/>
    public WriteOnlyValue<T> this[int index] => new(_handle[index]);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Write(ReadOnlySpan{T})"/>
    public void Write(ReadOnlySpan<T> values) => _handle.Write(0, values);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Write(int, ReadOnlySpan{T})"/>
    public void Write(int start, ReadOnlySpan<T> values) => _handle.Write(start, values);
}
