namespace Registers;

/// <summary>What a write costs in bus clocks, and how much data one may carry.</summary>
internal sealed class Costs
{
    /// <summary>More than all the bytes of the largest map, so that the fewest transfers win and bytes break ties.</summary>
    private const long Prohibitive = 1L << 32;

    public Costs(RegisterMap map, TransferOptions options, int longestWrite, bool singleTransfer)
    {
        PerByte = map.IsSpi ? 8 : 9; // I2C has an acknowledge.
        PerTransfer =
            singleTransfer || options.SingleTransfer || map.Bus.WriteDelay > TimeSpan.Zero
                ? Prohibitive
                : options.TransferCost + (PerByte * Math.Max(map.WritePointer.Length - 1, 0));
        LongestGap = PerTransfer / PerByte;
        MaxData = map.WritePointer.SplitsRegisters ? sizeof(ulong) : longestWrite;
    }

    public long PerByte { get; }

    public long PerTransfer { get; }

    /// <summary>The most bytes whose rewriting costs no more than a new transfer.</summary>
    public long LongestGap { get; }

    public int MaxData { get; }

    public long Of(int dataBytes) => PerTransfer + (PerByte * dataBytes);
}
