using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Registers;

/// <summary>
/// The one seam to the bus. It opens each transfer with the chip's pointer, and names the chip and the register when one fails.
/// A subclass only moves bytes.
/// </summary>
/// <param name="map">The chip, on this bus.</param>
/// <param name="address">Its I2C address, or on SPI the setting of its address pins.</param>
internal abstract class Transport(RegisterMap map, int address)
{
    private readonly ChecksumBuffers _checksums = new();
    private long? _wroteAt;

    public RegisterMap Map => map;

    public int Address => address;

    public bool IsClosed { get; private set; }

    /// <summary>What is left of the chip's write delay. No transfer starts before it is over.</summary>
    public TimeSpan BusyFor => _wroteAt is { } time ? map.Bus.WriteDelay - Stopwatch.GetElapsedTime(time) : TimeSpan.Zero;

    /// <summary>Hears of each transfer that ends with an exception of any kind.</summary>
    public Action? Failed { get; set; }

    /// <summary>Null unless the adapter knows only SMBus.</summary>
    public virtual SmbusLimits? Smbus => null;

    /// <summary>Where the chip is, as the end of "the chip ...".</summary>
    protected abstract string Place { get; }

    public static bool IsFailure(Exception exception) => exception is IOException or TimeoutException;

    /// <summary>Whether a read is one transfer with the bytes that ask for it.</summary>
    public virtual bool JoinsRequestAndReply(TransferOptions options) => true;

    /// <summary>Refuses what the adapter cannot send, so that an operation can stop before its first byte.</summary>
    /// <param name="written">The length of a write, or of what asks for a read.</param>
    /// <param name="read">The length of the read, if any.</param>
    /// <param name="subject">The register or the command to name.</param>
    /// <param name="options">What else is known of the adapter.</param>
    /// <exception cref="RegisterTransferException">It cannot.</exception>
    public void Admit(int written, int read, object? subject, TransferOptions options)
    {
        if (Smbus is not null && written > 0 && read > 0 && !JoinsRequestAndReply(options))
        {
            Admit(written, read: 0, subject, options);
            Admit(written: 0, read, subject, options);
        }
        else if (Smbus is { } smbus && smbus.CallFor(written, read) is null)
        {
            RegisterOperation operation = read > 0 ? RegisterOperation.Read : RegisterOperation.Write;
            throw new RegisterTransferException(map, address, Place, operation, subject, smbus.Refusal(written, read));
        }
    }

    /// <summary>Writes registers, from one on.</summary>
    /// <param name="message">Room for the pointer, and then the data.</param>
    /// <param name="mode">How the pointer is to move.</param>
    /// <param name="first">The first register.</param>
    public void WriteAt(Span<byte> message, IncrementMode mode, RegisterInfo first)
    {
        for (int done = 0; done < message.Length - map.WritePointer.Length;)
        {
            done += WritePiece(message, done, mode, first);
        }
    }

    /// <summary>Like <see cref="WriteAt"/>, but it sends only the next transfer, and returns how many data bytes that had.</summary>
    public int WritePiece(Span<byte> message, int done, IncrementMode mode, RegisterInfo first)
    {
        PointerLayout pointer = map.WritePointer;
        int left = message.Length - pointer.Length - done,
            length = first.IsPort ? left : pointer.RoomAt(first.Address + done, left);

        // Each pointer overwrites what has already gone out.
        Span<byte> piece = message.Slice(done, pointer.Length + length);
        pointer.Write(piece, mode, first.Address + done, address);
        Write(Seal(map.Bus.Checksum, piece, pointer.Length), first, hasData: true);
        return length;
    }

