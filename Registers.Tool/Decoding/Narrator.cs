using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>Turns what a <see cref="WireReader"/> makes of a chip's transfers into findings, and each of its doubts into a note.</summary>
internal sealed class Narrator(ChipSchema chip, ChipContent content, TransferFindings findings, Pause pause) : IWireListener
{
    private const string NoData = "no data, because MISO was not recorded";

    private readonly RegisterMap _map = chip.Map;
    private bool _hasSeenWrite;

    public RegisterAccess Registers { get; } = new(chip, content, findings, pause);

    /// <summary>The page that the user says is selected until the recording shows one.</summary>
    public int? GivenPage { get; set; }

    /// <summary>Whether the chip may still be at work on a reply, so that it need not answer.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>Whether the last transfer wrote data to a chip with a write delay, so that it need not answer.</summary>
    public bool IsStoring { get; private set; }

    /// <summary>Whether the last transfer was a pointer and nothing more.</summary>
    public bool AwaitsRead { get; private set; }

    /// <summary>Whether the recording does not have the data of the present read.</summary>
    public bool LacksData { get; set; }

    /// <summary>Hears of a command or a write that resets the chip.</summary>
    public required Action Reset { get; init; }

    public int? Page =>
        _map.PageSelector is not { } selector ? null
        : content.Get(selector.Register, selector.Mask) is { } raw ? selector.PageIn(raw)
        : GivenPage;

    public void BeginTransfer(bool isWrite, bool isDoubtful = false)
    {
        Registers.BeginTransfer(isDoubtful);
        IsBusy = IsStoring = AwaitsRead = LacksData = false;
        _hasSeenWrite |= isWrite;
    }

    /// <summary>Some traffic was missed, and it may have selected another page.</summary>
    public void Forget()
    {
        Registers.Forget();
        GivenPage = _hasSeenWrite ? null : GivenPage;
        IsBusy = IsStoring = AwaitsRead = _hasSeenWrite = false;
    }

    public ulong? Known(RegisterInfo register, ulong mask) => content.Get(register, mask);

    public bool OnWrite(in BurstStep step, ReadOnlySpan<byte> data)
    {
        bool follows = Take(step, data);
        IsStoring = _map.Bus.WriteDelay > TimeSpan.Zero;

        // On I2C an acknowledge shows that the chip was ready, however soon that came.
        if (_map.IsSpi && step.Offset + step.Length == data.Length)
        {
            pause.Begin(_map.Bus.WriteDelay, "a write");
        }

        return follows;
    }

    public bool OnRead(in BurstStep step, Span<byte> data) => Take(step, data);

    public void OnPointer(int address, IncrementMode mode)
    {
        findings.Add(new Pointing(_map.At(address, writing: false, Page)?.Symbol ?? $"0x{address:X2}"));
        pause.Begin(_map.Bus.ReadDelay, "its pointer", onlyReads: true);
        AwaitsRead = true;
    }

    public void OnCommand(CommandInfo command, ReadOnlySpan<byte> message, bool isCertain)
    {
        findings.Add(Reading.OfCommand(chip[command.Message], isWrite: true, message.ToArray()));
        if (message.Length >= command.Message.Length)
        {
            if (command.Resets)
            {
                NoteReset(isCertain);
            }

            (IsBusy, _hasSeenWrite) = (command.Wait > TimeSpan.Zero, true);
            pause.Begin(command.Wait, $"{command}");
        }
    }

    public bool OnReply(CommandInfo? command, Span<byte> data)
    {
        byte[] bytes = LacksData ? [] : data.ToArray();
        command ??= GuessCommand(bytes);
        if (command is not null)
        {
            findings.Add(Reading.OfCommand(chip[command.Reply], isWrite: false, bytes) with { Remark = LacksData ? NoData : null });
        }

        return command is not null;
    }

    public void OnMeaningless(ReadOnlySpan<byte> wire, bool writing, string why) =>
        findings.Add(new Unnamed(Reading.OperationOf(writing), wire.ToArray(), why));

    /// <summary>Memories take commands of any length, which a schema cannot say, so another length is only noted.</summary>
    public void OnFault(WireFault fault, string explanation)
    {
        if (fault == WireFault.CommandLength)
        {
            findings.Add(new Note(explanation));
        }
        else
        {
            findings.Fault(explanation);
        }
    }

