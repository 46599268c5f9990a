using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Registers.CompilerServices;

namespace Registers;

/// <summary>
/// The bits of a register's C# value, be it an integer or a generated struct around one.
/// A struct with <see cref="Scaled"/> slots starts with those, and a register's then ends with 64 bits.
/// </summary>
internal static class Stored
{
    public static ulong From<T>(T value)
        where T : unmanaged =>
        Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<T, byte>(value)
        : Unsafe.SizeOf<T>() == 2 ? Unsafe.BitCast<T, ushort>(value)
        : Unsafe.SizeOf<T>() == 4 ? Unsafe.BitCast<T, uint>(value)
        : MemoryMarshal.Read<ulong>(MemoryOf(ref value)[^sizeof(ulong)..]);

    public static T To<T>(ulong bits)
        where T : unmanaged =>
        Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<byte, T>((byte)bits)
        : Unsafe.SizeOf<T>() == 2 ? Unsafe.BitCast<ushort, T>((ushort)bits)
        : Unsafe.SizeOf<T>() == 4 ? Unsafe.BitCast<uint, T>((uint)bits)
        : With(default(T), bits);

    /// <summary>A value of 64 bits or more with its slots as they are, and other bits.</summary>
    public static T With<T>(T value, ulong bits)
        where T : unmanaged
    {
        MemoryMarshal.Write(MemoryOf(ref value)[^sizeof(ulong)..], in bits);
        return value;
    }

    public static Span<byte> MemoryOf<T>(ref T value)
        where T : unmanaged => MemoryMarshal.AsBytes(new Span<T>(ref value));

    public static Span<Scaled> SlotsIn(Span<byte> memory, int count) => MemoryMarshal.Cast<byte, Scaled>(memory)[..count];

    /// <summary>The bytes of a layout, which follow so many slots.</summary>
    public static Span<byte> BytesIn(Span<byte> memory, int slots, int length) => memory.Slice(slots * Unsafe.SizeOf<Scaled>(), length);
}
