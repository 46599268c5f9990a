using System.ComponentModel;

namespace Registers;

/// <summary>A struct that can only be read as a whole: a block of registers, or a register over 64 bits with fields.</summary>
/// <typeparam name="T">The generated struct.</typeparam>
public readonly struct ReadOnlyBlock<T>
    where T : unmanaged
{
    private readonly BlockHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlyBlock(Chip chip, int layout) => _handle = new(chip.Connection, layout);

    /// <inheritdoc cref="ReadWriteBlock{T}.Read"/>
    public T Read() => _handle.Read();

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public T WaitUntil(Func<T, bool> predicate, TimeSpan timeout) => Polling.Until(_handle, predicate, timeout);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public Task<T> WaitUntilAsync(Func<T, bool> predicate, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        Polling.UntilAsync(_handle, predicate, timeout, cancellationToken);
}
