using Registers.CompilerServices;

namespace Registers;

/// <summary>How a chip is addressed on one bus.</summary>
/// <param name="Read">The letters of the pointer that opens a read.</param>
/// <param name="Write">Those for a write.</param>
/// <param name="AddressPerRegister">Whether a wide register takes one address, and not one for each byte.</param>
/// <param name="Style">How the pointer moves.</param>
internal sealed record PointerFormat(string Read, string Write, bool AddressPerRegister, IncrementStyle Style)
{
    /// <summary>A write wraps at each multiple of so many addresses. 0 if it does not.</summary>
    public int WritePage { get; init; }

    /// <summary>Whether each byte of a wide register takes a transfer.</summary>
    public bool SplitsRegisters => Style == IncrementStyle.Never && !AddressPerRegister;

    /// <summary>How many of so many bytes, from an address on, one transfer can carry.</summary>
    public int RoomAt(int address, int length) =>
        SplitsRegisters ? 1
        : WritePage > 0 && !AddressPerRegister ? Math.Min(length, WritePage - (address % WritePage))
        : length;
}

/// <summary>What the bytes that open a transfer say.</summary>
/// <param name="Address">Where the transfer starts.</param>
/// <param name="Mode">How the pointer moves, or null if <paramref name="ModeValue"/> is reserved.</param>
/// <param name="ModeValue">The mode's bits.</param>
/// <param name="Pins">The address pins of the SPI chip that is meant.</param>
/// <param name="IsWellFormed">Whether the fixed bits are as the pattern has them.</param>
internal readonly record struct PointerValue(int Address, IncrementMode? Mode, int ModeValue, int Pins, bool IsWellFormed);

/// <summary>
/// The register pointer in one direction: the bytes that open a transfer, and how it moves from there.
/// A chip without modes is given an unnamed one that stays and, if it can count, one that spans its map.
/// </summary>
internal sealed class PointerLayout
{
    private readonly PointerFormat _format;
    private readonly PointerLayout _inWrites;

    /// <summary>The high bits of every address, for which the pattern has no place.</summary>
    private readonly int _dropped;

    /// <summary>Describes reads. <see cref="For"/> gives the layout of writes.</summary>
    public PointerLayout(PointerFormat format, IReadOnlyList<IncrementMode> modes, int lastAddress)
        : this(format, modes, lastAddress, writePage: 0) { }

    private PointerLayout(PointerFormat format, IReadOnlyList<IncrementMode> modes, int lastAddress, int writePage)
    {
        _format = format with { WritePage = writePage };
        (Pattern, AddressPerRegister, Style) = (new PointerPattern(format.Read), format.AddressPerRegister, format.Style);
        IncrementMode stay = IncrementMode.Still,
            count = new("", Pattern.HasManyBit ? 1 : 0, 0, lastAddress);
        Modes = Style switch
        {
            IncrementStyle.Modes => [.. modes],
            IncrementStyle.Enable => [count, stay],
            _ when Pattern.HasManyBit => [count, stay],
            IncrementStyle.Always or IncrementStyle.Reads => [count],
            _ => [stay],
        };
        Length = Pattern.Length;
        Stay = Modes.FirstOrDefault(mode => !mode.Counts);
        Top = Modes.Max(mode => mode.Last);
        JoinsRegisters = Style is not (IncrementStyle.None or IncrementStyle.Never);
        _dropped = Pattern.Address.Width < 16 ? lastAddress >> Pattern.Address.Width << Pattern.Address.Width : 0;

        PointerFormat inWrites = format with { Read = format.Write, Style = Style == IncrementStyle.Reads ? IncrementStyle.None : Style };
        _inWrites = inWrites == format && writePage == format.WritePage ? this : new(inWrites, modes, lastAddress, format.WritePage);
    }

    public PointerPattern Pattern { get; }

    public IncrementStyle Style { get; }

    public bool AddressPerRegister { get; }

    /// <summary>The pointer wraps at each multiple of so many addresses. 0 if it does not, as in any read.</summary>
    public int WritePage => _format.WritePage;

