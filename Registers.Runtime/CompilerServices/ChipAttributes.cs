using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>Tells the analyzers how a generated chip is addressed.</summary>
[AttributeUsage(AttributeTargets.Class)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ChipAttribute(string name) : Attribute
{
    /// <summary>The part number.</summary>
    public string Name => name;

    /// <summary>The width of the register pointer.</summary>
    public int PointerBits { get; set; } = 8;

    /// <summary>The letters of the pointer that opens a read, if it is a pattern.</summary>
    public string? ReadPointer { get; set; }

    /// <summary>The letters of the pointer that opens a write, if it is a pattern.</summary>
    public string? WritePointer { get; set; }

    /// <summary>Whether the chip also has SPI, while this attribute describes its I2C.</summary>
    public bool HasBothBuses { get; set; }

    /// <summary>Whether a message can be more than a pointer and data, because the chip has commands or checksums.</summary>
    public bool HasOtherMessages { get; set; }

    /// <summary>Whether a wide register takes one address.</summary>
    public bool AddressPerRegister { get; set; }

    /// <summary>How the pointer moves.</summary>
    public IncrementStyle Increment { get; set; }

    /// <summary>A write wraps at each multiple of so many addresses. 0 if it does not.</summary>
    public int WritePage { get; set; }

    /// <summary>The lowest bit of the mode in the pointer byte.</summary>
    public int ModeShift { get; set; }

    /// <summary>The number of mode bits.</summary>
    public int ModeWidth { get; set; }

    /// <summary>The I2C address for each setting of the pins. Empty allows any.</summary>
    public int[] Addresses { get; set; } = [];

    /// <summary>The addresses of the groups that are enabled at reset.</summary>
    public int[] GroupAddresses { get; set; } = [];

    /// <summary>The software reset's address, or -1.</summary>
    public int ResetAddress { get; set; } = -1;
}

/// <summary>Tells the analyzers how a generated chip is addressed on SPI.</summary>
[AttributeUsage(AttributeTargets.Class)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SpiAttribute(string readPointer, string writePointer) : Attribute
{
    /// <summary>The letters of the pointer that opens a read.</summary>
    public string ReadPointer => readPointer;

    /// <summary>The letters of the pointer that opens a write.</summary>
    public string WritePointer => writePointer;

    /// <inheritdoc cref="ChipAttribute.HasOtherMessages"/>
    public bool HasOtherMessages { get; set; }

    /// <inheritdoc cref="ChipAttribute.AddressPerRegister"/>
    public bool AddressPerRegister { get; set; }

    /// <inheritdoc cref="ChipAttribute.WritePage"/>
    public int WritePage { get; set; }

    /// <inheritdoc cref="ChipAttribute.Increment"/>
    public IncrementStyle Increment { get; set; }
}

/// <summary>Tells the analyzers which register holds a group's address.</summary>
[AttributeUsage(AttributeTargets.Property)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GroupAttribute(string register) : Attribute
{
    /// <summary>The name of its handle.</summary>
    public string Register => register;
}

/// <summary>Tells the analyzers what a number with a scale or an encoding can be set to.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RangeAttribute(string name, double lowest, double highest, double step, string unit) : Attribute
{
    /// <summary>What messages call it.</summary>
    public string Name => name;

    /// <summary>The least value.</summary>
    public double Lowest => lowest;

    /// <summary>The greatest value.</summary>
    public double Highest => highest;

    /// <summary>The distance between two neighbouring values.</summary>
    public double Step => step;

    /// <summary>The unit, which may be empty.</summary>
    public string Unit => unit;
}

/// <summary>Tells the analyzers the range of an auto-increment mode that counts.</summary>
[AttributeUsage(AttributeTargets.Field)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModeAttribute(int first, int last) : Attribute
{
    /// <summary>The address that the pointer wraps to.</summary>
    public int First => first;

    /// <summary>The address that the pointer wraps after.</summary>
    public int Last => last;
}

/// <summary>Tells the analyzers about the register behind a handle.</summary>
[AttributeUsage(AttributeTargets.Property)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RegisterAttribute(string key, int address) : Attribute
{
    /// <summary>The datasheet's symbol.</summary>
    public string Key => key;

    /// <summary>The address, or that of an array's first element.</summary>
    public int Address => address;

    /// <summary>The number of bits.</summary>
    public int Size { get; set; } = 8;

    /// <summary>The number of elements, or 0 for a register that is no array.</summary>
    public int Count { get; set; }

    /// <summary>The distance between the addresses of two elements.</summary>
    public int Stride { get; set; }

    /// <summary>Whether the low byte is sent first.</summary>
    public bool LittleEndian { get; set; }

    /// <summary>Whether its bytes go in the other order over SPI than over I2C.</summary>
    public bool IsReversedOnSpi { get; set; }

    /// <summary>Its page, or -1 if it is on every page.</summary>
    public int Page { get; set; } = -1;

    /// <summary>The bits of it that select the page.</summary>
    public ulong PageBits { get; set; }

    /// <summary>Whether the register can be read.</summary>
    public bool CanRead { get; set; } = true;

    /// <summary>Whether the register can be written.</summary>
    public bool CanWrite { get; set; } = true;

    /// <summary>Whether any number of bytes pass through its address.</summary>
    public bool IsPort { get; set; }

    /// <summary>Whether its handle takes a number in a unit or an encoding, and not its bits.</summary>
    public bool IsConverted { get; set; }

    /// <summary>The constant bits, and the read-only and reserved ones if their reset value is known.</summary>
    public ulong FixedBits { get; set; }

    /// <summary>The constant ones among those.</summary>
    public ulong ConstantBits { get; set; }

    /// <summary>The raw value of <c>new()</c>.</summary>
    public ulong Default { get; set; }
}

/// <summary>Tells the analyzers that a new state has 0 for a register, although its schema gives no reset value.</summary>
[AttributeUsage(AttributeTargets.Property)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ZeroedAttribute(string key) : Attribute
{
    /// <summary>The datasheet's symbol.</summary>
    public string Key => key;
}

/// <summary>Tells the analyzers where a field lies. On the accessors of a field array, it gives the first element and the count.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FieldAttribute(int shift, int width) : Attribute
{
    /// <summary>The number of the lowest bit.</summary>
    public int Shift => shift;

    /// <summary>The number of bits.</summary>
    public int Width => width;

    /// <summary>Whether the field is two's complement.</summary>
    public bool IsSigned { get; set; }

    /// <summary>The number of elements.</summary>
    public int Count { get; set; }
}

/// <summary>Carries a schema's text, so that projects which reference the assembly can extend it.</summary>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExportedSchemaAttribute(string fileName, string text) : Attribute
{
    /// <summary>The name of the schema's file.</summary>
    public string FileName => fileName;

    /// <summary>The file's content.</summary>
    public string Text => text;
}
