namespace Registers.Simulation;

/// <summary>What happened on the bus from one START to its STOP.</summary>
public sealed class Transfer
{
    private readonly int _arrived;
    private readonly TransferMeaning? _meaning;

    /// <param name="address">The 7-bit address.</param>
    /// <param name="written">What the master had to send.</param>
    /// <param name="read">What it received.</param>
    /// <param name="arrived">How many written bytes were taken, or null if nothing answered the address.</param>
    /// <param name="acknowledged">Whether all went well.</param>
    /// <param name="meaning">How the first chip that answered understood it.</param>
    internal Transfer(int address, byte[] written, byte[] read, int? arrived, bool acknowledged, TransferMeaning? meaning)
    {
        static int Message(int bytes) => 1 + (9 * (1 + bytes));

        (Address, Written, Read, Acknowledged, _arrived, _meaning) = (address, written, read, acknowledged, arrived ?? 0, meaning);
        Clocks =
            1
            + (
                acknowledged
                    ? (written.Length > 0 ? Message(written.Length) : 0) + (read.Length > 0 ? Message(read.Length) : 0)
                    : Message(Math.Min(written.Length, arrived + 1 ?? 0))
            );
    }

    /// <summary>The 7-bit address.</summary>
    public int Address { get; }

    /// <summary>The bytes that the master had to send, the pointer first. After a NACK, not all of them arrived.</summary>
    public ReadOnlyMemory<byte> Written { get; }

    /// <summary>The bytes that it read.</summary>
    public ReadOnlyMemory<byte> Read { get; }

    /// <summary>False if the transfer ended with a NACK.</summary>
    public bool Acknowledged { get; }

    /// <summary>The bus clocks that it took.</summary>
    public int Clocks { get; }

    /// <summary>One line, with registers and fields by name.</summary>
    public override string ToString()
    {
        string what = _meaning?.Describe(Written.Span[.._arrived], Read.Span) ?? "nothing answers";
        return $"0x{Address:X2} {what}{(Acknowledged ? "" : " NACK")}";
    }
}
