using Registers.CompilerServices;

namespace Registers;

/// <summary>
/// The register pointer: the bytes that open a transfer, and how it moves from there.
/// A chip without modes is given an unnamed one that stays and, if it can count, one that spans its map.
/// </summary>
internal sealed class PointerLayout
{
    private readonly int _bits;
    private readonly int _modeShift;
    private readonly PointerLayout _inWrites;

    public PointerLayout(
        int bits,
        bool addressPerRegister,
        IncrementStyle style,
        int modeShift,
        int modeWidth,
        IEnumerable<IncrementMode> modes,
        int lastAddress
    )
    {
        (_bits, AddressPerRegister, Style, _modeShift, ModeWidth) = (bits, addressPerRegister, style, modeShift, modeWidth);
        IncrementMode stay = new("", 0),
            count = new("", 0, 0, lastAddress);
        Modes = style switch
        {
            IncrementStyle.Modes => [.. modes],
            IncrementStyle.None or IncrementStyle.Never => [stay],
            IncrementStyle.Always or IncrementStyle.Reads => [count],
            _ => [count, stay],
        };
        Length = bits > 8 ? 2 : 1;
        Stay = Modes.FirstOrDefault(mode => !mode.Counts);
        Top = Modes.Max(mode => mode.Last);
        _inWrites = style == IncrementStyle.Reads ? new(bits, addressPerRegister, IncrementStyle.None, 0, 0, [], lastAddress) : this;
    }

    public IncrementStyle Style { get; }

    public bool AddressPerRegister { get; }

    public int ModeWidth { get; }

    public IncrementMode[] Modes { get; }

    public IncrementMode? Stay { get; }

    /// <summary>The highest address that any mode counts to, or -1.</summary>
    public int Top { get; }

    /// <summary>The pointer's length on the wire, in bytes.</summary>
    public int Length { get; }

    /// <summary>Whether each byte of a wide register takes a transfer.</summary>
    public bool SplitsRegisters => Style == IncrementStyle.Never && !AddressPerRegister;

    public string ModeNames =>
        Modes.Length == 1
            ? Modes[0].Name
            : $"{string.Join(", ", Modes.Take(Modes.Length - 1).Select(mode => mode.Name))} or {Modes[^1].Name}";

    /// <summary>How the pointer moves in one direction. This object itself describes reads.</summary>
    public PointerLayout For(bool writing) => writing ? _inWrites : this;

    public int Encode(IncrementMode mode, int address) => (mode.Value << _modeShift) | address;

    public int AddressIn(int pointer) => pointer & ((1 << _bits) - 1);

    public int ModeIn(int pointer) => (pointer >> _modeShift) & ((1 << ModeWidth) - 1);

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

    public bool CanStart(IncrementMode mode, int address) => !mode.Counts || address <= Top;

    public int Next(IncrementMode mode, int address) =>
        address == mode.Last ? mode.First
        : address == Top ? 0
        : address + 1;

    /// <summary>A mode's value in binary, as datasheets print it.</summary>
    public string ModeBits(long value) => Convert.ToString(value, 2).PadLeft(ModeWidth, '0');
}
