using System.ComponentModel;

namespace Registers;

/// <summary>A register that can only be written.</summary>
/// <typeparam name="T">The register's value.</typeparam>
public readonly struct WriteOnlyRegister<T>
    where T : unmanaged
{
    private readonly Handle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyRegister(Chip chip, int index) => _handle = new(chip.Connection, index);

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyRegister(ChipGroup group, int index) => _handle = new(group.Connection, index);

    internal WriteOnlyRegister(Handle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteRegister{T}.Write"/>
    public void Write(T value) => _handle.Write(value);
}
