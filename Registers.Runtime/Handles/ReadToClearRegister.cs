using System.ComponentModel;

namespace Registers;

/// <summary>A register with writable bits beside bits that reading clears. There is no <c>Modify</c>, whose read would lose them.</summary>
/// <typeparam name="T">The register's value.</typeparam>
public readonly struct ReadToClearRegister<T>
    where T : unmanaged
{
    private readonly Handle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadToClearRegister(Chip chip, int index) => _handle = new(chip.Connection, index);

    internal ReadToClearRegister(Handle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteRegister{T}.Read"/>
    public T Read() => _handle.Read();

    /// <inheritdoc cref="ReadWriteRegister{T}.Write"/>
    public void Write(T value) => _handle.Write(value);
}
