using System.Runtime.InteropServices;
using Registers.Tool.Chips;
using Registers.Tool.Output;
using Registers.Tool.Recordings;

namespace Registers.Tool.Decoding;

/// <summary>One chip as a recording shows it. It takes each transfer that reaches the chip, as a command or for the registers.</summary>
internal sealed class ChipFollower
{
    private static readonly Note Busy = new("it does not answer while it is at work on a command");

    private readonly Findings _findings = new();
    private readonly ChipContent _content;
    private readonly Pause _pause;
    private readonly PointerFollower _pointer;
    private readonly CommandFollower _commands;

    /// <param name="chip">The kind of chip, on the recording's bus.</param>
    /// <param name="address">Its I2C address, or on SPI the setting of its address pins.</param>
    /// <param name="firstPage">The page that is selected at the start, if the user knows.</param>
    public ChipFollower(ChipSchema chip, int address, int? firstPage)
    {
        (Chip, Address, _content, _pause) = (chip, address, new(chip), new(_findings));
        _pointer = new(chip, _content, _findings, _pause, firstPage);
        _commands = new(chip, _findings, _pause, () => Forget(isReset: true));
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
        _pointer.Forget(isReset);
        _commands.Forget();
    }

    public Finding[] Take(Message message)
    {
        string operation = Reading.OperationOf(!message.IsRead);
        if (message.Ending == Ending.AddressRefused)
        {
            _findings.Add(new Unnamed(operation, message.Data, "no answer"));
            _findings.Add(_commands.IsBusy ? Busy : new Fault("nothing acknowledges the address"));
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

        return _findings.Take();
    }

    /// <summary>Null for a frame that is for a chip with other address pins.</summary>
    public Finding[]? Take(Frame frame)
    {
        (RegisterMap map, byte[] sent, bool isCut) = (Chip.Map, frame.Sent, frame.Ending == Ending.CutShort);
        bool isRead = TransferRules.Opens(map, sent, writing: false),
            opens = isRead || TransferRules.Opens(map, sent, writing: true);
        PointerLayout pointer = map.PointerFor(!isRead);
        if (opens && pointer.Pattern.Pins.Width > 0 && pointer.Read(sent).Pins != Address)
        {
            return null;
        }

        _pause.BeforeTransfer(frame);
        if (!_commands.Frame(sent, frame.Received, isCut))
        {
            if (!opens)
            {
                _findings.Add(new Unnamed("write", sent, "no pointer"));
                _findings.Fault(isCut ? null : TransferRules.OpensNothing(map, sent));
            }
            else if (isRead && sent.Length > pointer.Length)
            {
                _pointer.Write(sent[..pointer.Length], isRequest: true, isCut);
                _pointer.Read(frame.Received[pointer.Length..], isCut);
            }
            else
            {
                _pointer.Write(sent, isRequest: false, isCut);
            }
        }

        _pause.AfterTransfer(frame);
        return _findings.Take();
    }

    private void TakeData(Message message)
    {
        bool isCut = message.Ending != Ending.Complete;
        if (message.IsRead)
        {
            _findings.Fault(
                message.IsRepeatedStart && _pointer.AwaitsRead && !Chip.Map.Bus.TakesRepeatedStart
                    ? "it needs a STOP between the pointer and the read"
                    : null
            );
            if (!_commands.Read(message.Data, isCut))
            {
                _pointer.Read(message.Data, isCut);
            }

            return;
        }

        byte[] taken = message.Ending == Ending.DataRefused ? message.Data[..^1] : message.Data;
        if (taken.Length > 0 && !_commands.Write(taken, isCut))
        {
            _pointer.Write(taken, isRequest: false, isCut);
        }

        if (message.Ending == Ending.DataRefused)
        {
            _findings.Add(new Unnamed("write", message.Data[^1..], "refused"));
            _findings.Add(new Fault($"byte {message.Data.Length} of this write is not acknowledged"));
            _pointer.Forget(isReset: false);
        }
    }

    private void Fail(Message message, string operation)
    {
        if (!message.IsRead && Chip.Registers.Length > 0)
        {
            _pointer.Write(message.Data, isRequest: false, isCut: true, isDoubtful: true);
            _findings.Take();
        }

        _pointer.Forget(isReset: false);
        _findings.Add(new Unnamed(operation, message.Data, "failed"));

        // The first message of the transfer has said so already.
        if (!(message.IsRead && message.IsRepeatedStart && message.Error > 0))
        {
            string cause = message.Error > 0 && OperatingSystem.IsLinux() ? $": {Marshal.GetPInvokeErrorMessage(message.Error)}" : "";
            _findings.Add(
                _commands.IsBusy && message.IsRead
                    ? Busy
                    : new Fault($"the transfer failed{(message.Error > 0 ? $" with error {message.Error}{cause}" : "")}")
            );
        }
    }
}
