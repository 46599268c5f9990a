using System.Runtime.InteropServices;
using Registers.Tool.Chips;
using Registers.Tool.Output;
using Registers.Tool.Recordings;

namespace Registers.Tool.Decoding;

/// <summary>One chip as a recording shows it. It has each transfer that reaches the chip read, and deals with those that went wrong.</summary>
internal sealed class ChipFollower
{
    private static readonly Note Busy = new("it does not answer while it is at work on a command");
    private static readonly Note Storing = new("it does not answer while it stores what was written");

    private readonly TransferFindings _findings;
    private readonly ChipContent _content;
    private readonly Pause _pause;
    private readonly Narrator _narrator;
    private readonly WireReader _reader;

    /// <param name="chip">The kind of chip, on the recording's bus.</param>
    /// <param name="address">Its I2C address, or on SPI the setting of its address pins.</param>
    /// <param name="firstPage">The page that is selected at the start, if the user knows.</param>
    public ChipFollower(ChipSchema chip, int address, int? firstPage)
    {
        (Chip, Address, _content) = (chip, address, new(chip));
        _findings = new(table => _content.Get(chip.Map.All[table.Register], table.Mask));
        _pause = new(_findings);
        _narrator = new(chip, _content, _findings, _pause) { GivenPage = firstPage, Reset = () => Forget(isReset: true) };
        _reader = new(chip.Map, _narrator);
    }

    public ChipSchema Chip { get; }

    public int Address { get; }

    /// <summary>The group through which the chip answers an address. Bits that the recording has not shown are taken as after a reset.</summary>
    public (GroupInfo Group, bool IsCertain)? GroupAt(int address)
    {
        foreach (GroupInfo group in Chip.Map.Groups)
        {
            (RegisterInfo enable, ulong bit) = group.Enable;
            ulong? enabling = _content.Get(enable, bit),
                addressing = _content.Get(group.AddressRegister, group.AddressRegister.WritableMask);
            ulong? raw = addressing is null
                ? group.AddressRegister.ResetValue
                : _content[group.AddressRegister].Over(group.AddressRegister.Shape.Idle);
            if (((enabling ?? enable.ResetValue) & bit) > 0 && raw is { } known && GroupInfo.AddressIn(known) == address)
            {
                return (group, enabling is not null && addressing is not null);
            }
        }

        return null;
    }

    public void Forget(bool isReset = false)
    {
        _content.Clear(isReset);
        _reader.Forget();
        _narrator.Forget();
        _narrator.GivenPage = isReset ? null : _narrator.GivenPage;
    }

    public Finding[] Take(Message message)
    {
        string operation = Reading.OperationOf(!message.IsRead);
        if (message.Ending == Ending.AddressRefused)
        {
            _findings.Add(new Unnamed(operation, message.Data, "no answer"));
            _findings.Add(
                _narrator.IsBusy ? Busy
                : _narrator.IsStoring ? Storing
                : new Fault("nothing acknowledges the address")
            );
        }
        else if (message.Ending == Ending.Failed)
        {
            Fail(message, operation);
        }
        else if (message.Data.Length == 0)
        {
            _findings.Add(new Unnamed(operation, [], "no data"));
        }
        else
        {
            _findings.Guess(message.Doubt);
            _pause.BeforeTransfer(message);
            TakeData(message);
            _pause.AfterTransfer(message);
        }

        // The rest of a read has only moved the pointer, but that of a write may have changed anything.
        if (message is { Ending: Ending.CutShort, IsRead: true })
        {
            ForgetPointer();
        }
        else if (message.Ending == Ending.CutShort)
        {
            Forget();
        }

        return _findings.Take();
    }

    /// <summary>Null for a frame that is for a chip with other address pins.</summary>
    public Finding[]? Take(Frame frame)
    {
        if (!Chip.Map.IsForPins(frame.Sent, Address))
        {
            return null;
        }

        bool isCut = frame.Ending == Ending.CutShort;
        _pause.BeforeTransfer(frame);
        _narrator.BeginTransfer(isWrite: true);
        if (_reader.Frame(frame.Sent, isCut) is var written && written < frame.Sent.Length)
        {
            if (frame.Received is null)
            {
                _narrator.LacksData = true;
                _reader.Answer(Address, new byte[frame.Sent.Length - written]);
            }
            else
            {
                _reader.Read(Address, frame.Received.AsSpan(written), isCut);
            }
        }

        _pause.AfterTransfer(frame);
        return _findings.Take();
    }

    private void TakeData(Message message)
    {
        bool isCut = message.Ending != Ending.Complete;
        if (message is { IsRead: true, IsRepeatedStart: true } && _narrator.AwaitsRead && !Chip.Map.Bus.TakesRepeatedStart)
        {
            _findings.Fault("it needs a STOP between the pointer and the read");
        }

        _narrator.BeginTransfer(isWrite: !message.IsRead);
        if (message.IsRead)
        {
            _reader.Read(message.Address!.Value, message.Data, isCut);
            return;
        }

        _reader.Write(message.Address!.Value, message.Ending == Ending.DataRefused ? message.Data.AsSpan(..^1) : message.Data, isCut);
        if (message.Ending == Ending.DataRefused)
        {
            _findings.Add(new Unnamed("write", message.Data[^1..], "refused"));
            _findings.Add(new Fault($"byte {message.Data.Length} of this write is not acknowledged"));
            ForgetPointer();
        }
    }

    private void ForgetPointer()
    {
        _reader.ForgetPointer();
        _narrator.Registers.Forget();
    }

    private void Fail(Message message, string operation)
    {
        if (!message.IsRead && Chip.Registers.Length > 0)
        {
            _narrator.BeginTransfer(isWrite: true, isDoubtful: true);
            _reader.Write(message.Address!.Value, message.Data, isCut: true);
            _reader.Forget();
            _findings.Take();
        }

        ForgetPointer();
        _findings.Add(new Unnamed(operation, message.Data, "failed"));

        // The first message of the transfer has said so already.
        if (!(message.IsRead && message.IsRepeatedStart && message.Error > 0))
        {
            string cause = message.Error > 0 && OperatingSystem.IsLinux() ? $": {Marshal.GetPInvokeErrorMessage(message.Error)}" : "";
            _findings.Add(
                _narrator.IsBusy && message.IsRead
                    ? Busy
                    : new Fault($"the transfer failed{(message.Error > 0 ? $" with error {message.Error}{cause}" : "")}")
            );
        }
    }
}
