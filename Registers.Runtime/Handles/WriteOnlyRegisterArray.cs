using System.ComponentModel;

namespace Registers;

/// <summary>An array of <see cref="WriteOnlyRegister{T}"/>.</summary>
/// <typeparam name="T">The value of one element.</typeparam>
public readonly struct WriteOnlyRegisterArray<T>
    where T : unmanaged
{
    private readonly Handle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyRegisterArray(Chip chip, int index) => _handle = new(chip.Connection, index);

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyRegisterArray(ChipGroup group, int index) => _handle = new(group.Connection, index);

    /// <summary>The number of elements.</summary>
    public int Length => _handle.Count;

    /// <summary>One element.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the array.</exception>
    public WriteOnlyRegister<T> this[int index] => new(_handle[index]);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Write(ReadOnlySpan{T})"/>
    public void Write(ReadOnlySpan<T> values) => _handle.Write(0, values);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Write(int, ReadOnlySpan{T})"/>
    public void Write(int start, ReadOnlySpan<T> values) => _handle.Write(start, values);
}
