using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>Recognises a chip's commands and their replies. A method returns false for a transfer that is for the registers.</summary>
internal sealed class CommandFollower(ChipSchema chip, Findings findings, Pause pause, Action reset)
{
    private readonly BusRules _bus = chip.Map.Bus;
    private readonly NamedCommand? _withoutCode = Array.Find(chip.Commands, command => command.Info.Message.Length == 0);
    private readonly bool _hasRegisters = chip.Registers.Length > 0;
    private NamedCommand? _due;

    /// <summary>Whether the recording has shown the chip's last message, and the schema knows it.</summary>
    private bool _isLastKnown;
    private bool _hasHeardAny;

    /// <summary>Whether the chip may still be at work on a reply, so that it need not answer.</summary>
    public bool IsBusy { get; private set; }

    public void Forget() => (_due, _isLastKnown, _hasHeardAny, IsBusy) = (null, false, false, false);

    public bool Write(byte[] written, bool isCut)
    {
        (_due, _isLastKnown, _hasHeardAny, IsBusy) = (null, false, true, false);
        if (
            Array.Find(chip.Commands, command => command.Info.MayOpen(written) && written.Length == command.Info.SentLength(_bus)) is
            { } found
        )
        {
            Run(found, written);
            return true;
        }

        bool mayBePart =
            isCut
            && Array.Exists(chip.Commands, command => command.Info.MayOpen(written) && written.Length < command.Info.SentLength(_bus));
        if (_hasRegisters && !mayBePart)
        {
            return false;
        }

        findings.Add(new Unnamed("write", written, mayBePart ? "a part of a command" : "no command"));
        findings.Fault(isCut ? null : $"0x{Convert.ToHexString(written)} is no command");
        return true;
    }

    public bool Read(byte[] wire, bool isCut)
    {
        NamedCommand? command = _due ?? _withoutCode;

        // A reply can be read again, unless a bare read means something else.
        (_due, IsBusy) = (_withoutCode is null && !_hasRegisters ? _due : null, false);
        if (command is null && _hasRegisters)
        {
            return false;
        }

        NamedCommand[] fitting =
            command is null && !_hasHeardAny
                ? Array.FindAll(chip.Commands, other => _bus.WireLength(other.Info.Reply.Length) == wire.Length)
                : [];
        (byte[] data, string? fault) = CheckedData.OfRead(
            _bus.Checksum,
            wire,
            (command ?? fitting.FirstOrDefault())?.Info.Reply.Length ?? 0,
            isCut
        );
        if (fault is not null)
        {
            findings.Add(new Unnamed("read", wire, "with a wrong checksum"));
            findings.Fault(fault);
        }
        else if (command is not null)
        {
            int length = _bus.WireLength(command.Info.Reply.Length);
            findings.Add(Reading.OfCommand($"{command}", command.Reply, isWrite: false, data));
            findings.Fault(wire.Length > length ? $"the reply to {command} has {length} bytes, not {wire.Length}" : null);
        }
        else
        {
            ReadWithoutCommand(wire, data, fitting);
        }

        return true;
    }

    /// <summary>On SPI, a reply that needs no wait is in the frame of its command, and another is in a frame of zeros.</summary>
    public bool Frame(byte[] sent, byte[] received, bool isCut)
    {
        if (_due is { Info.Wait.Ticks: > 0 } && !sent.AsSpan().ContainsAnyExcept((byte)0))
        {
            Read(received, isCut);
        }
        else if (
            Array.Find(
                chip.Commands,
                command =>
                    command.Info is { Wait.Ticks: 0, Reply.Length: > 0 } info
                    && info.MayOpen(sent)
                    && sent.Length == info.LongestMessage(_bus)
            ) is
            { } found
        )
        {
            int length = found.Info.SentLength(_bus);
            Run(found, sent[..length]);
            Read(received[length..], isCut);
        }
        else
        {
            return Write(sent, isCut);
        }

        _due = null;
        return true;
    }

    private void Run(NamedCommand command, byte[] written)
    {
        int code = command.Info.CodeLength;
        (byte[] arguments, string? fault) = CheckedData.OfWrite(_bus.Checksum, written[code..], isCut: false);
        if (fault is not null)
        {
            findings.Add(new Unnamed("write", written, $"{command} with a wrong checksum"));
            findings.Fault(fault);
            return;
        }

        findings.Add(Reading.OfCommand($"{command}", command.Message, isWrite: true, [.. written[..code], .. arguments]));
        if (command.Info.Resets)
        {
            reset();
        }

        (_due, _isLastKnown, _hasHeardAny, IsBusy) = (
            command.Info.Reply.Length > 0 ? command : null,
            true,
            true,
            command.Info.Wait > TimeSpan.Zero
        );
        pause.Begin(command.Info.Wait, $"{command}");
    }

    /// <summary>If every reply of this length would mean the same, it does not matter which command came before the recording.</summary>
    private void ReadWithoutCommand(byte[] wire, byte[] data, NamedCommand[] fitting)
    {
        string[] meanings =
        [
            .. fitting
                .Select(command =>
                    string.Join(' ', command.Reply.AmountsIn(data).Select(amount => $"{amount.Key}={amount.Number.Show(amount.Bits)}"))
                )
                .Distinct(),
        ];
        if (meanings.Length == 1)
        {
            findings.Guess(
                $"no command comes before this reply, so by its length it is taken as that to {string.Join<NamedCommand>(" or ", fitting)}"
            );
            findings.Add(Reading.OfCommand($"{fitting[0]}", fitting[0].Reply, isWrite: false, data));
            return;
        }

        findings.Add(new Unnamed("read", wire, "a reply to no known command"));
        findings.Fault(_isLastKnown ? "no command has asked for a reply" : null);
    }
}
