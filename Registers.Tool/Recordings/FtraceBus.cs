namespace Registers.Tool.Recordings;

/// <summary>
/// Holds one adapter's messages until their result. Where an SMBus call is carried out with I2C messages,
/// the trace has both, and only those messages count. Each method returns false for an event that it cannot read.
/// </summary>
internal sealed class FtraceBus(string name, Queue<Recorded> done, IEnumerable<FtraceBus> all)
{
    private readonly List<(int Index, Message Message)> _messages = [];
    private bool _isSmbus;
    private bool _showsResults;

    /// <summary>The thread of its last event.</summary>
    public string Task { get; set; } = "";

    public bool TakeI2c(FtraceEvent seen)
    {
        if (_isSmbus)
        {
            _messages.Clear();
            _isSmbus = false;
        }

        if (seen.Kind == "result")
        {
            return Finish(seen, sent: seen.Result);
        }

        byte[]? bytes = seen.Kind == "read" ? [] : seen.Bytes;
        if (seen is not { Index: { } index, Address: { } address, Length: { } length } || bytes is null)
        {
            return false;
        }

        int asked =
            seen.Kind == "reply" ? _messages.FindIndex(item => item.Index == index && item.Message is { IsRead: true, Data: [] }) : -1;
        if (asked < 0 && _messages is [.., var last] && last.Index >= index)
        {
            Abandon();
        }

        var message = new Message(name, address, seen.Kind != "write", bytes)
        {
            Start = asked < 0 ? seen.Time : _messages[asked].Message.Start,
            Ending = bytes.Length < length ? Ending.CutShort : Ending.Complete,
            IsRepeatedStart = index > 0,
        };
        if (seen is { Kind: "write", HasNoStart: true } && _messages is [.., (_, { IsRead: false, Ending: Ending.Complete } start)])
        {
            Put(_messages.Count - 1, index, start with { Data = [.. start.Data, .. bytes], Ending = message.Ending });
            return true;
        }

        Put(asked, index, message);
        return true;
    }

    public bool TakeSmbus(FtraceEvent seen)
    {
        if (seen.Kind == "result")
        {
            return !_isSmbus
                || Finish(
                    seen,
                    sent: seen.Result < 0 ? seen.Result
                        : seen.Result is null ? null
                        : int.MaxValue
                );
        }

        byte[]? bytes = seen.Kind == "read" ? [] : seen.Bytes;
        if (seen is not { Address: { } address, Command: { } command, Protocol: { } protocol } || bytes is null)
        {
            return false;
        }

        // The count of an I2C block is in the kernel's buffer, but not on the wire.
        bytes = protocol.StartsWith("I2C_BLOCK", StringComparison.Ordinal) && bytes.Length > 0 ? bytes[1..] : bytes;
        if (seen.Kind == "reply")
        {
            if (_isSmbus && _messages is [.., (_, { IsRead: true } asked)])
            {
                Put(_messages.Count - 1, 1, asked with { Data = bytes, Ending = Ending.Complete });
            }

            return true;
        }

        Abandon();
        _isSmbus = true;
        bool isBare = protocol == "QUICK" || (protocol == "BYTE" && seen.Kind == "read");
        if (seen.Kind == "write" || !isBare)
        {
            Put(-1, 0, new(name, address, IsRead: false, isBare ? [] : [(byte)command, .. bytes]) { Start = seen.Time });
        }

        if (seen.Kind == "read" || protocol.EndsWith("PROC_CALL", StringComparison.Ordinal))
        {
            Put(
                -1,
                1,
                new(name, address, IsRead: true, [])
                {
                    Start = seen.Time,
                    IsRepeatedStart = !isBare,
                    Ending = protocol == "QUICK" ? Ending.Complete : Ending.CutShort,
                }
            );
        }

        return true;
    }

    /// <summary>Gives up waiting for a result. A trace may have been made without any.</summary>
    public void Abandon()
    {
        if (_showsResults && _messages is [.., var (index, last)])
        {
            Put(_messages.Count - 1, index, last with { Ending = Ending.CutShort });
        }

        _messages.ForEach(item => done.Enqueue(item.Message));
        _messages.Clear();
    }

    /// <summary>A channel of a multiplexer hands its transfer to its parent, in the same thread, and so that is traced twice.</summary>
    private bool IsCarriedFor(FtraceBus channel) =>
        channel != this
        && channel.Task == Task
        && channel._messages.Count == _messages.Count
        && channel
            ._messages.Zip(_messages, (theirs, ours) => (Theirs: theirs.Message, Ours: ours.Message))
            .All(pair =>
                (pair.Theirs.Address, pair.Theirs.IsRead) == (pair.Ours.Address, pair.Ours.IsRead)
                && (pair.Ours.IsRead || pair.Theirs.Data.AsSpan().SequenceEqual(pair.Ours.Data))
            );

    private void Put(int at, int index, Message message)
    {
        if (at < 0)
        {
            _messages.Add((index, message));
        }
        else
        {
            _messages[at] = (index, message);
        }
    }

    /// <param name="result">The event.</param>
    /// <param name="sent">How many messages went out, or a negated error number.</param>
    private bool Finish(FtraceEvent result, int? sent)
    {
        if (sent is null)
        {
            return false;
        }

        bool isForChannel = all.Any(IsCarriedFor);
        foreach ((int index, Message traced) in _messages)
        {
            Message message = traced with { IsForChannel = isForChannel };
            done.Enqueue(
                index < sent
                    ? message with
                    {
                        End = result.Time,
                    }
                    : message with
                    {
                        Ending = Ending.Failed,
                        Error = Math.Max(-sent.Value, 0),
                    }
            );
        }

        _messages.Clear();
        (_showsResults, _isSmbus) = (true, false);
        return true;
    }
}
