namespace Registers;

/// <summary>What a schema says about one of a chip's buses.</summary>
internal sealed class BusRules(PointerFormat pointer)
{
    public PointerFormat Pointer { get; set; } = pointer;

    public List<IncrementMode> Modes { get; } = [];

    /// <summary>The bit that turns auto-increment on, by its register's key.</summary>
    public (string Register, int Bit)? Enable { get; set; }

    /// <summary>The time from a pointer's STOP to the read that follows.</summary>
    public TimeSpan ReadDelay { get; set; }

    public bool TakesRepeatedStart { get; set; } = true;

    public Checksum Checksum { get; set; }

    /// <summary>How long the chip is left alone after each transfer that writes data.</summary>
    public TimeSpan WriteDelay { get; set; }

    /// <summary>Null on I2C.</summary>
    public SpiRules? Spi { get; init; }
}

/// <param name="Modes">The SPI modes that work, the preferred one first.</param>
/// <param name="Frequency">The highest clock in hertz, or 0 if the schema gives none.</param>
internal sealed record SpiRules(int[] Modes, int Frequency);
