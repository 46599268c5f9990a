using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>
/// Member access for generated structs that are a run of bytes, and for the messages of commands. A member's part is some bits of a word
/// of up to eight bytes. The bias is what those bits are XORed with, so that a struct's <c>default</c> is its reset value.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Bytes
{
    /// <summary>Reads a part.</summary>
    public static ulong Get(ReadOnlySpan<byte> bytes, int offset, int length, bool littleEndian, int shift, int width, ulong bias = 0) =>
        new Part(offset, length, littleEndian, shift, width).Get(bytes) ^ bias;

    /// <summary>Replaces a part with the low bits of a number.</summary>
    public static void Set(Span<byte> bytes, ulong bits, int offset, int length, bool littleEndian, int shift, int width, ulong bias = 0) =>
        new Part(offset, length, littleEndian, shift, width).Set(bytes, bits ^ bias);

    /// <summary>Checks the length of an argument that is an array.</summary>
    /// <exception cref="ArgumentException">It has another.</exception>
    public static void CheckLength(int length, int expected, string name)
    {
        if (length != expected)
        {
            throw new ArgumentException($"The command takes {expected} of these, not {length}.", name);
        }
    }

    /// <summary>A hash of a struct's bytes.</summary>
    public static int Hash(ReadOnlySpan<byte> bytes)
    {
        HashCode hash = default;
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }

    /// <summary>Prints a struct's members by name.</summary>
    public static string Describe(RegisterMap map, int layout, ReadOnlySpan<byte> stored)
    {
        byte[] bytes = stored.ToArray();
        map.Layouts[layout].ToggleBias(bytes);
        return map.Layouts[layout].Describe(bytes);
    }

    /// <summary>Prints the fields of a command's member.</summary>
    public static string Describe(RegisterMap map, int layout, int member, ulong raw) =>
        BitField.Describe(map.Layouts[layout].Members[member].Fields, raw);
}
