using System.ComponentModel;

namespace Registers;

/// <summary>A struct that can only be written as a whole: a block of registers, or a register over 64 bits with fields.</summary>
/// <typeparam name="T">The generated struct.</typeparam>
public readonly struct WriteOnlyBlock<T>
    where T : unmanaged
{
    private readonly BlockHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyBlock(Chip chip, int layout) => _handle = new(chip.Connection, layout);

    /// <inheritdoc cref="ReadWriteBlock{T}.Write"/>
    public void Write(T value) => _handle.Write(value);
}
