namespace Registers;

/// <summary>
/// The one place that works out what bytes mean to a chip: a command or a pointer, then the checksums, then the registers that they meet.
/// The chip's memory, the simulator and <c>regs decode</c> each listen to one, and choose only which faults to report.
/// </summary>
/// <remarks>A message is <i>cut</i> if more was to come, or may have.</remarks>
internal sealed class WireReader(RegisterMap map, IWireListener listener)
{
    private const int LongestOnStack = 8192;

    private readonly Checksum _checksum = map.Bus.Checksum;
    private readonly Transaction _transaction = new();
    private readonly PointerReader _pointer = new(map, listener);

    /// <summary>The command that is only a read on I2C.</summary>
    private readonly CommandInfo? _bareRead = map.IsSpi ? null : Array.Find(map.Commands, command => command.Message.IsEmpty);
    private bool _knowsLastCommand;

    /// <summary>The command whose reply a read gets.</summary>
    public CommandInfo? Due { get; private set; }

    /// <summary>The chip has just been powered up. A new reader knows nothing of it.</summary>
    public void Restart()
    {
        _pointer.Restart();
        _transaction.Reset(isKnown: true);
        (Due, _knowsLastCommand) = (null, true);
    }

    public void Forget()
    {
        _pointer.Forget();
        _transaction.Reset(isKnown: false);
        (Due, _knowsLastCommand) = (null, false);
    }

    public void ForgetPointer() => _pointer.Forget();

    /// <summary>Takes a written I2C message.</summary>
    /// <param name="address">The address that it went to, which may be a group's.</param>
    /// <param name="wire">A command, or a pointer and any data.</param>
    /// <param name="isCut">Whether it is cut.</param>
    /// <param name="isRequest">Whether a read is known to follow in the same transfer.</param>
    public void Write(int address, ReadOnlySpan<byte> wire, bool isCut, bool isRequest = false)
    {
        _transaction.Address = address;
        _transaction.Reset(isKnown: true);
        if (!wire.IsEmpty && !TakeCommand(wire, isCut))
        {
            bool pointsOnly = wire.Length == map.ReadPointer.Length && (isRequest || map.ReadPointer.Read(wire).IsWellFormed);
            WriteRegisters(map.PointerFor(writing: !pointsOnly), wire, isCut, isRequest && pointsOnly);
        }
    }

    /// <summary>Takes what an SPI frame sends, and returns how many of its bytes come before a reply. The caller reads the rest, if any.</summary>
    public int Frame(ReadOnlySpan<byte> sent, bool isCut)
    {
        if (sent.IsEmpty || (Due is { Wait.Ticks: > 0 } && !sent.ContainsAnyExcept((byte)0)))
        {
            return 0;
        }

        if (TakeCommand(sent, isCut))
        {
            return Due?.RepliesInFrame == true ? Due.SentIn(sent.Length) : sent.Length;
        }

        if (map.Opens(sent, writing: false))
        {
            WriteRegisters(map.ReadPointer, sent[..map.ReadPointer.Length], isCut, isRequest: sent.Length > map.ReadPointer.Length);
            return map.ReadPointer.Length;
        }

        if (map.Opens(sent, writing: true))
        {
            WriteRegisters(map.WritePointer, sent, isCut, isRequest: false);
        }
        else
        {
            listener.OnMeaningless(sent, writing: true, "no pointer");
            FaultUnless(
                isCut,
                WireFault.NoPointer,
                sent[..Math.Min(sent.Length, map.WritePointer.Length)],
                "opens neither a read nor a write"
            );
        }

        return sent.Length;
    }

    /// <summary>Takes a read as it was on the wire. On SPI the address does not matter.</summary>
    public void Read(int address, ReadOnlySpan<byte> wire, bool isCut)
    {
        bool knowsRequest = _transaction.IsKnown;
        (CommandInfo? command, Checksum checksum) = BeginRead(address);
        byte[] data = new byte[DataInRead(command, checksum, wire.Length, isCut)];
        if (checksum.Remove(wire, data) is not { } fault)
        {
            ReadData(command, data, wire);
        }
        else if (checksum.IsPec && !knowsRequest)
        {
            listener.OnMeaningless(wire, writing: false, "the start of its transaction is not known");
        }
        else
        {
            RefuseChecksum(wire, writing: false, fault);
        }
    }

    /// <summary>Has the listener answer a read, with all ones where it has nothing to give. Returns where the first checksum is, if one was sent.</summary>
    public int? Answer(int address, Span<byte> wire)
    {
        (CommandInfo? command, Checksum checksum) = BeginRead(address);
        byte[] data = new byte[DataInRead(command, checksum, wire.Length, isCut: false)];
        data.AsSpan().Fill(0xFF);
        ReadData(command, data, wire);

        byte[] answer = new byte[Math.Max(wire.Length, checksum.WireLength(data.Length))];
        answer.AsSpan().Fill(0xFF);
        checksum.Add(data, answer);
        answer.AsSpan(0, wire.Length).CopyTo(wire);
        return data.Length > 0 && checksum.Exists && checksum.FirstAt(data.Length) is var first && first < wire.Length ? first : null;
    }

