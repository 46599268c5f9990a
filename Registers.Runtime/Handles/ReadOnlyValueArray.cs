using System.ComponentModel;
using Registers.CompilerServices;

namespace Registers;

/// <summary>An array of <see cref="ReadOnlyValue{T}"/>.</summary>
/// <typeparam name="T">The type of one element.</typeparam>
public readonly struct ReadOnlyValueArray<T>
{
    private readonly ValueArrayHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlyValueArray(Chip chip, int index, Conversion<T> conversion) => _handle = new(chip.Connection, index, conversion);

    private ReadOnlyValueArray(ValueArrayHandle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Length"/>
    public int Length => _handle.Count;

    /// <inheritdoc cref="ReadWriteValue{T}.Code"/>
    public ReadOnlyValueArray<long> Code => new(_handle.Code);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.this[int]"/>
    public ReadOnlyValue<T> this[int index] => new(_handle[index]);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Read(Span{T})"/>
    public void Read(Span<T> values) => _handle.Read(0, values);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Read(int, Span{T})"/>
    public void Read(int start, Span<T> values) => _handle.Read(start, values);
}
