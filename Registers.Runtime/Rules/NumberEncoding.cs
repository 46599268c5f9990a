namespace Registers.CompilerServices;

/// <summary>How bits stand for a number.</summary>
#if REGISTERS_RUNTIME
public
#else
internal
#endif
enum NumberEncoding
{
    /// <summary>Plain binary, or two's complement.</summary>
    Binary,

    /// <summary>A decimal digit in each four bits.</summary>
    Bcd,

    /// <summary>The highest bit is the sign, and the rest is the magnitude.</summary>
    SignMagnitude,

    /// <summary>Binary, with the bits in the other order.</summary>
    Reversed,

    /// <summary>IEEE 754, in 16, 32 or 64 bits.</summary>
    FloatingPoint,
}