    /// <summary>Returns false for a message that is for the registers.</summary>
    private bool TakeCommand(ReadOnlySpan<byte> wire, bool isCut)
    {
        (Due, _knowsLastCommand) = (null, false);
        CommandInfo? command = map.CommandIn(wire, listener.Page);
        if (isCut && command?.Fits(wire.Length) != true && map.StartsCommand(wire))
        {
            listener.OnMeaningless(wire, writing: true, "a part of a command");
        }
        else if (command is not null)
        {
            Run(command, wire, isCut);
        }
        else if (map.All.Length == 0)
        {
            listener.OnMeaningless(wire, writing: true, "no command");
            FaultUnless(isCut, WireFault.NoCommand, wire, "is no command");
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Run(CommandInfo command, ReadOnlySpan<byte> wire, bool isCut)
    {
        (int code, int sent, bool fits) = (command.CodeLength, command.SentIn(wire.Length), command.Fits(wire.Length));
        bool isShort = sent < command.SentLength(port: 0);
        isCut = isShort || (isCut && command.Message.Port is not null);
        int length = code + command.MessageChecksum.DataInWrite(sent - code, isCut);
        Span<byte> message = length <= LongestOnStack ? stackalloc byte[length] : new byte[length];
        wire[..code].CopyTo(message);
        if (RemoveChecksums(command.MessageChecksum, wire[..sent], code, message[code..], isCut) is { } fault)
        {
            RefuseChecksum(wire, writing: true, fault, $"{command} ");
            return;
        }

        listener.OnCommand(command, message, isCertain: fits && (command.Page is null || listener.Page is not null));
        (Due, _knowsLastCommand) = (!command.Reply.IsEmpty && !isShort ? command : null, !isShort);
        _transaction.NoteRequest(command.RepliesAtOnce ? command.ReplyChecksum : default, wire);
        if (!fits)
        {
            if (!command.RepliesInFrame && wire.Length > sent)
            {
                listener.OnMeaningless(wire[sent..], writing: true, $"past the end of {command}");
            }

            listener.OnFault(
                WireFault.CommandLength,
                $"{command} has {(command.Message.Port is null ? "" : "at least ")}{command.LeastLength} bytes{(command.RepliesInFrame ? " with its reply" : "")}, and not {wire.Length}"
            );
        }
    }

    private void WriteRegisters(PointerLayout pointer, ReadOnlySpan<byte> wire, bool isCut, bool isRequest)
    {
        if (wire.Length < pointer.Length)
        {
            _pointer.Forget();
            listener.OnMeaningless(wire, writing: true, "a part of the pointer");
            return;
        }

        _pointer.Point(pointer, wire);
        int rest = wire.Length - pointer.Length,
            length = _checksum.DataInWrite(rest, isCut);
        Span<byte> data = length <= LongestOnStack ? stackalloc byte[length] : new byte[length];
        string? fault =
            !isCut && _checksum.WireLength(length) < rest
                ? "its last byte has no checksum"
                : RemoveChecksums(_checksum, wire, pointer.Length, data, isCut);
        _transaction.NoteRequest(rest == 0 ? _checksum : default, wire);
        if (fault is not null)
        {
            RefuseChecksum(wire, writing: true, fault);
        }
        else if (length > 0)
        {
            _pointer.Write(data);
        }
        else if (!isRequest && (rest == 0 || !isCut))
        {
            _pointer.ReportPointer();
        }
    }

    /// <summary>Takes the data out of a written message. Where that was cut before any whole group, no byte is a checksum.</summary>
    private string? RemoveChecksums(Checksum checksum, ReadOnlySpan<byte> wire, int head, Span<byte> data, bool isCut) =>
        isCut && data.IsEmpty ? null : _transaction.OfWrite(checksum, wire[..head]).Remove(wire[head..], data);

    /// <summary>On I2C a reply can be read again, unless a bare read means something else.</summary>
    private (CommandInfo? Command, Checksum Checksum) BeginRead(int address)
    {
        CommandInfo? command = Due ?? _bareRead;
        Due = _bareRead is null && map.All.Length == 0 && !map.IsSpi ? Due : null;
        _transaction.Address = address;
        return (command, _transaction.EndWithRead(command?.ReplyChecksum ?? _checksum));
    }

    /// <summary>Nothing that follows the last checksum of a reply is data.</summary>
    private int DataInRead(CommandInfo? command, Checksum checksum, int wire, bool isCut) =>
        command is null ? checksum.DataInRead(wire, map.All.Length > 0 ? _pointer.Offered : ReplyThatFits(wire), isCut)
        : command.Reply.Port is not null ? checksum.DataInWrite(wire, isCut)
        : checksum.DataInRead(checksum.Exists ? Math.Min(wire, command.ReplyLength(port: 0)) : wire, command.Reply.Length, isCut);

    private int ReplyThatFits(int wire) => Array.Find(map.Commands, command => command.ReplyLength(port: 0) == wire)?.Reply.Length ?? 0;

    private void ReadData(CommandInfo? command, Span<byte> data, ReadOnlySpan<byte> wire)
    {
        if (command is null && map.All.Length > 0)
        {
            _pointer.Read(data);
            return;
        }

        if (!listener.OnReply(command, data))
        {
            listener.OnMeaningless(wire, writing: false, "a reply to no known command");
        }

        if (command is null && _knowsLastCommand)
        {
            listener.OnFault(WireFault.LongReply, "no command has asked for a reply");
        }
        else if (
            command is { RepliesInFrame: false, Reply.Port: null }
            && command.ReplyLength(port: 0) is var length
            && wire.Length > length
        )
        {
            listener.OnFault(WireFault.LongReply, $"the reply to {command} has {length} bytes, not {wire.Length}");
        }
    }

    private void RefuseChecksum(ReadOnlySpan<byte> wire, bool writing, string fault, string subject = "")
    {
        _pointer.Forget();
        listener.OnMeaningless(wire, writing, $"{subject}with a wrong checksum");
        listener.OnFault(WireFault.WrongChecksum, fault);
    }

    private void FaultUnless(bool isCut, WireFault fault, ReadOnlySpan<byte> bytes, string predicate)
    {
        if (!isCut)
        {
            listener.OnFault(fault, $"0x{Convert.ToHexString(bytes)} {predicate}");
        }
    }
}
