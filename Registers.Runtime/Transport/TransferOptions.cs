namespace Registers;

/// <summary>What the adapter under a chip can do, and what using it costs.</summary>
public sealed record TransferOptions
{
    /// <summary>The longest message that Linux accepts.</summary>
    internal const int LongestMessage = 8192;

    /// <summary>The size of spidev's buffer, unless the kernel is told otherwise.</summary>
    private const int LongestSpiMessage = 4096;

    private readonly int? _transferCost;
    private readonly int? _maxTransferLength;

    /// <summary>The options for a plain I2C bus.</summary>
    public static TransferOptions Default { get; } = new();

    /// <summary>
    /// What a write costs before its first data byte, in bus clocks. The default, 20, is START, the address, one pointer byte and STOP.
    /// Raise it for an adapter with a delay per transfer, and <c>Apply</c> sends fewer and longer bursts.
    /// On SPI, unless it is set, it is the pointer byte's 8.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The cost is negative.</exception>
    public int TransferCost
    {
        get => _transferCost ?? 20;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value, nameof(TransferCost));
            _transferCost = value;
        }
    }

    /// <summary>
    /// The most bytes in one message, a write's pointer included: 2 to 8,192, which is the default. A register is never split.
    /// On SPI a read's pointer counts too, and unless it is set, it is 4,096.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The length is outside that range.</exception>
    public int MaxTransferLength
    {
        get => _maxTransferLength ?? LongestMessage;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 2, nameof(MaxTransferLength));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, LongestMessage, nameof(MaxTransferLength));
            _maxTransferLength = value;
        }
    }

    /// <summary>
    /// Makes <c>Apply</c> use one transfer where that is possible, and otherwise the fewest, even if it takes more clocks.
    /// Outputs that change at STOP then change together.
    /// </summary>
    public bool SingleTransfer { get; init; }

    /// <summary>Whether a read uses <c>WriteRead</c>, which is the default. If false, it is a <c>Write</c> and then a <c>Read</c>, and no write is chained to another.</summary>
    public bool RepeatedStart { get; init; } = true;

    /// <summary>
    /// Makes every operation establish the page, the enable bit of auto-increment and each <c>writeWhile</c> that it needs, whatever is
    /// remembered of them. It is for a chip that may lose power unnoticed, or that something else drives too.
    /// </summary>
    public bool AlwaysPrepare { get; init; }

    private (int, int, bool, bool, bool) Values => (TransferCost, MaxTransferLength, SingleTransfer, RepeatedStart, AlwaysPrepare);

    /// <inheritdoc/>
    public bool Equals(TransferOptions? other) => other is not null && Values == other.Values;

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    /// <summary>These options, with the defaults of a chip's bus for what was not set.</summary>
    internal TransferOptions On(RegisterMap map) =>
        map.IsSpi ? this with { TransferCost = _transferCost ?? 8, MaxTransferLength = _maxTransferLength ?? LongestSpiMessage } : this;
}
