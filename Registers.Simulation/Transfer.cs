namespace Registers.Simulation;

/// <summary>What went to one chip: on I2C from a START to the STOP or to the next chip's START, and on SPI while its chip select was active.</summary>
public sealed class Transfer
{
    private readonly string _target;
    private readonly string _failure;
    private readonly TransferMeaning? _meaning;

    private Transfer(int address, bool isSpi, byte[] written, byte[] read, bool acknowledged, TransferMeaning? meaning)
    {
        (Address, Written, Read, Acknowledged, _meaning) = (address, written, read, acknowledged, meaning);
        (_target, _failure) = isSpi ? ($"CS{address}", " FAILED") : ($"0x{address:X2}", " NACK");
    }

    /// <summary>The 7-bit address, or on SPI the chip select line.</summary>
    public int Address { get; }

    /// <summary>The bytes that the master had to send, the pointer first. After a NACK, not all of them arrived.</summary>
    public ReadOnlyMemory<byte> Written { get; }

    /// <summary>The bytes that it read. On SPI they are those after the pointer of a read.</summary>
    public ReadOnlyMemory<byte> Read { get; }

    /// <summary>False if the transfer ended with a NACK, or on SPI was made to fail.</summary>
    public bool Acknowledged { get; }

    /// <summary>Whether the next entry followed with a repeated START, so that both take effect on one STOP.</summary>
    public bool IsChained { get; private init; }

    /// <summary>The bus clocks that it took.</summary>
    public int Clocks { get; private init; }

    /// <summary>One line, with registers and fields by name.</summary>
    public override string ToString()
    {
        string what = _meaning?.ToString() ?? (Acknowledged ? "write of no bytes" : "nothing answers");
        return $"{_target} {what}{(Acknowledged ? "" : _failure)}{(IsChained ? ", and then" : "")}";
    }

    /// <param name="address">The 7-bit address.</param>
    /// <param name="written">What the master had to send.</param>
    /// <param name="read">What it received.</param>
    /// <param name="arrived">How many written bytes were taken, or null if nothing answered the address.</param>
    /// <param name="acknowledged">Whether all went well.</param>
    /// <param name="meaning">How the first chip that answered understood it.</param>
    /// <param name="isLast">Whether a STOP was to follow.</param>
    internal static Transfer OnI2c(
        int address,
        byte[] written,
        byte[] read,
        int? arrived,
        bool acknowledged,
        TransferMeaning? meaning,
        bool isLast
    )
    {
        static int Message(int bytes) => 1 + (9 * (1 + bytes));

        bool isChained = acknowledged && !isLast;
        int clocks = acknowledged
            ? (written.Length > 0 || read.Length == 0 ? Message(written.Length) : 0) + (read.Length > 0 ? Message(read.Length) : 0)
            : Message(Math.Min(written.Length, arrived + 1 ?? 0));
        return new(address, isSpi: false, written, read, acknowledged, meaning)
        {
            IsChained = isChained,
            Clocks = clocks + (isChained ? 0 : 1),
        };
    }

    internal static Transfer OnSpi(int line, byte[] written, byte[] read, int? failedAfter, TransferMeaning? meaning)
    {
        int arrived = Math.Min(written.Length, failedAfter ?? int.MaxValue);
        return new(line, isSpi: true, written, read, failedAfter is null, meaning) { Clocks = 8 * (arrived + read.Length) };
    }
}
