using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>The work behind each chip's generated <c>Burst</c> class, which documents it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BurstSerializer
{
    /// <summary>Checks and serializes a write.</summary>
    public static int Write(RegisterMap map, Span<byte> destination, int mode, int start, ReadOnlySpan<byte> data) =>
        Write(map, destination, mode, start, data, pins: 0);

    /// <summary>Checks and serializes a write to an SPI chip with address pins.</summary>
    public static int Write(RegisterMap map, Span<byte> destination, int mode, int start, ReadOnlySpan<byte> data, int pins)
    {
        (IncrementMode checkedMode, int address) = Check(map, mode, start, data.Length, writing: true, pins);
        int length = CheckRoom(destination, map.WritePointer.Length + data.Length);

        // The data goes first, because the caller may have staged it in the destination.
        data.CopyTo(destination[map.WritePointer.Length..]);
        map.WritePointer.Write(destination, checkedMode, address, pins);
        return length;
    }

    /// <summary>Checks a read and serializes the pointer that starts it.</summary>
    public static int Read(RegisterMap map, Span<byte> destination, int mode, int start, int length) =>
        Read(map, destination, mode, start, length, pins: 0);

    /// <summary>Checks a read from an SPI chip with address pins, and serializes the pointer that starts it.</summary>
    public static int Read(RegisterMap map, Span<byte> destination, int mode, int start, int length, int pins)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        (IncrementMode checkedMode, int address) = Check(map, mode, start, length, writing: false, pins);
        CheckRoom(destination, map.ReadPointer.Length);
        map.ReadPointer.Write(destination, checkedMode, address, pins);
        return map.ReadPointer.Length;
    }

    /// <summary>Decodes a write.</summary>
    public static BurstDecoder<TRegister> Decode<TRegister>(RegisterMap map, ReadOnlySpan<byte> wire)
        where TRegister : unmanaged, Enum => Decode<TRegister>(map, wire, page: 0);

    /// <summary>Decodes a write to a page.</summary>
    public static BurstDecoder<TRegister> Decode<TRegister>(RegisterMap map, ReadOnlySpan<byte> wire, int page)
        where TRegister : unmanaged, Enum =>
        wire.Length >= map.WritePointer.Length
            ? Decode<TRegister>(map, wire, wire[map.WritePointer.Length..], writing: true, page)
            : throw new ArgumentException($"A burst for the {map} starts with a {map.WritePointer.Length}-byte pointer.", nameof(wire));

    /// <summary>Decodes the reply to a read.</summary>
    public static BurstDecoder<TRegister> Decode<TRegister>(RegisterMap map, ReadOnlySpan<byte> request, ReadOnlySpan<byte> reply)
        where TRegister : unmanaged, Enum => Decode<TRegister>(map, request, reply, page: 0);

    /// <summary>Decodes the reply to a read from a page.</summary>
    public static BurstDecoder<TRegister> Decode<TRegister>(RegisterMap map, ReadOnlySpan<byte> request, ReadOnlySpan<byte> reply, int page)
        where TRegister : unmanaged, Enum =>
        request.Length == map.ReadPointer.Length
            ? Decode<TRegister>(map, request, reply, writing: false, page)
            : throw new ArgumentException($"A read request for the {map} is a {map.ReadPointer.Length}-byte pointer.", nameof(request));

    private static (IncrementMode Mode, int Address) Check(RegisterMap map, int mode, int start, int length, bool writing, int pins)
    {
        map.CheckPins(pins);
        (int? page, int address) = map.PageSelector is null ? (null, start) : ((int?, int))PagedAddress.Split(start);
        IncrementMode found = BurstCheck.ModeOf(map, mode, address, length, writing, page);
        BurstCheck.Verify(map, found, address, length, writing, page);
        return (found, address);
    }

    private static BurstDecoder<TRegister> Decode<TRegister>(
        RegisterMap map,
        ReadOnlySpan<byte> wire,
        ReadOnlySpan<byte> data,
        bool writing,
        int page
    )
        where TRegister : unmanaged, Enum
    {
        PointerLayout pointer = map.PointerFor(writing);
        PointerValue start = pointer.Read(wire);
        if (!start.IsWellFormed)
        {
            throw new ArgumentException(
                $"A {(writing ? "write to" : "read from")} the {map} starts with {pointer.Pattern.Letters}.",
                nameof(wire)
            );
        }

        IncrementMode mode = start.Mode ?? throw BurstCheck.Reserved(pointer, map, start.ModeValue);
        BurstCheck.Verify(map, mode, start.Address, data.Length, writing, page, checkAccess: false);
        return new BurstDecoder<TRegister>(new BurstWalk(map, mode, start.Address, data.Length, writing, page), data);
    }

    private static int CheckRoom(Span<byte> destination, int length) =>
        destination.Length >= length
            ? length
            : throw new ArgumentException($"The burst needs {length} bytes, and the buffer has {destination.Length}.", nameof(destination));
}