    /// <summary>Reads registers, from one on.</summary>
    /// <param name="message">Room for the pointer, and then for the reply.</param>
    /// <param name="mode">How the pointer is to move.</param>
    /// <param name="first">The first register.</param>
    /// <param name="options">What the adapter can do.</param>
    public ReadOnlySpan<byte> ReadAt(Span<byte> message, IncrementMode mode, RegisterInfo first, TransferOptions options)
    {
        PointerLayout pointer = map.ReadPointer;
        Span<byte> request = message[..pointer.Length],
            reply = message[pointer.Length..];
        if (!pointer.SplitsRegisters)
        {
            pointer.Write(request, mode, first.Address, address);
            ReadData(map.Bus.Checksum, request, reply, first, options);
            return reply;
        }

        for (int done = 0; done < reply.Length; done++)
        {
            pointer.Write(request, mode, first.Address + done, address);
            ReadData(map.Bus.Checksum, request, reply.Slice(done, 1), first, options);
        }

        return reply;
    }

    /// <summary>A message with its checksums, if it has any. The result is valid until the next call.</summary>
    /// <param name="checksum">That of the bus, or of a command.</param>
    /// <param name="message">A pointer or a code, and then the data.</param>
    /// <param name="head">Where the data start.</param>
    public ReadOnlySpan<byte> Seal(Checksum checksum, ReadOnlySpan<byte> message, int head) =>
        checksum.Exists ? _checksums.Seal(checksum.After(address, reading: false, message[..head]), message, head) : message;

    /// <summary>Reads data, and checks and drops their checksums if they have any.</summary>
    /// <exception cref="IOException">A checksum is wrong.</exception>
    public void ReadData(Checksum checksum, ReadOnlySpan<byte> request, Span<byte> data, object subject, TransferOptions options)
    {
        if (!checksum.Exists)
        {
            Read(request, data, subject, options);
            return;
        }

        Span<byte> wire = _checksums.RoomFor(checksum, data.Length);
        Read(request, wire, subject, options);
        if (checksum.OfReply(address, request).Remove(wire, data) is { } fault)
        {
            Failed?.Invoke();
            throw new IOException($"Read of {subject} from the {map} {Place} failed: {fault}.");
        }
    }

    /// <param name="bytes">The whole message.</param>
    /// <param name="subject">The register or the command to name if it fails.</param>
    /// <param name="hasData">Whether the write delay follows, as it must even after a failure.</param>
    public void Write(ReadOnlySpan<byte> bytes, object? subject, bool hasData)
    {
        WaitOutWriteDelay();
        ThrowIfClosed(); // It may have been closed while an operation rested.
        try
        {
            Send(bytes);
        }
        catch (Exception exception) when (NoteFailure(exception))
        {
            throw new RegisterTransferException(map, address, Place, RegisterOperation.Write, subject, exception);
        }
        finally
        {
            _wroteAt = hasData && map.Bus.WriteDelay > TimeSpan.Zero ? Stopwatch.GetTimestamp() : null;
        }
    }

    public void Read(ReadOnlySpan<byte> request, Span<byte> reply, object? subject, TransferOptions options)
    {
        WaitOutWriteDelay();
        try
        {
            Ask(request, reply, options);
        }
        catch (Exception exception) when (NoteFailure(exception))
        {
            throw new RegisterTransferException(map, address, Place, RegisterOperation.Read, subject, exception);
        }
    }

    public void WaitOutWriteDelay() => Delay.Wait(BusyFor);

    [SuppressMessage("Maintainability", "CA1513", Justification = "The message names the chip, and not this class.")]
    public void ThrowIfClosed()
    {
        if (IsClosed)
        {
            throw new ObjectDisposedException(ToString());
        }
    }

    public void Close()
    {
        if (!IsClosed)
        {
            IsClosed = true;
            WaitOutWriteDelay(); // The next to open the chip would not know of it.
            DisposeDevice();
        }
    }

    public override string ToString() => $"{map} {Place}";

    protected abstract void Send(ReadOnlySpan<byte> bytes);

    protected abstract void Ask(ReadOnlySpan<byte> request, Span<byte> reply, TransferOptions options);

    protected abstract void DisposeDevice();

    /// <summary>Returns whether the exception is one to name. Any other passes as it is.</summary>
    private bool NoteFailure(Exception exception)
    {
        Failed?.Invoke();
        return IsFailure(exception);
    }
}
