using Registers.Tool.Chips;
using Registers.Tool.Output;
using Registers.Tool.Recordings;

namespace Registers.Tool.Decoding;

/// <summary>Finds a chip's registers in a table of i2cdump, whose cells go by the pointer byte that was sent and not by address.</summary>
internal sealed class DumpDecoder(ChipSchema chip, Dump dump, int? givenPage)
{
    private readonly RegisterMap _map = chip.Map;

    private bool AlwaysCounts =>
        _map is { IncrementEnable: null, ReadPointer: { Stay: null, JoinsRegisters: true, AddressPerRegister: false } };

    /// <exception cref="ToolException">i2cdump cannot read such a chip.</exception>
    public Finding[] Decode()
    {
        if (_map.IsSpi || _map.ReadPointer.Length != 1 || chip.Registers.Length == 0)
        {
            throw new ToolException($"i2cdump reads registers with a pointer of one byte, which the {chip} does not have. Use regs dump.");
        }

        if (dump.Cells.Any(cell => cell is []) && !dump.Cells.Any(cell => cell is [_, ..]))
        {
            return [new Fault("every read of this dump failed, so nothing answers at its address")];
        }

        int? page = Page();
        var findings = new TransferFindings(table =>
            _map.All[table.Register] is var setting && (setting.Page ?? page) == page && (table.Mask & setting.Shape.Unseen) == 0
                ? RawOf(setting)
                : null
        );
        findings.Guess(
            dump.Command is { SetsEachPointer: false } && !AlwaysCounts
                ? $"in this mode i2cdump relies on the chip to count on, which the {chip} may not have done; leave the mode out"
                : null
        );
        if (_map.PageSelector is not null && page is null)
        {
            findings.Add(
                new Note("the dump does not show which page was selected, so only the registers on every page are named; --page says which")
            );
        }

        var describer = new Describer(chip, findings);
        var missing = new List<NamedRegister>();
        foreach (
            NamedRegister register in chip
                .Registers.Where(register => register.Info.CanRead && (register.Info.Page ?? page) == page)
                .OrderBy(register => register.Info.Address)
        )
        {
            byte[]? bytes = BytesOf(register.Info);
            if (bytes is null)
            {
                missing.Add(register);
            }
            else
            {
                Add(findings, describer, register, bytes);
            }
        }

        if (missing is [var first, ..])
        {
            findings.Add(
                new Note(
                    $"the dump does not have {(missing.Count > 4 ? $"{missing.Count} registers from {first} to {missing[^1]}" : string.Join(", ", missing))}"
                )
            );
        }

        return findings.Take();
    }

    private void Add(TransferFindings findings, Describer describer, NamedRegister register, byte[] bytes)
    {
        RegisterShape shape = register.Info.Shape;
        if (bytes.Length == 0)
        {
            findings.Fault($"the read of {register.Info} failed");
        }
        else if (bytes.Length < shape.Length)
        {
            findings.Add(Reading.OfPart(register, isWrite: false, first: 0, bytes));
            findings.Add(
                new Note(
                    _map.ReadPointer.AddressPerRegister && bytes.Length == 1
                        ? "this dump has only the first byte of a wide register; mode w of i2cdump reads two"
                        : "this dump has only a part of a wide register"
                )
            );
        }
        else if (shape.IsBytes)
        {
            findings.Add(Reading.Of(register, isWrite: false, bytes[..shape.Length]));
        }
        else
        {
            describer.AddAgainstReset(register, shape.Deserialize(bytes));
        }
    }

    private int? Page() =>
        _map.PageSelector is not { } selector ? null
        : RawOf(selector.Register) is { } raw ? selector.PageIn(raw)
        : givenPage;

    /// <summary>Null unless the dump has all of the register.</summary>
    private ulong? RawOf(RegisterInfo register) =>
        register.CanRead && BytesOf(register) is { } bytes && bytes.Length >= register.Shape.Length
            ? register.Shape.Deserialize(bytes)
            : null;

    /// <summary>The register's first bytes, as far as the dump has them. Empty if the read failed, and null if it was not tried.</summary>
    private byte[]? BytesOf(RegisterInfo register)
    {
        byte[]? first = CellAt(register.Address);
        if (first is null or [] || _map.ReadPointer.AddressPerRegister)
        {
            return first;
        }

        // A word was read in one transfer, so the chip cannot have changed between its bytes.
        return
            first.Length == register.Shape.Length
            && !_map.ReadPointer.SplitsRegisters
            && _map.IncrementEnable is null
            && !_map.ReadPointer.Pattern.HasManyBit
            ? first
            :
            [
                .. Enumerable
                    .Range(register.Address, register.Shape.Length)
                    .Select(CellAt)
                    .TakeWhile(cell => cell is [_, ..])
                    .Select(cell => cell![0]),
            ];
    }

    /// <summary>In mode W an odd cell is the second byte of a word, which comes from the next address only if the chip counts on.</summary>
    private byte[]? CellOf(byte pointer) =>
        dump.Command?.ReadsEvenWords != true || AlwaysCounts ? dump.Cells[pointer]
        : pointer % 2 == 1 || dump.Cells[pointer] is not { } first ? null
        : [.. first, .. dump.Cells[pointer + 1] ?? []];

    /// <summary>Any mode that may start at an address reads it.</summary>
    private byte[]? CellAt(int address) =>
        _map
            .ReadPointer.Modes.Where(mode => _map.ReadPointer.CanStart(mode, address))
            .OrderBy(mode => mode.Counts)
            .Select(mode => CellOf((byte)_map.ReadPointer.Encode(mode, address)))
            .FirstOrDefault(cell => cell is not null);
}
