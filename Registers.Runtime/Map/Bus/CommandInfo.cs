namespace Registers;

/// <summary>A command as its schema describes it.</summary>
/// <param name="Message">The code, which is its idle bytes, and then the arguments.</param>
/// <param name="CodeLength">How many of those bytes are the code.</param>
/// <param name="Reply">What comes back. It may be empty.</param>
/// <param name="Wait">How long the chip is busy after the message.</param>
/// <param name="Resets">Whether the registers then have their reset values.</param>
internal sealed record CommandInfo(ByteLayout Message, int CodeLength, ByteLayout Reply, TimeSpan Wait, bool Resets)
{
    /// <summary>The page that is selected first, if any.</summary>
    public int? Page { get; init; }

    /// <summary>Null if it has that of its bus.</summary>
    public Checksum? OwnChecksum { get; init; }

    public Checksum ReplyChecksum { get; private init; }

    /// <summary>One PEC covers a message and the reply in its transfer, and comes at the end of that.</summary>
    public Checksum MessageChecksum => ReplyChecksum.IsPec && RepliesAtOnce ? default : ReplyChecksum;

    public ScaledNumbers ScaledArguments { get; } = new(Message.Members);

    public ScaledNumbers ScaledReply { get; } = new(Reply.Members);

    public bool RepliesAtOnce => Wait == TimeSpan.Zero && !Reply.IsEmpty;

    /// <summary>Whether a PEC covers its message and its reply, so that no STOP may come between them.</summary>
    public bool NeedsRepeatedStart => ReplyChecksum.IsPec && RepliesAtOnce && !Message.IsEmpty;

    /// <summary>On SPI, a reply that needs no wait is in the frame of its message. Any other comes in a frame of zeros.</summary>
    public bool RepliesInFrame => IsOnSpi && RepliesAtOnce;

    /// <summary>The length of a message or a frame that is just this command, with nothing at its port.</summary>
    public int LeastLength => SentLength(port: 0) + (RepliesInFrame ? ReplyLength(port: 0) : 0);

    private bool IsOnSpi { get; init; }

    /// <summary>This command with the rules of a bus. One that only sends arguments writes data.</summary>
    public CommandInfo On(BusRules bus) =>
        this with
        {
            IsOnSpi = bus.Spi is not null,
            ReplyChecksum = OwnChecksum ?? bus.Checksum,
            Wait = Reply.IsEmpty && Message.HasData && bus.WriteDelay > Wait ? bus.WriteDelay : Wait,
        };

    /// <summary>The length of the message with its checksums, given so many bytes for its port.</summary>
    public int SentLength(int port) => CodeLength + MessageChecksum.WireLength(Message.Length - CodeLength + port);

    /// <summary>The same for the reply.</summary>
    public int ReplyLength(int port) => Reply.IsEmpty ? 0 : ReplyChecksum.WireLength(Reply.Length + port);

    /// <summary>The most bytes that it needs in one message, given so many for each of its ports.</summary>
    public int LongestMessage(int sent, int received) =>
        RepliesInFrame ? SentLength(sent) + ReplyLength(received) : Math.Max(SentLength(sent), ReplyLength(received));

    /// <summary>How many bytes of a message or a frame of this length are the command's message.</summary>
    public int SentIn(int length) => Math.Min(length, SentLength(port: 0)) + (Message.Port is null ? 0 : Math.Max(length - LeastLength, 0));

    /// <summary>Whether a message or a frame of this length is just this command.</summary>
    public bool Fits(int length) =>
        length == SentLength(port: 0)
        || length == LeastLength
        || (length > LeastLength && (Message.Port ?? (RepliesInFrame ? Reply.Port : null)) is not null);

    /// <summary>Whether a message starts with this code, or ends within it. The bits that hold arguments are left out.</summary>
    public bool MayOpen(ReadOnlySpan<byte> message)
    {
        int argumentBits = 0;
        foreach (Member member in Message.Members)
        {
            argumentBits |= member.Parts[0] is var part && part.Offset < CodeLength ? (int)BitMask.Of(part.Shift, part.Width) : 0;
        }

        for (int i = 0; i < Math.Min(message.Length, CodeLength); i++)
        {
            if (((message[i] ^ Message.Idle[i]) & ~(i == CodeLength - 1 ? argumentBits : 0)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public override string ToString() => Message.Key;
}
