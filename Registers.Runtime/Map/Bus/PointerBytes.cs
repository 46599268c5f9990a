namespace Registers;

/// <summary>The pointer on the wire, with its high byte first.</summary>
internal static class PointerBytes
{
    public static void Write(this PointerLayout pointer, Span<byte> wire, IncrementMode mode, int address, int pins = 0) =>
        WireBytes.Put(pointer.Encode(mode, address, pins), wire[..pointer.Length], littleEndian: false);

    public static PointerValue Read(this PointerLayout pointer, ReadOnlySpan<byte> wire) =>
        pointer.Decode(WireBytes.Take(wire[..pointer.Length], littleEndian: false));
}
