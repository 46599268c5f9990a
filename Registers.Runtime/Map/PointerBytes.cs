namespace Registers;

/// <summary>The pointer on the wire: one byte, or two with the high one first.</summary>
internal static class PointerBytes
{
    public static void Write(this PointerLayout pointer, Span<byte> wire, IncrementMode mode, int address)
    {
        int value = pointer.Encode(mode, address);
        wire[0] = (byte)(value >> 8);
        wire[pointer.Length - 1] = (byte)value;
    }

    public static int Read(this PointerLayout pointer, ReadOnlySpan<byte> wire) => pointer.Length == 1 ? wire[0] : (wire[0] << 8) | wire[1];
}
