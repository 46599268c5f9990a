using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>The work behind each chip's generated <c>Burst</c> class, which documents it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BurstSerializer
{
    /// <summary>Checks and serializes a write.</summary>
    public static int Write(RegisterMap map, Span<byte> destination, int mode, int start, ReadOnlySpan<byte> data)
    {
        IncrementMode checkedMode = BurstCheck.Verify(map, mode, start, data.Length, writing: true);
        int length = CheckRoom(destination, map.Pointer.Length + data.Length);

        // The data goes first, because the caller may have staged it in the destination.
        data.CopyTo(destination[map.Pointer.Length..]);
        map.Pointer.Write(destination, checkedMode, start);
        return length;
    }

    /// <summary>Checks a read and serializes the pointer that starts it.</summary>
    public static int Read(RegisterMap map, Span<byte> destination, int mode, int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        IncrementMode checkedMode = BurstCheck.Verify(map, mode, start, length, writing: false);
        CheckRoom(destination, map.Pointer.Length);
        map.Pointer.Write(destination, checkedMode, start);
        return map.Pointer.Length;
    }

    /// <summary>Decodes a write.</summary>
    public static BurstDecoder<TRegister> Decode<TRegister>(RegisterMap map, ReadOnlySpan<byte> wire)
        where TRegister : unmanaged, Enum =>
        wire.Length >= map.Pointer.Length
            ? Decode<TRegister>(map, map.Pointer.Read(wire), wire[map.Pointer.Length..], writing: true)
            : throw new ArgumentException($"A burst for the {map} starts with a {map.Pointer.Length}-byte pointer.", nameof(wire));

    /// <summary>Decodes the reply to a read.</summary>
    public static BurstDecoder<TRegister> Decode<TRegister>(RegisterMap map, ReadOnlySpan<byte> request, ReadOnlySpan<byte> reply)
        where TRegister : unmanaged, Enum =>
        request.Length == map.Pointer.Length
            ? Decode<TRegister>(map, map.Pointer.Read(request), reply, writing: false)
            : throw new ArgumentException($"A read request for the {map} is a {map.Pointer.Length}-byte pointer.", nameof(request));

    private static BurstDecoder<TRegister> Decode<TRegister>(RegisterMap map, int pointer, ReadOnlySpan<byte> data, bool writing)
        where TRegister : unmanaged, Enum
    {
        int start = map.Pointer.AddressIn(pointer);
        IncrementMode mode = BurstCheck.Verify(map, map.Pointer.ModeIn(pointer), start, data.Length, writing, checkAccess: false);
        return new BurstDecoder<TRegister>(new BurstWalk(map, mode, start, data.Length, writing), data);
    }

    private static int CheckRoom(Span<byte> destination, int length) =>
        destination.Length >= length
            ? length
            : throw new ArgumentException($"The burst needs {length} bytes, and the buffer has {destination.Length}.", nameof(destination));
}
