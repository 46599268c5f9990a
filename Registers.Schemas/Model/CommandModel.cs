namespace Registers.Schemas.Model;

/// <param name="AsyncName">The name of the twin that takes a cancellation token.</param>
/// <param name="Message">The code, as its idle bytes, and then the arguments.</param>
/// <param name="CodeLength">How many of those bytes are the code.</param>
/// <param name="Reply">It may be empty.</param>
/// <param name="Wait">How long the chip is busy after the message.</param>
/// <param name="Resets">Whether the registers then have their reset values.</param>
internal sealed record CommandModel(string AsyncName, LayoutModel Message, int CodeLength, LayoutModel Reply, TimeSpan Wait, bool Resets)
{
    /// <summary>Null if it is that of the bus.</summary>
    public ChecksumModel? Checksum { get; init; }

    /// <summary>The page that is selected first, if any.</summary>
    public int? Page { get; init; }
}

/// <summary>For <see cref="ChecksumKind.Data"/>, a CRC-8 after every so many data bytes, or with 0 at their end.</summary>
internal sealed record ChecksumModel(ChecksumKind Kind, int Polynomial = 0, int Initial = 0, int Every = 0);
