using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>
/// Checks the keys that <c>i2c</c> and <c>spi</c> share: first what registers depend on, and in <see cref="Complete"/> what refers to them.
/// </summary>
internal sealed class BusChecker
{
    private static readonly Keywords<bool> AddressUnits = new((false, ["byte"]), (true, ["register"]));

    private readonly PatternChecker? _pattern;
    private readonly PatternsModel? _patterns;
    private readonly ChecksumChecker _checksum;
    private readonly Reporter _reporter;
    private readonly (Node? Node, int Addresses) _writePage;
    private readonly TimeSpan _writeDelay;

    /// <param name="reporter">Takes the problems.</param>
    /// <param name="name">The section's key.</param>
    /// <param name="section">The section, if there is one.</param>
    /// <param name="defaults">The section whose byte order, address unit, auto-increment and rules for writes hold unless this one has its own.</param>
    /// <param name="failed">Whether it is there but unreadable. Registers are then given the benefit of the doubt.</param>
    public BusChecker(Reporter reporter, string name, Section? section, Section? defaults, bool failed)
    {
        (_reporter, Name, _checksum) = (reporter, name, new ChecksumChecker(reporter, section, isOnSpi: name == "spi"));
        Section? Giving(string key) => section?[key] is null && defaults?[key] is not null ? defaults : section;
        bool Failed(string key, object? result) => failed || Giving(key)?.Failed(key, result) == true;

        PointerBitsNode = section?["pointerBits"];
        if (section?["pointer"] is { } pointer)
        {
            _pattern = new PatternChecker(reporter, section, isSpi: name == "spi");
            _patterns = _pattern.Check();
            if (PointerBitsNode is not null)
            {
                reporter.Report(
                    reporter.Later(pointer, PointerBitsNode),
                    Catalog.Contradiction,
                    "a 'pointer' says its own width; remove 'pointerBits', or set it to null"
                );
            }
        }

        decimal? bits = PointerBitsNode is { } node ? reporter.Number(node, "'pointerBits'") : null;
        if (bits is not (null or (>= 1 and <= 8) or 16))
        {
            reporter.Report(PointerBitsNode!, Catalog.BadValue, $"'pointerBits' is 1 to 8, or 16, and not {bits}");
            bits = null;
        }

        bool? perRegister = Giving("addressUnit")?.Keyword("addressUnit", AddressUnits),
            littleEndian = Giving("byteOrder")?.Keyword("byteOrder", Scalars.ByteOrders);
        PointerBits = Failed("pointerBits", bits) || _pattern is not null || name == "spi" ? null : (int)(bits ?? 8);
        KnowsAddressUnit = !Failed("addressUnit", perRegister);
        AddressPerRegister = perRegister == true || HasNoPointer;
        IsLittleEndian = Failed("byteOrder", littleEndian) ? false : littleEndian;
        Increment = new IncrementChecker(reporter, Giving("autoIncrement"), PointerBits, DefaultStyle, section?["pointer"]);
        _writePage = (Giving("writePage")?["writePage"], Giving("writePage")?.Integer("writePage", 1, 1 << 16) ?? 0);
        _writeDelay = reporter.Time(Giving("writeDelay")?["writeDelay"], "'writeDelay'") ?? TimeSpan.Zero;
    }

    public string Name { get; }

    /// <summary>Null if only the format's own limit is known.</summary>
    public int? PointerBits { get; }

    public Node? PointerBitsNode { get; }

    public bool HasNoPointer => _patterns?.Read.Length == 0;

    public bool KnowsAddressUnit { get; }

    public bool AddressPerRegister { get; }

    public bool? IsLittleEndian { get; }

    public IncrementChecker Increment { get; }

    /// <summary>An <c>m</c> in the pointer makes it count.</summary>
    private IncrementStyle DefaultStyle =>
        _patterns?.Read.Contains('m') != true ? IncrementStyle.None
        : _patterns.Write.Contains('m') ? IncrementStyle.Always
        : IncrementStyle.Reads;

    public BusModel Complete(RegisterSet registers)
    {
        if (_patterns is not null)
        {
            _pattern!.CheckRegisters(_patterns, registers, AddressPerRegister);
        }

        IncrementModel increment = Increment.Complete(registers);
        PatternsModel? patterns = registers.Models.Count == 0 ? new("", "") : _patterns;
        if (_writePage.Addresses > 0 && increment.Style == IncrementStyle.Modes)
        {
            _reporter.Report(
                _writePage.Node!,
                Catalog.Contradiction,
                "the modes of 'autoIncrement' already say where a write wraps; remove 'writePage'"
            );
        }

        CheckResets(registers, increment.Style);
        return new BusModel(patterns, PointerBits ?? 8, AddressPerRegister, increment, _checksum.CheckOfBus(registers, increment.Style))
        {
            WritePage = _writePage.Addresses,
            WriteDelay = _writeDelay,
        };
    }

    /// <summary>The rest of a register that goes in several transfers would reach a chip that is resetting.</summary>
    private void CheckResets(RegisterSet registers, IncrementStyle style)
    {
        PointerFormat format = new("", "", AddressPerRegister, style) { WritePage = _writePage.Addresses };
        foreach (RegisterModel register in registers.Models.Where(register => register.Fields.Any(field => field.Resets)))
        {
            if (
                Enumerable
                    .Range(0, register.Elements)
                    .Any(element => format.RoomAt(register.AddressOf(element), register.Span) < register.Span)
            )
            {
                _reporter.Report(
                    registers.SectionOf(register).Owner,
                    Catalog.Contradiction,
                    $"{Problem.Quote(register.Key)} is written in several transfers, so none of its fields can have 'resets'; make that byte a register of its own"
                );
            }
        }
    }
}
