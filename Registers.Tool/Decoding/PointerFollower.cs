using Registers.CompilerServices;
using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>Follows a chip's pointer and page through its transfers, and so finds the register that each byte meets.</summary>
/// <param name="chip">The chip.</param>
/// <param name="content">Has the bits that steer the pointer, once they were seen.</param>
/// <param name="findings">Takes the results.</param>
/// <param name="pause">Hears of the waits.</param>
/// <param name="firstPage">The page that the user says is selected until the recording shows one.</param>
internal sealed class PointerFollower(ChipSchema chip, ChipContent content, Findings findings, Pause pause, int? firstPage)
{
    private const string Unknown = "the pointer is not known";

    private static readonly IncrementMode Still = new("", 0);

    private readonly RegisterMap _map = chip.Map;
    private readonly RegisterAccess _access = new(chip, content, findings, pause);
    private int? _firstPage = firstPage;
    private Place? _place;
    private bool _hasPointed;

    /// <summary>Whether the last transfer was a pointer and nothing more.</summary>
    public bool AwaitsRead { get; private set; }

    public void Forget(bool isReset)
    {
        (_place, AwaitsRead) = (null, false);
        _firstPage = isReset || _hasPointed ? null : _firstPage;
        _access.Forget();
    }

    /// <param name="bytes">The pointer, and any data.</param>
    /// <param name="isRequest">Whether a read follows in the same frame.</param>
    /// <param name="isCut">Whether more was to come.</param>
    /// <param name="isDoubtful">Whether any part of it may not have arrived.</param>
    public void Write(byte[] bytes, bool isRequest, bool isCut, bool isDoubtful = false)
    {
        PointerLayout pointer = TransferRules.PointerOf(_map, bytes, isRequest);
        _access.BeginTransfer(isDoubtful);
        (_place, _hasPointed, AwaitsRead) = (null, true, bytes.Length == pointer.Length);
        if (bytes.Length < pointer.Length)
        {
            findings.Add(new Unnamed("write", bytes, "a part of the pointer"));
            return;
        }

        int address = Point(pointer, bytes);
        if (!AwaitsRead)
        {
            WriteData(address, bytes[pointer.Length..], isCut);
        }
        else if (!isRequest)
        {
            findings.Add(new Pointing(_map.At(address, writing: false, KnownPage)?.Symbol ?? $"0x{address:X2}"));
            pause.Begin(_map.Bus.ReadDelay, "its pointer", onlyReads: true);
        }
    }

    public void Read(byte[] wire, bool isCut)
    {
        _access.BeginTransfer(isDoubtful: false);
        _place = _map.ReadPointer.Length == 0 ? new(0, ModeValue: 0) : _place ?? GuessPlace(wire.Length);
        AwaitsRead = false;
        int offered = _place is null ? 0 : _map.At(_place.Address, writing: false, KnownPage)?.Shape.Length ?? 0;
        (byte[] data, string? fault) = CheckedData.OfRead(_map.Bus.Checksum, wire, offered, isCut);
        if (fault is not null)
        {
            Refuse("read", wire, fault);
            return;
        }

        findings.Fault(_place is null ? null : TransferRules.LongReadFault(_map, _place.Address, KnownPage, data.Length));
        Walk(data, isWrite: false);
    }

    private int? KnownPage =>
        _map.PageSelector is { } selector
            ? (content.Get(selector.Register, selector.Mask) is { } raw ? selector.PageIn(raw) : _firstPage)
            : null;

    private int Point(PointerLayout pointer, byte[] bytes)
    {
        PointerValue value = pointer.Read(bytes);
        string? modeFault = TransferRules.ModeFault(pointer, value);
        findings.Fault(TransferRules.PatternFault(pointer, bytes));
        findings.Fault(modeFault);
        _place = new(value.Address, modeFault is null ? value.ModeValue : null)
        {
            Guess = value.IsWellFormed ? null : "the address in such a pointer is taken to be in its usual bits",
        };
        return value.Address;
    }

    /// <summary>A pointer that never moves by itself, and was never set, is most likely where it is after power-up.</summary>
    private Place? GuessPlace(int length) =>
        !_hasPointed
        && !_map.ReadPointer.JoinsRegisters
        && _map.At(0, writing: false) is { CanRead: true } first
        && length <= _map.Bus.WireLength(first.Shape.Length)
            ? new(0, ModeValue: 0) { Guess = $"the pointer has not been set, so it is taken to be at {first}, as after power-up" }
            : null;

    private void WriteData(int address, byte[] wire, bool isCut)
    {
        (byte[] data, string? fault) = CheckedData.OfWrite(_map.Bus.Checksum, wire, isCut);
        if (fault is not null)
        {
            Refuse("write", wire, fault);
            return;
        }

        int room = Math.Min(data.Length, TransferRules.RoomAt(_map, address, KnownPage));
        Walk(data[..room], isWrite: true);
        if (TransferRules.LongWriteFault(address, room, data.Length) is { } tooLong)
        {
            findings.Add(new Unnamed("write", data[room..], "past the register"));
            findings.Fault(tooLong);
            content.Clear(isReset: false);
        }

        _place = _map.ReadPointer.Style == IncrementStyle.Reads ? null : _place;
    }

    private void Refuse(string operation, byte[] wire, string fault)
    {
        findings.Add(new Unnamed(operation, wire, "with a wrong checksum"));
        findings.Fault(fault);
        _place = null;
    }

