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

    /// <summary>Copies out a struct's bytes as the chip has them, and returns their number.</summary>
    /// <exception cref="ArgumentException">The destination is too short.</exception>
    public static int CopyTo(RegisterMap map, int layout, ReadOnlySpan<byte> stored, Span<byte> destination)
    {
        if (!stored.TryCopyTo(destination))
        {
            throw new ArgumentException(
                $"{map.Layouts[layout].Key} has {stored.Length} bytes, and the span has {destination.Length}.",
                nameof(destination)
            );
        }

        map.Layouts[layout].ToggleBias(destination[..stored.Length]);
        return stored.Length;
    }

    /// <summary>Prints a struct's members by name.</summary>
    public static string Describe(RegisterMap map, int layout, ReadOnlySpan<byte> stored) => Describe(map, layout, stored, []);

    /// <summary>Prints the members of a struct that has slots for scaled numbers.</summary>
    public static string Describe(RegisterMap map, int layout, ReadOnlySpan<byte> stored, ReadOnlySpan<Scaled> scaled)
    {
        byte[] bytes = new byte[stored.Length];
        CopyTo(map, layout, stored, bytes);
        return map.Layouts[layout].Describe(bytes, Scaled.Printer(scaled));
    }

    /// <summary>Prints the fields of a command's member.</summary>
    public static string Describe(RegisterMap map, int layout, int member, ulong raw) => Describe(map, layout, member, raw, []);

    /// <summary>Prints the fields of a command's member that has slots for scaled numbers.</summary>
    public static string Describe(RegisterMap map, int layout, int member, ulong raw, ReadOnlySpan<Scaled> scaled) =>
        BitField.Describe(map.Layouts[layout].Members[member].Fields, raw, Scaled.Printer(scaled));
}
