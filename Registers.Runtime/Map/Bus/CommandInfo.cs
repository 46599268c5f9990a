namespace Registers;

/// <summary>A command as its schema describes it.</summary>
/// <param name="Message">The code, which is its idle bytes, and then the arguments.</param>
/// <param name="CodeLength">How many of those bytes are the code.</param>
/// <param name="Reply">What comes back. It may be empty.</param>
/// <param name="Wait">How long the chip is busy after the message.</param>
/// <param name="Resets">Whether the registers then have their reset values.</param>
internal sealed record CommandInfo(ByteLayout Message, int CodeLength, ByteLayout Reply, TimeSpan Wait, bool Resets)
{
    /// <summary>The length of the message with its checksums.</summary>
    public int SentLength(BusRules bus) => CodeLength + bus.WireLength(Message.Length - CodeLength);

    /// <summary>On SPI, a reply that needs no wait is in the frame of its message. Any other comes in a frame of zeros.</summary>
    public bool RepliesInFrame(BusRules bus) => bus.Spi is not null && Wait == TimeSpan.Zero && Reply.Length > 0;

    public int LongestMessage(BusRules bus) =>
        RepliesInFrame(bus) ? SentLength(bus) + bus.WireLength(Reply.Length) : Math.Max(SentLength(bus), bus.WireLength(Reply.Length));

    /// <summary>Whether a message or a frame of this length is just this command.</summary>
    public bool Fits(BusRules bus, int length) => length == SentLength(bus) || (RepliesInFrame(bus) && length == LongestMessage(bus));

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
