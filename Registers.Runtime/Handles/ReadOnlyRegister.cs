using System.ComponentModel;

namespace Registers;

/// <summary>A register that can only be read.</summary>
/// <typeparam name="T">The register's value.</typeparam>
public readonly struct ReadOnlyRegister<T>
    where T : unmanaged
{
    private readonly Handle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlyRegister(Chip chip, int index) => _handle = new(chip.Connection, index);

    internal ReadOnlyRegister(Handle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteRegister{T}.Read"/>
    public T Read() => _handle.Read();

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public T WaitUntil(Func<T, bool> predicate, TimeSpan timeout) => Polling.Until(_handle, predicate, timeout);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public Task<T> WaitUntilAsync(Func<T, bool> predicate, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        Polling.UntilAsync(_handle, predicate, timeout, cancellationToken);
}
