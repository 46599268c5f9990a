namespace Registers;

/// <summary>A number of up to 64 bits as bytes on the wire.</summary>
internal static class WireBytes
{
    public static void Put(ulong raw, Span<byte> wire, bool littleEndian)
    {
        for (int i = 0; i < wire.Length; i++, raw >>= 8)
        {
            wire[littleEndian ? i : wire.Length - 1 - i] = (byte)raw;
        }
    }

    public static ulong Take(ReadOnlySpan<byte> wire, bool littleEndian)
    {
        ulong raw = 0;
        for (int i = 0; i < wire.Length; i++)
        {
            raw = (raw << 8) | wire[littleEndian ? wire.Length - 1 - i : i];
        }

        return raw;
    }
}
