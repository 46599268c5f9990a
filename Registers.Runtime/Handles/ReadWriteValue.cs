using System.ComponentModel;
using Registers.CompilerServices;

namespace Registers;

/// <summary>A number in its unit that can be read and written: a register with a scale or an encoding, or a value from parts.</summary>
/// <typeparam name="T">The number's type.</typeparam>
public readonly struct ReadWriteValue<T>
{
    private readonly ValueHandle<T> _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadWriteValue(Chip chip, int index, Conversion<T> conversion) =>
        _handle = ValueHandle<T>.At(chip.Connection, index, conversion);

    internal ReadWriteValue(ValueHandle<T> handle) => _handle = handle;

    /// <summary>The same number before its scale and offset. For a float it is the bits.</summary>
    public ReadWriteValue<long> Code => new(_handle.Code);

    /// <summary>Reads the number. Adjacent registers go in one burst.</summary>
    /// <exception cref="InvalidDataException">A BCD digit is over 9, or a quantity cannot hold the value.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public T Read() => _handle.Read();

    /// <summary>Writes the nearest code. Bits around it keep their value, which may take a read.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number, or outside the range. Nothing is sent.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Write(T value) => _handle.Write(value);

    /// <summary>Reads the number, changes it and writes it back, with no other thread in between.</summary>
    /// <exception cref="InvalidOperationException">Reading clears bits, which would be lost.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number, or outside the range. Nothing is sent.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Modify(Func<T, T> change) => _handle.Modify(change);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public T WaitUntil(Func<T, bool> predicate, TimeSpan timeout) => Polling.Until(_handle, predicate, timeout);

    /// <inheritdoc cref="ReadWriteRegister{T}.WaitUntil"/>
    public Task<T> WaitUntilAsync(Func<T, bool> predicate, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        Polling.UntilAsync(_handle, predicate, timeout, cancellationToken);
}
