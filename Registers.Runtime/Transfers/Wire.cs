using System.Device.I2c;

namespace Registers;

/// <summary>An <see cref="I2cDevice"/> whose failures name the chip and the register.</summary>
internal sealed class Wire(RegisterMap map, I2cDevice device, int address)
{
    private bool _disposed;

    public int Address => address;

    /// <summary>Sees each write before it goes out, and may refuse it by throwing.</summary>
    public WriteCheck? Check { get; set; }

    /// <summary>Whether a driver has let go of it. It still works, but until it is next used, opening its address again closes it.</summary>
    public bool IsSpare { get; set; }

    public static bool IsFailure(Exception exception) => exception is IOException or TimeoutException;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        IsSpare = false;
        Check?.Invoke(bytes);
        try
        {
            device.Write(bytes);
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            throw Failure(RegisterOperation.Write, bytes, exception);
        }
    }

    public void Read(ReadOnlySpan<byte> request, Span<byte> reply, bool repeatedStart)
    {
        IsSpare = false;
        try
        {
            if (repeatedStart)
            {
                device.WriteRead(request, reply);
            }
            else
            {
                device.Write(request);
                device.Read(reply);
            }
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            throw Failure(RegisterOperation.Read, request, exception);
        }
    }

    public void ThrowIfDisposed()
    {
        if (_disposed)
        {
            ThrowDisposed();
        }
    }

    public void Close()
    {
        if (!_disposed)
        {
            _disposed = true;
            device.Dispose();
        }
    }

    private void ThrowDisposed() => throw new ObjectDisposedException($"{map} at 0x{address:X2}");

    private RegisterTransferException Failure(RegisterOperation operation, ReadOnlySpan<byte> bytes, Exception inner)
    {
        RegisterInfo? register =
            bytes.Length < map.Pointer.Length
                ? null
                : map.At(map.Pointer.AddressIn(map.Pointer.Read(bytes)), operation == RegisterOperation.Write);
        return new RegisterTransferException(map, address, operation, register, inner);
    }
}

internal delegate void WriteCheck(ReadOnlySpan<byte> bytes);
