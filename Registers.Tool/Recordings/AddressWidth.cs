namespace Registers.Tool.Recordings;

/// <summary>Finds out whether a logic analyser has shown addresses with their read bit, and drops that bit.</summary>
internal static class AddressWidth
{
    /// <param name="recording">The messages, with their addresses as shown.</param>
    /// <param name="hints">The addresses to expect.</param>
    /// <param name="mayGuess">Whether the form often has 8 bits, so that finding only twice an expected address is reason enough.</param>
    public static IEnumerable<Recorded> ToSevenBits(IEnumerable<Recorded> recording, Hints hints, bool mayGuess)
    {
        int? bits = hints.AddressBits;
        if (bits is null)
        {
            recording = recording.Peek(out List<Recorded> first, item => item is Message message && Evidence(message, hints) is not null);
            Message[] messages = [.. first.OfType<Message>()];
            bits = (messages is [.., var last] ? Evidence(last, hints) : null) ?? (SuggestEightBits(messages, hints, mayGuess) ? 8 : 7);
            if (bits == 8)
            {
                yield return new Remark("the addresses are taken as 8-bit, and halved; --address-bits 7 takes them as they are");
            }
        }

        foreach (Recorded item in recording)
        {
            yield return item switch
            {
                Message { Address: { } address } message when bits == 8 => message with { Address = address >> 1 },
                Message { Address: > AddressRules.Highest and var address } => new Remark(
                    $"0x{address:X2} is no 7-bit address, and is left out; try --address-bits 8"
                ),
                _ => item,
            };
        }
    }

    private static int? Evidence(Message message, Hints hints) =>
        message.Address switch
        {
            null => null,
            > AddressRules.Highest => 8,
            { } address when hints.Addresses.Contains(address) || (address % 2 == 1 && !message.IsRead) => 7,
            _ => null,
        };

    private static bool SuggestEightBits(Message[] messages, Hints hints, bool mayGuess) =>
        hints.Addresses.Any(expected =>
            messages.Any(message => message.Address == 2 * expected)
            && (mayGuess || messages.Any(message => message.Address == (2 * expected) + 1))
        );
}
