namespace KernelCheck;

/// <summary>What the files under <c>boards</c> tell QEMU.</summary>
internal static class Wiring
{
    public const int Lsm303 = 0x1E;
    public const int Tmp105 = 0x48;
    public const int Tmp105OnChannel = 0x4A;
    public const int Tmp421 = 0x4C;
    public const int Eeprom = 0x54;
    public const int Max34451 = 0x5E;
    public const int LeftPca9552 = 0x60;
    public const int RightPca9552 = 0x61;
    public const int Pca9548 = 0x70;

    /// <summary>Plain memory with an 8-bit pointer: the RAM of a DS1338, or on the PC one of its small EEPROMs.</summary>
    public const int Memory = 0x53;

    /// <summary>No board has a chip here.</summary>
    public const int Vacant = 0x4F;

    /// <summary>The bytes with which the EEPROM and the flash start out.</summary>
    public static byte[] Pattern => File.ReadAllBytes("/pattern");
}
