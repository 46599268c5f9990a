namespace Registers;

/// <summary>
/// The one seam to the bus. It opens each transfer with the chip's pointer, and names the chip and the register when one fails.
/// A subclass only moves bytes.
/// </summary>
internal abstract class Transport(RegisterMap map, int address)
{
    public int Address => address;

    public bool IsClosed { get; private set; }

    /// <summary>Sees each write before it goes out, and may refuse it by throwing.</summary>
    public WriteCheck? Check { get; set; }

    /// <summary>Whether a driver has let go of it. It still works, but until it is next used, opening its address again closes it.</summary>
    public bool IsSpare { get; set; }

    public static bool IsFailure(Exception exception) => exception is IOException or TimeoutException;

    /// <summary>Writes registers from an address on.</summary>
    /// <param name="message">Room for the pointer, and then the data.</param>
    /// <param name="mode">How the pointer is to move.</param>
    /// <param name="start">The first address.</param>
    public void WriteAt(Span<byte> message, IncrementMode mode, int start)
    {
        PointerLayout pointer = map.Pointer;
        if (!pointer.SplitsRegisters)
        {
            pointer.Write(message, mode, start);
            Write(message);
            return;
        }

        // Each pointer overwrites what has already gone out.
        for (int done = 0; done < message.Length - pointer.Length; done++)
        {
            pointer.Write(message[done..], mode, start + done);
            Write(message.Slice(done, pointer.Length + 1));
        }
    }

    /// <summary>Reads registers from an address on.</summary>
    /// <param name="message">Room for the pointer, and then for the reply.</param>
    /// <param name="mode">How the pointer is to move.</param>
    /// <param name="start">The first address.</param>
    /// <param name="options">What the adapter can do.</param>
    public ReadOnlySpan<byte> ReadAt(Span<byte> message, IncrementMode mode, int start, TransferOptions options)
    {
        PointerLayout pointer = map.Pointer;
        Span<byte> request = message[..pointer.Length],
            reply = message[pointer.Length..];
        for (int done = 0, part = pointer.SplitsRegisters ? 1 : reply.Length; done < reply.Length; done += part)
        {
            pointer.Write(request, mode, start + done);
            Read(request, reply.Slice(done, part), options);
        }

        return reply;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        IsSpare = false;
        Check?.Invoke(bytes);
        try
        {
            Send(bytes);
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            throw Failure(RegisterOperation.Write, bytes, exception);
        }
    }

    public void Read(ReadOnlySpan<byte> request, Span<byte> reply, TransferOptions options)
    {
        IsSpare = false;
        try
        {
            Ask(request, reply, options);
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            throw Failure(RegisterOperation.Read, request, exception);
        }
    }

    public void ThrowClosed() => throw new ObjectDisposedException(ToString());

    public override string ToString() => $"{map} at 0x{address:X2}";

    public void Close()
    {
        if (!IsClosed)
        {
            IsClosed = true;
            DisposeDevice();
        }
    }

    protected abstract void Send(ReadOnlySpan<byte> bytes);

    protected abstract void Ask(ReadOnlySpan<byte> request, Span<byte> reply, TransferOptions options);

    protected abstract void DisposeDevice();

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
