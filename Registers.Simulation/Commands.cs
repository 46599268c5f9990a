using System.Diagnostics;

namespace Registers.Simulation;

/// <summary>Takes a chip's commands and gives their replies. A method returns null for a transfer that is for the registers.</summary>
internal sealed class Commands(SimulatedChip chip)
{
    private readonly RegisterMap _map = chip.Layout;
    private readonly Dictionary<ByteLayout, byte[]> _bytes = [];
    private (CommandInfo? Command, long Since) _busy;

    /// <summary>The command whose reply a read gets.</summary>
    public CommandInfo? Due { get; set; }

    /// <summary>A command's message as it last arrived, or the reply that it gives.</summary>
    public byte[] BytesOf(ByteLayout layout) => _bytes.TryGetValue(layout, out byte[]? bytes) ? bytes : _bytes[layout] = [.. layout.Idle];

    /// <param name="written">What arrived.</param>
    /// <param name="isWhole">Whether that is all that was to be sent.</param>
    public TransferMeaning? Write(ReadOnlySpan<byte> written, bool isWhole)
    {
        if (written.IsEmpty)
        {
            return null;
        }

        CheckReady("it was accessed");
        Due = null;
        bool mayBePart = false;
        foreach (CommandInfo command in _map.Commands)
        {
            if (command.MayOpen(written) && written.Length == command.SentLength(_map.Bus))
            {
                return Run(command, written);
            }

            mayBePart |= !isWhole && command.MayOpen(written) && written.Length < command.SentLength(_map.Bus);
        }

        if (isWhole && _map.All.Length == 0)
        {
            chip.Complain($"0x{Convert.ToHexString(written)} is no command");
        }

        return mayBePart || _map.All.Length == 0 ? Meaning($"0x{Convert.ToHexString(written)} (no command)") : null;
    }

    public TransferMeaning? Read(Span<byte> read)
    {
        CheckReady(Due is null ? "it was accessed" : "its reply was read");
        CommandInfo? withoutCode = Array.Find(_map.Commands, command => command.Message.Length == 0),
            command = Due ?? withoutCode;

        // A reply can be read again, unless a bare read means something else.
        Due = withoutCode is null && _map.All.Length == 0 ? Due : null;
        if (command is null && _map.All.Length > 0)
        {
            return null;
        }

        byte[] reply = command is null ? [] : BytesOf(command.Reply);
        if (read.Length > _map.Bus.WireLength(reply.Length))
        {
            chip.Complain(
                command is null
                    ? "no command has asked for a reply"
                    : $"the reply to {command} has {_map.Bus.WireLength(reply.Length)} bytes, not {read.Length}"
            );
        }

        chip.Checksums.Add(reply, read);
        return Meaning(command is null ? "read of nothing" : $"reply to {command} = {command.Reply.Describe(reply)}");
    }

    /// <summary>Takes an SPI frame, and says how many of its bytes came before any reply.</summary>
    public (TransferMeaning Meaning, int Written)? Frame(ReadOnlySpan<byte> sent, Span<byte> received, bool isWhole)
    {
        bool awaitsReply = Due is { Wait.Ticks: > 0 } && !sent.ContainsAnyExcept((byte)0);
        foreach (CommandInfo command in awaitsReply ? [] : _map.Commands)
        {
            int written = command.SentLength(_map.Bus);
            if (command is { Wait.Ticks: 0, Reply.Length: > 0 } && command.MayOpen(sent) && sent.Length == command.LongestMessage(_map.Bus))
            {
                CheckReady("it was accessed");
                Run(command, sent[..written]);
                return Reply(written, received);
            }
        }

        return awaitsReply ? Reply(0, received)
            : Write(sent, isWhole) is { } meaning ? (meaning, sent.Length)
            : null;
    }

    private (TransferMeaning, int)? Reply(int written, Span<byte> received)
    {
        TransferMeaning? meaning = Read(received[written..]);
        Due = null;
        return meaning is null ? null : (meaning, written);
    }

    private TransferMeaning Run(CommandInfo command, ReadOnlySpan<byte> written)
    {
        if (chip.Checksums.Remove(written[command.CodeLength..], isWhole: true) is not { } arguments)
        {
            return Meaning($"command {command} (ignored)");
        }

        byte[] message = _bytes[command.Message] = [.. written[..command.CodeLength], .. arguments];
        if (command.Resets)
        {
            chip.PowerCycle();
        }

        (Due, _busy) = (command.Reply.Length > 0 ? command : null, (command, Stopwatch.GetTimestamp()));
        chip.OnCommand(command);
        return Meaning($"command {command}{(command.Message.Members.Count > 0 ? $" {command.Message.Describe(message)}" : "")}");
    }

    private void CheckReady(string what)
    {
        if (_busy.Command is { } command && Stopwatch.GetElapsedTime(_busy.Since) < command.Wait)
        {
            chip.Complain($"{what} within {command.Wait.TotalMicroseconds} us of {command}");
        }
    }

    private TransferMeaning Meaning(string text) => new(_map, null, 0, null) { Text = text };
}
