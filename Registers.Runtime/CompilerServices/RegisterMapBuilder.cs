using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>Takes a checked schema from generated code. Not meant to be called by hand.</summary>
/// <param name="chip">The part number.</param>
/// <param name="pointerBits">The width of the register pointer.</param>
/// <param name="addressPerRegister">Whether a wide register takes one address, and not one for each byte.</param>
/// <param name="increment">How the pointer moves.</param>
/// <param name="modeShift">The lowest bit of the mode in the pointer byte.</param>
/// <param name="modeWidth">The number of mode bits.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class RegisterMapBuilder(
    string chip,
    int pointerBits = 8,
    bool addressPerRegister = false,
    IncrementStyle increment = IncrementStyle.None,
    int modeShift = 0,
    int modeWidth = 0
)
{
    private const string ModesEnum = "AutoIncrement";

    private readonly MapDraft _draft = new(
        chip,
        new BusRules(PlainPointer(PointerPattern.Plain(pointerBits, modeShift, modeWidth), addressPerRegister, increment))
    );
    private readonly Dictionary<string, NamedValues> _enums = [];
    private BitField? _lastField;

    private RegisterShape Last => _draft.Shapes[^1];

    private BusRules Bus => _draft.Spi ?? _draft.I2c!;

    /// <summary>Sets the I2C address for each setting of the pins.</summary>
    public void Addresses(params int[] addresses) => _draft.WiredAddresses = addresses;

    /// <summary>Adds an auto-increment mode. Without a range, the pointer stays.</summary>
    public void Mode(string name, int value, int first = -1, int last = -1)
    {
        Bus.Modes.Add(new IncrementMode(name, value, first, last));
        EnumMember(ModesEnum, name, (ulong)value);
    }

    /// <summary>Names the bit that turns auto-increment on.</summary>
    public void IncrementEnable(string register, int bit) => Bus.Enable = (register, bit);

    /// <summary>Gives the I2C pointer as patterns, in place of a plain address.</summary>
    public void PointerPatterns(string read, string write) => Bus.Pointer = Bus.Pointer with { Read = read, Write = write };

    /// <summary>Has a read follow its pointer after a STOP, and after a time if one is given.</summary>
    public void StopBeforeRead(long delayTicks = 0) => (Bus.TakesRepeatedStart, Bus.ReadDelay) = (false, TimeSpan.FromTicks(delayTicks));

    /// <summary>Adds SPI. A later <see cref="IncrementEnable"/> is for that bus.</summary>
    public void Spi(string read, string write, int[] modes, int frequency, bool isAddressPerRegister, IncrementStyle style, bool isOnlyBus)
    {
        _draft.Spi = new BusRules(new PointerFormat(read, write, isAddressPerRegister, style)) { Spi = new SpiRules(modes, frequency) };
        _draft.I2c = isOnlyBus ? null : _draft.I2c;
    }

    /// <summary>Gives the data of the bus or the command added last a CRC-8 after every so many bytes, or with 0 at their end.</summary>
    public void Checksum(byte polynomial, byte initial, int every) => SetChecksum(new(ChecksumKind.Data, polynomial, initial, every));

    /// <summary>Gives the bus or the command added last SMBus packet error checking.</summary>
    public void Pec() => SetChecksum(Registers.Checksum.Pec);

    /// <summary>Says that no write on the bus added last may cross a multiple of so many addresses.</summary>
    public void WritePage(int addresses) => Bus.Pointer = Bus.Pointer with { WritePage = addresses };

    /// <summary>Has the chip left alone after each write of data on the bus added last.</summary>
    public void WriteDelay(long ticks) => Bus.WriteDelay = TimeSpan.FromTicks(ticks);

    /// <summary>Names bits that tell this kind of chip from others, and what they may be.</summary>
    public void Identity(string key, string register, int shift, int width, params ulong[] values) =>
        _draft.Identity.Add(new IdentityRule(register, new BitField(key, key, shift, width, Access.ReadOnly), values));

    /// <summary>Names the bits that select a page.</summary>
    public void PageSelector(string register, int shift, int width) => _draft.PageSelector = (register, shift, width);

    /// <summary>Adds a group address.</summary>
    public void Group(string name, string register, string enableRegister, int enableBit) =>
        _draft.Groups.Add((name, register, enableRegister, enableBit));

    /// <summary>Sets the software reset message.</summary>
    public void SoftwareReset(int address, params byte[] bytes) => _draft.Reset = new SoftwareReset(address, bytes);

    /// <summary>Adds a member to an enum.</summary>
    public void EnumMember(string type, string name, ulong value)
    {
        _enums.TryAdd(type, new NamedValues { AreModes = type == ModesEnum });
        _enums[type].Add(name, value);
    }

    /// <summary>Adds a register, or with a count an array of them.</summary>
    public void Register(
        string key,
        string name,
        int address,
        int size = 8,
        Access access = Access.ReadWrite,
        ulong reset = 0,
        bool resetIsKnown = true,
        int count = 0,
        int stride = 0,
        bool littleEndian = false,
        bool isSigned = false,
        bool isVolatile = false
    ) =>
        _draft.Shapes.Add(
            new RegisterShape(key, name, size, access)
            {
                Index = _draft.Shapes.Count,
                Address = address,
                Count = count,
                Stride = stride,
                Reset = resetIsKnown ? reset : null,
                IsLittleEndian = littleEndian,
                IsSigned = isSigned,
                IsVolatile = isVolatile,
            }
        );

    /// <summary>Adds a field to the register added last, or once there are layouts to the member added last.</summary>
    public void Field(
        string key,
        string name,
        int shift,
        int width,
        Access access = Access.ReadWrite,
        string? type = null,
        bool isSigned = false,
        bool isVolatile = false,
        ulong settleValue = 0,
        long settleTicks = 0
    )
    {
        var field = new BitField(key, name, shift, width, access) { IsSigned = isSigned, Values = type is null ? null : _enums[type] };
        _lastField = field;
        Settle(settleValue, settleTicks);
        if (_draft.Layouts.Count > 0)
        {
            LastMember.Fields.Add(field);
            return;
        }

        Last.Fields.Add(field);
        Last.Roles.Add(field.Mask, access, isVolatile);
    }

    /// <summary>Has the chip left alone after the field added last changes to a value.</summary>
    public void Settle(ulong value, long ticks) => _lastField!.AddSettleTime(value, TimeSpan.FromTicks(ticks));

    /// <summary>Gives the field added last one value in every write.</summary>
    public void Constant(ulong value)
    {
        _lastField!.IsConstant = true;
        if (_draft.Layouts.Count == 0)
        {
            Last.Roles.AddConstant(_lastField.Mask, value << _lastField.Shift);
        }
    }

    /// <summary>Says that setting the field added last resets the chip.</summary>
    public void ResetsChip() => Last.Resetting |= _lastField!.Mask;

    /// <summary>Gives the field added last a unit or an encoding.</summary>
    public void FieldFormat(NumberFormat format) => _lastField!.Format = format;

    /// <summary>Gives the register added last, which has no fields, a unit or an encoding.</summary>
    public void RegisterFormat(NumberFormat format) =>
        Last.Whole = new BitField(Last.Key, Last.Name, 0, Last.Size, Last.Access) { Format = format };

    /// <summary>Gives each element of the array added last its own reset value.</summary>
    public void Resets(params ulong[] values) => Last.Resets = values;

    /// <summary>Says that nothing may be assumed of the register added last after a reset.</summary>
    public void UnknownReset() => Last.IsResetUnknown = true;

    /// <summary>Says that the value struct of the register added last treats the bits that no field names as flags or pulses.</summary>
    public void SetsUnnamedBits() => Last.SetsUnnamedBits = true;

    /// <summary>Makes the register added last a port.</summary>
    public void Port() => Last.IsPort = true;

    /// <summary>Gives the port added last frames of so many bytes.</summary>
    public void FrameLength(int length) => Last.FrameLength = length;

    /// <summary>Says that the value struct of the register added last has twice the bits, for fields that differ when read and written.</summary>
    public void KeepBothSides() => Last.KeepBothSides();

    /// <summary>Puts the register added last on a page.</summary>
    public void Page(int page) => Last.Page = page;

    /// <summary>Says that the bytes of the register added last go in the other order over SPI than over I2C.</summary>
    public void ReverseOnSpi() => Last.IsReversedOnSpi = true;

    /// <summary>Has the register added last go ahead of these: in writes, or if it is read-only in reads.</summary>
    public void Before(params string[] registers) => _draft.Orders.AddRange(registers.Select(later => (Last.Key, later, false)));

    /// <summary>Has the register added last take a write only while a field has a value.</summary>
    public void WriteWhile(string register, string field, ulong value) => _draft.Conditions.Add((Last.Key, register, field, value));

    /// <summary>Has a write of the register added last count from the next write of another.</summary>
    public void LatchedBy(string register) => _draft.Orders.Add((Last.Key, register, true));

    /// <summary>Makes the map.</summary>
    public RegisterMap Build() => new(_draft);

    private static PointerFormat PlainPointer(string letters, bool addressPerRegister, IncrementStyle style) =>
        new(letters, letters, addressPerRegister, style);
}
