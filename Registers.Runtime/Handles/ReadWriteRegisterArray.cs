using System.ComponentModel;

namespace Registers;

/// <summary>An array of <see cref="ReadWriteRegister{T}"/>.</summary>
/// <typeparam name="T">The value of one element.</typeparam>
public readonly struct ReadWriteRegisterArray<T>
    where T : unmanaged
{
    private readonly Handle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadWriteRegisterArray(Chip chip, int index) => _handle = new(chip.Connection, index);

    /// <summary>The number of elements.</summary>
    public int Length => _handle.Count;

    /// <summary>One element.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the array.</exception>
    public ReadWriteRegister<T> this[int index] => new(_handle[index]);

    /// <summary>Fills the span from the first element on, in one burst where the chip allows.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The span reaches past the array.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Read(Span<T> values) => _handle.Read(0, values);

    /// <summary>Fills the span from element <paramref name="start"/> on, in one burst where the chip allows.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The span reaches past the array.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Read(int start, Span<T> values) => _handle.Read(start, values);

    /// <summary>Writes the values from the first element on, in one burst where the chip allows.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The span reaches past the array.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Write(ReadOnlySpan<T> values) => _handle.Write(0, values);

    /// <summary>Writes the values from element <paramref name="start"/> on, in one burst where the chip allows.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The span reaches past the array.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Write(int start, ReadOnlySpan<T> values) => _handle.Write(start, values);
}