    private void Walk(byte[] data, bool isWrite)
    {
        PointerLayout pointer = _map.PointerFor(isWrite);
        string why = Unknown;
        for (int done = 0; done < data.Length;)
        {
            if (_place is not { } place || !FindPage(place.Address, isWrite, ref why, out int? page))
            {
                GiveUp(data[done..], isWrite, why);
                return;
            }

            findings.Guess(place.Guess);
            pause.BeforeNextRegister();
            BurstWalk StepFrom() => new(_map, ModeAt(pointer, place), place.Address, data.Length - done, isWrite, page);
            BurstWalk walk = StepFrom();
            walk.MoveNext();
            BurstStep step = walk.Current;
            findings.Guess(step is { Length: > 1, Register.IsPort: false } && !pointer.AddressPerRegister ? IncrementGuess() : null);
            Take(step, data[done..(done + step.Length)], isWrite, page, isFirst: done == 0);

            // The byte that turns auto-increment on is the first that the pointer moves on from.
            if (step.Register is not null && step.Register == _map.IncrementEnable?.Register)
            {
                walk = StepFrom();
                walk.MoveNext();
            }

            done += step.Length;
            _place = Advance(pointer, place, step, walk.NextAddress, isWrite, goesOn: done < data.Length, ref why);
        }
    }

    private IncrementMode ModeAt(PointerLayout pointer, Place place) =>
        place.ModeValue is { } value && !IsIncrementOff() ? pointer.FindMode(value) ?? pointer.Modes[0] : Still;

    private bool IsIncrementOff() => _map.IncrementEnable is var (register, mask) && (content.Get(register, mask) & mask) == 0;

    /// <summary>A driver that sends bursts has most likely turned it on.</summary>
    private string? IncrementGuess() =>
        _map.IncrementEnable is var (register, mask) && content.Get(register, mask) is null
            ? $"the recording has not shown {register.Symbol}, so auto-increment is taken to be on"
            : null;

    private bool FindPage(int address, bool isWrite, ref string why, out int? page)
    {
        page = KnownPage;
        if (page is not null || _map.PageSelector is not { } selector || _map.At(address, isWrite) is not null)
        {
            return true;
        }

        page = selector.Register.ResetValue is { } reset ? selector.PageIn(reset) : null;
        if (page is null)
        {
            why = $"at 0x{address:X2} of a page that is not known";
            findings.Add(new Note("the recording has not shown which page is selected; --page says so"));
        }

        findings.Guess(
            page is null
                ? null
                : $"the recording has not shown which page is selected, so it is taken to be {page}, as after a reset; --page sets another"
        );
        return page is not null;
    }

    private void GiveUp(byte[] rest, bool isWrite, string why)
    {
        findings.Add(new Unnamed(Reading.OperationOf(isWrite), rest, why));
        if (why == Unknown)
        {
            findings.Add(new Note("these bytes have no name, because the recording does not show where the pointer is"));
        }

        if (isWrite)
        {
            content.Clear(isReset: false);
        }

        _place = null;
    }

    private void Take(BurstStep step, byte[] bytes, bool isWrite, int? page, bool isFirst)
    {
        if (step.Register is { } register && (isWrite || register.CanRead))
        {
            _access.Take(chip[register], step.Address - register.Address, bytes, isWrite);
        }
        else
        {
            findings.Add(new Unnamed(Reading.OperationOf(isWrite), bytes, $"at 0x{step.Address:X2}"));
        }

        // Drivers read across the gaps in a map on purpose.
        findings.Fault(
            step.Register is null && !isWrite && !isFirst ? null : TransferRules.AccessFault(step.Register, step.Address, page, isWrite)
        );
        findings.Fault(step.Register is { IsPort: true } && !isFirst ? $"this burst runs into {step.Register}, which is a port" : null);
    }

    /// <summary>Where the pointer is after a step, or null, with a reason, if the schema does not say.</summary>
    private Place? Advance(PointerLayout pointer, Place place, BurstStep step, int next, bool isWrite, bool goesOn, ref string why)
    {
        IncrementMode mode = ModeAt(pointer, place);
        string Last() => step.Register?.ToString() ?? $"0x{step.Address:X2}";
        if (place.ModeValue is null)
        {
            why = "the mode does not say where these go";
            return null;
        }

        if (mode.Counts && next == 0 && (step.Register?.LastAddress ?? step.Address) == pointer.Top && step.Register?.IsPort != true)
        {
            bool wraps = pointer.Style == IncrementStyle.Modes;
            findings.Fault(
                goesOn && isWrite
                    ? $"this burst runs past {Last()}{(wraps ? $" and wraps to {_map.At(0, writing: true)?.ToString() ?? "0x00"}" : ", the last register")}"
                    : null
            );
            why = "past the last register";
            return wraps ? place with { Address = next } : null;
        }

        if (goesOn && !mode.Counts && pointer.Length > 0)
        {
            findings.Add(new Note($"the pointer does not move on from {Last()}, so the further bytes meet it too"));
        }

        return place with
        {
            Address = next,
            Guess = place.Guess ?? IncrementGuess(),
        };
    }

    /// <summary>Where the pointer is, the bits of its mode unless that is undefined, and the guess that this rests on, if any.</summary>
    private sealed record Place(int Address, int? ModeValue)
    {
        public string? Guess { get; init; }
    }
}
