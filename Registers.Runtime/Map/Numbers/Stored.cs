using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>The bits of a register's C# value, be it an integer or a generated struct around one.</summary>
internal static class Stored
{
    public static ulong From<T>(T value)
        where T : unmanaged =>
        Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<T, byte>(value)
        : Unsafe.SizeOf<T>() == 2 ? Unsafe.BitCast<T, ushort>(value)
        : Unsafe.SizeOf<T>() == 4 ? Unsafe.BitCast<T, uint>(value)
        : Unsafe.BitCast<T, ulong>(value);

    public static T To<T>(ulong bits)
        where T : unmanaged =>
        Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<byte, T>((byte)bits)
        : Unsafe.SizeOf<T>() == 2 ? Unsafe.BitCast<ushort, T>((ushort)bits)
        : Unsafe.SizeOf<T>() == 4 ? Unsafe.BitCast<uint, T>((uint)bits)
        : Unsafe.BitCast<ulong, T>(bits);
}