    public IncrementMode[] Modes { get; }

    public IncrementMode? Stay { get; }

    /// <summary>The highest address that any mode counts to, or -1.</summary>
    public int Top { get; }

    /// <summary>Whether it is known to go on at 0 from there: a mode says so, or the pointer has no more bits.</summary>
    public bool WrapsAtTop => Style == IncrementStyle.Modes || (Length > 0 && Top + 1L == 1L << Pattern.Address.Width);

    /// <summary>The pointer's length on the wire, in bytes.</summary>
    public int Length { get; }

    /// <summary>Whether a transfer may go on from one register to the next.</summary>
    public bool JoinsRegisters { get; }

    /// <inheritdoc cref="PointerFormat.SplitsRegisters"/>
    public bool SplitsRegisters => _format.SplitsRegisters;

    /// <summary>Whether a pointer that stays still passes over all of a wide register, as it must if nothing else reaches that.</summary>
    public bool StaysByRegister => Style is not (IncrementStyle.Enable or IncrementStyle.Never) && !Pattern.HasManyBit;

    public string ModeNames =>
        Modes.Length == 1
            ? Modes[0].Name
            : $"{string.Join(", ", Modes.Take(Modes.Length - 1).Select(mode => mode.Name))} or {Modes[^1].Name}";

    public PointerLayout For(bool writing) => writing ? _inWrites : this;

    public ulong Encode(IncrementMode mode, int address, int pins = 0) =>
        Pattern.Ones | Pattern.Mode.Put(mode.Value) | Pattern.Address.Put(address) | Pattern.Pins.Put(pins);

    public PointerValue Decode(ulong pointer)
    {
        int mode = (int)Pattern.Mode.Take(pointer),
            address = (int)Math.Min(Pattern.Address.Take(pointer), int.MaxValue) | _dropped;
        return new(address, FindMode(mode), mode, (int)Pattern.Pins.Take(pointer), (pointer & Pattern.Fixed) == Pattern.Ones);
    }

    /// <summary>The mode with this value, or null if the value is reserved.</summary>
    public IncrementMode? FindMode(long value)
    {
        foreach (IncrementMode mode in Modes)
        {
            if (mode.Value == value)
            {
                return mode;
            }
        }

        return null;
    }

    /// <summary>The mode for a transfer from one address up to another, with no wrap between.</summary>
    public IncrementMode ModeFor(int first, int last) =>
        Stay is { } stay && (first == last || last > Top || SplitsRegisters) ? stay : NarrowestMode(first, last);

    public bool CanStart(IncrementMode mode, int address) => !mode.Counts || address <= Top;

    public bool EndsWritePage(int address) => WritePage > 0 && address % WritePage == WritePage - 1;

    /// <summary>Whether a transfer can get from one address up to another without leaving its write page.</summary>
    public bool SharesWritePage(int first, int last) => WritePage == 0 || first / WritePage == last / WritePage;

    /// <inheritdoc cref="PointerFormat.RoomAt"/>
    public int RoomAt(int address, int length) => _format.RoomAt(address, length);

    public int Next(IncrementMode mode, int address) =>
        EndsWritePage(address) ? address + 1 - WritePage
        : address == mode.Last ? mode.First
        : address == Top ? 0
        : address + 1;

    /// <summary>A mode's value in binary, as datasheets print it.</summary>
    public string ModeBits(long value) => Convert.ToString(value, 2).PadLeft(Pattern.Mode.Width, '0');

    /// <summary>Of the modes that get there, the narrowest is the one that the datasheet means for these registers.</summary>
    private IncrementMode NarrowestMode(int first, int last)
    {
        IncrementMode? best = null;
        foreach (IncrementMode mode in Modes)
        {
            if (mode.Last >= last && (best is null || Rank(mode) < Rank(best)))
            {
                best = mode;
            }
        }

        return best!;

        int Rank(IncrementMode mode) => mode.First <= first ? mode.Last - mode.First : int.MaxValue;
    }
}
