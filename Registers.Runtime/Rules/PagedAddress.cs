namespace Registers;

/// <summary>The values of a chip's <c>Register</c> enum: an address, with the page above its 16 bits.</summary>
internal static class PagedAddress
{
    public const int HighestPage = short.MaxValue;

    public static int Of(int? page, int address) => ((page ?? 0) << 16) | address;

    public static (int Page, int Address) Split(int value) => (value >> 16, value & 0xFFFF);
}
