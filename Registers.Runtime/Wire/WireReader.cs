namespace Registers;

/// <summary>
/// The one place that works out what bytes mean to a chip: a command or a pointer, then the checksums, then the registers that they meet.
/// The chip's memory, the simulator and <c>regs decode</c> each listen to one, and choose only which faults to report.
/// </summary>
/// <remarks>A message is <i>cut</i> if more was to come, or may have.</remarks>
internal sealed class WireReader(RegisterMap map, IWireListener listener)
{
    private const int LongestOnStack = 8192;

    private readonly BusRules _bus = map.Bus;
    private readonly PointerReader _pointer = new(map, listener);

    /// <summary>The command that is only a read on I2C.</summary>
    private readonly CommandInfo? _bareRead = map.IsSpi ? null : Array.Find(map.Commands, command => command.Message.Length == 0);
    private bool _knowsLastCommand;

    /// <summary>The command whose reply a read gets.</summary>
    public CommandInfo? Due { get; private set; }

    /// <summary>The chip has just been powered up. A new reader knows nothing of it.</summary>
    public void Restart()
    {
        _pointer.Restart();
        (Due, _knowsLastCommand) = (null, true);
    }

    public void Forget()
    {
        _pointer.Forget();
        (Due, _knowsLastCommand) = (null, false);
    }

    public void ForgetPointer() => _pointer.Forget();

    /// <summary>Takes a written I2C message.</summary>
    /// <param name="wire">A command, or a pointer and any data.</param>
    /// <param name="isCut">Whether it is cut.</param>
    /// <param name="isRequest">Whether a read is known to follow in the same transfer.</param>
    public void Write(ReadOnlySpan<byte> wire, bool isCut, bool isRequest = false)
    {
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
            return Due?.RepliesInFrame(_bus) == true ? Due.SentLength(_bus) : sent.Length;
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

    /// <summary>Takes a read as it was on the wire.</summary>
    public void Read(ReadOnlySpan<byte> wire, bool isCut)
    {
        CommandInfo? command = TakeDue();
        byte[] data = new byte[DataInRead(command, wire.Length, isCut)];
        if (_bus.RemoveChecksums(wire, data) is { } fault)
        {
            RefuseChecksum(wire, writing: false, fault);
            return;
        }

        ReadData(command, data, wire);
    }

    /// <summary>Has the listener answer a read, with all ones where it has nothing to give. Returns where the first checksum is, if one was sent.</summary>
    public int? Answer(Span<byte> wire)
    {
        CommandInfo? command = TakeDue();
        byte[] data = new byte[DataInRead(command, wire.Length, isCut: false)];
        data.AsSpan().Fill(0xFF);
        ReadData(command, data, wire);

        byte[] answer = new byte[Math.Max(wire.Length, _bus.WireLength(data.Length))];
        answer.AsSpan().Fill(0xFF);
        data.CopyTo(answer, 0);
        _bus.Checksum?.Add(data, answer);
        answer.AsSpan(0, wire.Length).CopyTo(wire);
        return data.Length > 0 && _bus.Checksum?.FirstAt(data.Length) is { } first && first < wire.Length ? first : null;
    }

    /// <summary>Returns false for a message that is for the registers.</summary>
    private bool TakeCommand(ReadOnlySpan<byte> wire, bool isCut)
    {
        (Due, _knowsLastCommand) = (null, false);
        CommandInfo? command = map.CommandIn(wire);
        if (isCut && command?.Fits(_bus, wire.Length) != true && map.StartsCommand(wire))
        {
            listener.OnMeaningless(wire, writing: true, "a part of a command");
        }
        else if (command is not null)
        {
            Run(command, wire);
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

    private void Run(CommandInfo command, ReadOnlySpan<byte> wire)
    {
        int code = command.CodeLength,
            sent = Math.Min(wire.Length, command.SentLength(_bus));
        bool isShort = sent < command.SentLength(_bus);
        Span<byte> message = stackalloc byte[code + _bus.DataInWrite(sent - code, isShort)];
        wire[..code].CopyTo(message);
        if (_bus.RemoveChecksums(wire[code..sent], message[code..]) is { } fault)
        {
            RefuseChecksum(wire, writing: true, fault, $"{command} ");
            return;
        }

        listener.OnCommand(command, message, command.Fits(_bus, wire.Length));
        (Due, _knowsLastCommand) = (command.Reply.Length > 0 && !isShort ? command : null, !isShort);
        if (!command.Fits(_bus, wire.Length))
        {
            bool hasReply = command.RepliesInFrame(_bus);
            if (!hasReply && wire.Length > sent)
            {
                listener.OnMeaningless(wire[sent..], writing: true, $"past the end of {command}");
            }

            int length = hasReply ? command.LongestMessage(_bus) : command.SentLength(_bus);
            listener.OnFault(
                WireFault.CommandLength,
                $"{command} has {length} bytes{(hasReply ? " with its reply" : "")}, and not {wire.Length}"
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
        wire = wire[pointer.Length..];
        if (wire.IsEmpty)
        {
            if (!isRequest)
            {
                _pointer.ReportPointer();
            }

            return;
        }

        int length = _bus.DataInWrite(wire.Length, isCut);
        Span<byte> data = length <= LongestOnStack ? stackalloc byte[length] : new byte[length];
        string? fault =
            !isCut && _bus.WireLength(length) < wire.Length ? "its last byte has no checksum" : _bus.RemoveChecksums(wire, data);
        if (fault is null)
        {
            _pointer.Write(data);
        }
        else
        {
            RefuseChecksum(wire, writing: true, fault);
        }
    }

    /// <summary>On I2C a reply can be read again, unless a bare read means something else.</summary>
    private CommandInfo? TakeDue()
    {
        CommandInfo? command = Due ?? _bareRead;
        Due = _bareRead is null && map.All.Length == 0 && !map.IsSpi ? Due : null;
        return command;
    }

    private int DataInRead(CommandInfo? command, int wire, bool isCut)
    {
        // Nothing that follows the last checksum of a reply is data.
        int offered = command?.Reply.Length ?? (map.All.Length > 0 ? _pointer.Offered : ReplyThatFits(wire));
        return _bus.Checksum?.DataInRead(command is null ? wire : Math.Min(wire, _bus.WireLength(offered)), offered, isCut) ?? wire;
    }

    private int ReplyThatFits(int wire) =>
        Array.Find(map.Commands, command => _bus.WireLength(command.Reply.Length) == wire)?.Reply.Length ?? 0;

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
        else if (command?.RepliesInFrame(_bus) == false && _bus.WireLength(command.Reply.Length) is var length && wire.Length > length)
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
