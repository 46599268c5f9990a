namespace Registers;

/// <summary>What a write costs in bus clocks, and how much data one may carry.</summary>
internal readonly struct Costs(RegisterMap map, TransferOptions options, bool singleTransfer)
{
    /// <summary>Eight bits and the acknowledge.</summary>
    public const long PerByte = 9;

    /// <summary>More than all the bytes of the largest map, so that the fewest transfers win and bytes break ties.</summary>
    private const long Prohibitive = 1L << 32;

    public long PerTransfer { get; } =
        singleTransfer || options.SingleTransfer ? Prohibitive : options.TransferCost + (PerByte * (map.Pointer.Length - 1));

    public int MaxData { get; } = options.MaxTransferLength - map.Pointer.Length;

    public long Of(int dataBytes) => PerTransfer + (PerByte * dataBytes);
}
