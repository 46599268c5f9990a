namespace Registers;

/// <summary>The pointer on the wire, with its high byte first.</summary>
internal static class PointerBytes
{
    public static void Write(this PointerLayout pointer, Span<byte> wire, IncrementMode mode, int address, int pins = 0)
    {
        ulong value = pointer.Encode(mode, address, pins);
        for (int i = pointer.Length - 1; i >= 0; i--, value >>= 8)
        {
            wire[i] = (byte)value;
        }
    }

    public static PointerValue Read(this PointerLayout pointer, ReadOnlySpan<byte> wire)
    {
        ulong value = 0;
        foreach (byte next in wire[..pointer.Length])
        {
            value = (value << 8) | next;
        }

        return pointer.Decode(value);
    }
}
