namespace Registers.Generator.Model;

/// <summary>Schema numbers are decimals, which hold both every long and every ulong.</summary>
internal static class TwosComplement
{
    public static ulong Bits(decimal value) => value < 0 ? (ulong)(long)value : (ulong)value;
}
