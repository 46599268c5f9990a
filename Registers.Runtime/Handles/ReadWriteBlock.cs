using System.ComponentModel;

namespace Registers;

/// <summary>A struct that can be read and written as a whole: a block of registers, or a register over 64 bits with fields.</summary>
/// <typeparam name="T">The generated struct.</typeparam>
public readonly struct ReadWriteBlock<T>
    where T : unmanaged
{
    private readonly BlockHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadWriteBlock(Chip chip, int layout) => _handle = new(chip.Connection, layout);

    /// <summary>Reads all members, in one burst where the chip allows, with no other thread in between.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public T Read() => _handle.Read();

    /// <summary>Writes all members, adjacent ones in one burst. Those that were not set go out at their reset value.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Write(T value) => _handle.Write(value);

    /// <summary>
    /// Reads the block, changes it and writes it back, as <see cref="ReadWriteRegister{T}.Modify(Func{T, T})"/> does for a register.
    /// A volatile register is sent only if it was changed.
    /// </summary>
    /// <exception cref="InvalidOperationException">Reading clears bits, which would be lost.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Modify(Func<T, T> change) => _handle.Modify(change);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public T WaitUntil(Func<T, bool> predicate, TimeSpan timeout) => Polling.Until(_handle, predicate, timeout);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public Task<T> WaitUntilAsync(Func<T, bool> predicate, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        Polling.UntilAsync(_handle, predicate, timeout, cancellationToken);
}
