using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>A number of up to 64 bits as bytes on the wire.</summary>
internal static class WireBytes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(ulong raw, Span<byte> wire, bool littleEndian)
    {
        if (wire.Length == 1)
        {
            wire[0] = (byte)raw;
            return;
        }

        if (wire.Length == 2)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(wire, littleEndian ? (ushort)raw : BinaryPrimitives.ReverseEndianness((ushort)raw));
            return;
        }

        for (int i = 0; i < wire.Length; i++, raw >>= 8)
        {
            wire[littleEndian ? i : wire.Length - 1 - i] = (byte)raw;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Take(ReadOnlySpan<byte> wire, bool littleEndian)
    {
        if (wire.Length == 1)
        {
            return wire[0];
        }

        if (wire.Length == 2)
        {
            return littleEndian ? BinaryPrimitives.ReadUInt16LittleEndian(wire) : BinaryPrimitives.ReadUInt16BigEndian(wire);
        }

        ulong raw = 0;
        for (int i = 0; i < wire.Length; i++)
        {
            raw = (raw << 8) | wire[littleEndian ? wire.Length - 1 - i : i];
        }

        return raw;
    }
}
