using System.ComponentModel;
using Registers.CompilerServices;

namespace Registers;

/// <summary>An array of <see cref="ReadWriteValue{T}"/>.</summary>
/// <typeparam name="T">The type of one element.</typeparam>
public readonly struct ReadWriteValueArray<T>
{
    private readonly ValueArrayHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadWriteValueArray(Chip chip, int index, Conversion<T> conversion) => _handle = new(chip.Connection, index, conversion);

    private ReadWriteValueArray(ValueArrayHandle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Length"/>
    public int Length => _handle.Count;

    /// <inheritdoc cref="ReadWriteValue{T}.Code"/>
    public ReadWriteValueArray<long> Code => new(_handle.Code);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.this[int]"/>
    public ReadWriteValue<T> this[int index] => new(_handle[index]);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Read(Span{T})"/>
    public void Read(Span<T> values) => _handle.Read(0, values);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Read(int, Span{T})"/>
    public void Read(int start, Span<T> values) => _handle.Read(start, values);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Write(ReadOnlySpan{T})"/>
    public void Write(ReadOnlySpan<T> values) => _handle.Write(0, values);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Write(int, ReadOnlySpan{T})"/>
    public void Write(int start, ReadOnlySpan<T> values) => _handle.Write(start, values);
}
