using System.ComponentModel;
using Registers.CompilerServices;

namespace Registers;

/// <summary>A number in its unit that can only be read: a register with a scale or an encoding, or a value from parts.</summary>
/// <typeparam name="T">The number's type.</typeparam>
public readonly struct ReadOnlyValue<T>
{
    private readonly ValueHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlyValue(Chip chip, int index, Conversion<T> conversion) => _handle = ValueHandle<T>.At(chip.Connection, index, conversion);

    internal ReadOnlyValue(ValueHandle<T> handle) => _handle = handle;

    /// <inheritdoc cref="ReadWriteValue{T}.Code"/>
    public ReadOnlyValue<long> Code => new(_handle.Code);

    /// <inheritdoc cref="ReadWriteValue{T}.Read"/>
    public T Read() => _handle.Read();

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public T WaitUntil(Func<T, bool> predicate, TimeSpan timeout) => Polling.Until(_handle, predicate, timeout);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public Task<T> WaitUntilAsync(Func<T, bool> predicate, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        Polling.UntilAsync(_handle, predicate, timeout, cancellationToken);
}
