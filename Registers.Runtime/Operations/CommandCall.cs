using Registers.CompilerServices;

namespace Registers;

/// <summary>One call of a command, with what its caller gives.</summary>
/// <param name="command">The command.</param>
/// <param name="message">Its code and its arguments of fixed length.</param>
/// <param name="reply">The memory of the reply's struct, or the span for its port.</param>
internal readonly ref struct CommandCall(CommandInfo command, ReadOnlySpan<byte> message, Span<byte> reply)
{
    private readonly Span<byte> _reply = reply;

    public CommandInfo Command { get; } = command;

    public ReadOnlySpan<byte> Message { get; } = message;

    /// <summary>The slots of the arguments whose scales follow settings.</summary>
    public ReadOnlySpan<Scaled> Arguments { get; init; }

    /// <summary>The bytes for the message's port.</summary>
    public ReadOnlySpan<byte> Port { get; init; }

    public Span<Scaled> ReplySlots => Stored.SlotsIn(_reply, Command.ScaledReply.Count);

    public Span<byte> ReplyBytes =>
        Command.Reply.Port is null ? Stored.BytesIn(_reply, Command.ScaledReply.Count, Command.Reply.Length) : _reply;

    /// <summary>Whether an empty span leaves nothing to move.</summary>
    public bool IsEmpty => Command.Reply.IsEmpty && Message.IsEmpty && Port.IsEmpty;

    /// <summary>Refuses spans that are not whole frames, or that one transfer cannot carry.</summary>
    /// <exception cref="ArgumentException">The schema or the options rule them out.</exception>
    /// <exception cref="RegisterTransferException">The adapter does.</exception>
    public void Admit(Transport transport, TransferOptions options)
    {
        int received = ReplyBytes.Length - Command.Reply.Length;
        if (Command.Reply.Port is { } port && received == 0)
        {
            throw new ArgumentException($"The reply to {Command} needs room for at least one byte.", port.Name);
        }

        CheckFrames(Command.Message.Port, Port.Length);
        CheckFrames(Command.Reply.Port, received);
        if (Command.LongestMessage(Port.Length, received) is var longest && longest > options.MaxTransferLength)
        {
            throw new ArgumentException(
                $"This {Command} needs a transfer of {longest} bytes, and MaxTransferLength is {options.MaxTransferLength}.",
                (received > 0 ? Command.Reply.Port : Command.Message.Port)?.Name
            );
        }

        transport.Admit(Command.SentLength(Port.Length), Command.RepliesAtOnce ? Command.ReplyLength(received) : 0, Command, options);
        if (!Command.Reply.IsEmpty && !Command.RepliesAtOnce)
        {
            transport.Admit(written: 0, Command.ReplyLength(received), Command, options);
        }
    }

    private void CheckFrames(CommandPort? port, int length)
    {
        if (port is not null && length % port.FrameLength != 0)
        {
            throw new ArgumentException(
                $"{Command}.{port.Key} has frames of {port.FrameLength} bytes, and the span has {length}.",
                port.Name
            );
        }
    }
}
