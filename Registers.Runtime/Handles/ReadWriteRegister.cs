using System.ComponentModel;

namespace Registers;

/// <summary>A register that can be read and written.</summary>
/// <typeparam name="T">The register's value.</typeparam>
public readonly struct ReadWriteRegister<T>
    where T : unmanaged
{
    private readonly Handle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadWriteRegister(Chip chip, int index) => _handle = new(chip.Connection, index);

    internal ReadWriteRegister(Handle<T> handle) => _handle = handle;

    /// <summary>Reads the register from the chip.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public T Read() => _handle.Read();

    /// <summary>Writes the register. Read-only and reserved bits go out at their reset value.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Write(T value) => _handle.Write(value);

    /// <summary>Reads the register, changes it and writes it back, with no other thread in between. Reserved bits keep what was read.</summary>
    /// <param name="change">
    /// Gives the new value. In its argument, flags that a write clears and pulse bits are as in <c>new()</c>,
    /// so only those that it sets have an effect. A write-only setting is as it was last written.
    /// </param>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Modify(Func<T, T> change) => _handle.Modify(change);

    /// <summary>Like <see cref="Modify(Func{T, T})"/>, with an argument, so that the lambda can be static and allocate nothing.</summary>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Modify<TArgument>(TArgument argument, Func<T, TArgument, T> change) => _handle.Modify(argument, change);

    /// <summary>Reads about once a millisecond until the value is right, and returns it. Between two reads the bus is free.</summary>
    /// <exception cref="TimeoutException">It was still not right when the time was over.</exception>
    /// <exception cref="InvalidOperationException">Reading clears bits, which would be lost.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public T WaitUntil(Func<T, bool> predicate, TimeSpan timeout) => Polling.Until(_handle, predicate, timeout);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public Task<T> WaitUntilAsync(Func<T, bool> predicate, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        Polling.UntilAsync(_handle, predicate, timeout, cancellationToken);
}