    private bool Take(in BurstStep step, ReadOnlySpan<byte> data)
    {
        string? fault = step.Fault == WireFault.None ? null : step.Explain(_map, data.Length);
        bool precedesStep = step.Fault is WireFault.Wraps or WireFault.WrapsInPage or WireFault.PastEnd;
        findings.Fault(precedesStep ? fault : null);
        if (step.IsLost)
        {
            GiveUp(step, LacksData ? [] : data[step.Offset..].ToArray());
        }
        else
        {
            NoteDoubts(step);
            pause.BeforeNextRegister();
            Report(step, LacksData ? [] : data.Slice(step.Offset, step.Length).ToArray());
        }

        findings.Fault(precedesStep ? null : fault);
        return !step.IsLost;
    }

    private void Report(in BurstStep step, byte[] bytes)
    {
        if (step.Register is not { } register || !(step.IsWrite || register.CanRead))
        {
            findings.Add(new Unnamed(Reading.OperationOf(step.IsWrite), bytes, $"at 0x{step.Address:X2}"));
        }
        else if (LacksData)
        {
            findings.Add(
                new Reading(IsWrite: false, Subject.Register, register.Symbol)
                {
                    Register = register,
                    Bytes = [],
                    Remark = NoData,
                }
            );
        }
        else
        {
            GivenPage = step.IsWrite && _map.PageSelector?.IsTouchedBy(register) == true ? null : GivenPage;
            if (Registers.Take(chip[register], step, bytes))
            {
                NoteReset(isCertain: true);
            }
        }
    }

    private void NoteDoubts(BurstStep step)
    {
        void Guess(Doubt doubt, Func<string> note) => findings.Guess(step.Doubt.HasFlag(doubt) ? note() : null);

        Guess(Doubt.UsualBits, () => "the address in such a pointer is taken to be in its usual bits");
        Guess(Doubt.PowerUp, () => $"the pointer has not been set, so it is taken to be at {step.Register}, as after power-up");
        Guess(
            Doubt.IncrementOn,
            () => $"the recording has not shown {_map.IncrementEnable!.Register.Symbol}, so auto-increment is taken to be on"
        );
        Guess(
            Doubt.ResetPage,
            () =>
                $"the recording has not shown which page is selected, so it is taken to be {step.Page}, as after a reset; --page sets another"
        );
        if (step is { Offset: > 0, Mode.Counts: false } && _map.PointerFor(step.IsWrite).Length > 0)
        {
            findings.Add(
                new Note(
                    $"the pointer does not move on from {step.Register?.ToString() ?? $"0x{step.Address:X2}"}, so the further bytes meet it too"
                )
            );
        }
    }

    private void GiveUp(in BurstStep step, byte[] rest)
    {
        (string why, string? note) = step.Doubt switch
        {
            var doubt when doubt.HasFlag(Doubt.UnknownPointer) => (
                "the pointer is not known",
                "these bytes have no name, because the recording does not show where the pointer is"
            ),
            var doubt when doubt.HasFlag(Doubt.UndefinedMode) => ("the mode does not say where these go", null),
            var doubt when doubt.HasFlag(Doubt.PastEnd) => ("past the last register", null),
            var doubt when doubt.HasFlag(Doubt.PastRegister) => ("past the register", null),
            _ => (
                $"at 0x{step.Address:X2} of a page that is not known",
                "the recording has not shown which page is selected; --page says so"
            ),
        };
        findings.Add(new Unnamed(Reading.OperationOf(step.IsWrite), rest, why));
        if (note is not null)
        {
            findings.Add(new Note(note));
        }

        if (step.IsWrite)
        {
            ForgetContent();
        }
    }

    private void NoteReset(bool isCertain)
    {
        findings.ResolveScales();
        if (isCertain && !Registers.IsDoubtful)
        {
            Reset();
        }
        else
        {
            ForgetContent();
        }
    }

    private void ForgetContent()
    {
        content.Clear(isReset: false);
        GivenPage = null;
    }

    /// <summary>If every reply of this length would mean the same, it does not matter which command came before the recording.</summary>
    private CommandInfo? GuessCommand(byte[] reply)
    {
        string MeaningAs(CommandInfo command) =>
            string.Join(' ', chip[command.Reply].AmountsIn(reply).Select(amount => $"{amount.Key}={amount.Number.Show(amount.Bits)}"));

        CommandInfo[] fitting = _hasSeenWrite ? [] : Array.FindAll(_map.Commands, command => command.Reply.Length == reply.Length);
        if (fitting.Select(MeaningAs).Distinct().Count() != 1)
        {
            return null;
        }

        findings.Guess(
            $"no command comes before this reply, so by its length it is taken as that to {string.Join<CommandInfo>(" or ", fitting)}"
        );
        return fitting[0];
    }
}
