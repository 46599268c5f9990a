using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>
/// Field access for generated value structs, which store their bits XOR a bias so that <c>default</c> is the reset value.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Bits
{
    /// <summary>Reads a one-bit field.</summary>
    public static bool GetFlag(ulong stored, ulong bias, int shift) => Get(stored, bias, shift, 1) != 0;

    /// <summary>Replaces a one-bit field.</summary>
    public static ulong SetFlag(ulong stored, ulong bias, int shift, bool value) => Insert(stored, bias, shift, 1, value ? 1UL : 0UL);

    /// <summary>Reads an unsigned field.</summary>
    public static ulong Get(ulong stored, ulong bias, int shift, int width) => ((stored ^ bias) >> shift) & BitMask.Of(0, width);

    /// <summary>Replaces an unsigned field.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value does not fit.</exception>
    public static ulong Set(ulong stored, ulong bias, int shift, int width, ulong value, string name) =>
        Insert(stored, bias, shift, width, Ranges.Unsigned(value, width, name));

    /// <summary>Replaces an unsigned field that is an int in C#.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value does not fit.</exception>
    public static ulong SetInt(ulong stored, ulong bias, int shift, int width, int value, string name) =>
        Set(stored, bias, shift, width, (ulong)value, name);

    /// <summary>Reads a two's complement field.</summary>
    public static long GetSigned(ulong stored, ulong bias, int shift, int width) => BitMask.SignExtend((stored ^ bias) >> shift, width);

    /// <summary>Replaces a two's complement field.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value does not fit.</exception>
    public static ulong SetSigned(ulong stored, ulong bias, int shift, int width, long value, string name) =>
        Insert(stored, bias, shift, width, Ranges.Signed(value, width, name));

    /// <summary>Checks an index into an array.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the array.</exception>
    public static int Index(int index, int count, string name) => Ranges.Index(index, count, name);

    /// <summary>Prints the fields of a register's struct that has slots for scaled numbers.</summary>
    public static string Describe(RegisterInfo register, ulong raw, ReadOnlySpan<Scaled> scaled) =>
        register.Describe(raw, Scaled.Printer(scaled, table => register.OwnSetting(table, raw)));

    private static ulong Insert(ulong stored, ulong bias, int shift, int width, ulong bits) =>
        (stored & ~BitMask.Of(shift, width)) | ((bits << shift) ^ (bias & BitMask.Of(shift, width)));
}
