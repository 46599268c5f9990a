using System.ComponentModel;

namespace Registers;

/// <summary>An array of <see cref="ReadOnlyRegister{T}"/>.</summary>
/// <typeparam name="T">The value of one element.</typeparam>
public readonly struct ReadOnlyRegisterArray<T>
    where T : unmanaged
{
    private readonly Handle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlyRegisterArray(Chip chip, int index) => _handle = new(chip.Connection, index);

    /// <summary>The number of elements.</summary>
    public int Length => _handle.Count;

    /// <summary>One element.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the array.</exception>
    public ReadOnlyRegister<T> this[int index] => new(_handle[index]);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Read(Span{T})"/>
    public void Read(Span<T> values) => _handle.Read(0, values);

    /// <inheritdoc cref="ReadWriteRegisterArray{T}.Read(int, Span{T})"/>
    public void Read(int start, Span<T> values) => _handle.Read(start, values);
}
