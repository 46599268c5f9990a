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

    public Checksum? Checksum { get; set; }

    /// <summary>Null on I2C.</summary>
    public SpiRules? Spi { get; init; }

    /// <summary>The length of so many data bytes with their checksums.</summary>
    public int WireLength(int data) => Checksum?.WireLength(data) ?? data;

    /// <summary>The most data bytes that fit so many bytes with their checksums.</summary>
    public int DataLength(int wire) => Checksum?.DataLength(wire) ?? wire;

    /// <inheritdoc cref="Checksum.DataInWrite"/>
    public int DataInWrite(int wire, bool isCut) => Checksum?.DataInWrite(wire, isCut) ?? wire;

    /// <inheritdoc cref="Checksum.Remove"/>
    public string? RemoveChecksums(ReadOnlySpan<byte> wire, Span<byte> data)
    {
        if (Checksum is not null)
        {
            return Checksum.Remove(wire, data);
        }

        wire[..data.Length].CopyTo(data);
        return null;
    }
}

/// <param name="Modes">The SPI modes that work, the preferred one first.</param>
/// <param name="Frequency">The highest clock in hertz, or 0 if the schema gives none.</param>
internal sealed record SpiRules(int[] Modes, int Frequency);
