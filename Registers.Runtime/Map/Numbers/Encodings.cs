using Registers.CompilerServices;

namespace Registers;

/// <summary>The arithmetic of each <see cref="NumberEncoding"/>. It checks nothing.</summary>
internal static class Encodings
{
    public static bool IsBcd(ulong bits) => (bits & ((bits << 1) | (bits << 2)) & 0x8888_8888_8888_8888) == 0;

    public static long FromBcd(ulong bits) => bits == 0 ? 0 : (10 * FromBcd(bits >> 4)) + (long)(bits & 0xF);

    public static ulong ToBcd(long code) => code == 0 ? 0 : (ToBcd(code / 10) << 4) | (ulong)(code % 10);

    /// <summary>The top digit may have fewer than four bits.</summary>
    public static long HighestBcd(int width) => FromBcd((0x9999_9999_9999_9999 & BitMask.Of(0, width)) | TopDigit(width));

    public static long FromSignMagnitude(ulong bits, int width) =>
        bits >> (width - 1) == 0 ? (long)bits : -(long)(bits & BitMask.Of(0, width - 1));

    public static ulong ToSignMagnitude(long code, int width) => code < 0 ? (1UL << (width - 1)) | (ulong)-code : (ulong)code;

    public static ulong Reverse(ulong bits, int width)
    {
        ulong reversed = 0;
        for (int i = 0; i < width; i++, bits >>= 1)
        {
            reversed = (reversed << 1) | (bits & 1);
        }

        return reversed;
    }

    public static double FromFloat(ulong bits, int width) =>
        width switch
        {
            16 => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            32 => BitConverter.UInt32BitsToSingle((uint)bits),
            _ => BitConverter.UInt64BitsToDouble(bits),
        };

    public static ulong ToFloat(double number, int width) =>
        width switch
        {
            16 => BitConverter.HalfToUInt16Bits((Half)number),
            32 => BitConverter.SingleToUInt32Bits((float)number),
            _ => BitConverter.DoubleToUInt64Bits(number),
        };

    public static double HighestFloat(int width) =>
        width switch
        {
            16 => (double)Half.MaxValue,
            32 => float.MaxValue,
            _ => double.MaxValue,
        };

    private static ulong TopDigit(int width) => width % 4 == 0 ? 0 : BitMask.Of(width / 4 * 4, width % 4);
}
