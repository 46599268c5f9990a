using System.Globalization;
using Registers.CompilerServices;

namespace Registers;

/// <summary>A field as its schema describes it, for code that works on any chip. Each element of a field array is one.</summary>
public sealed class BitField
{
    private Conversion<long>? _codes;

    internal BitField(string key, string name, int shift, int width, Access access) =>
        (Key, Name, Shift, Width, Access, Mask) = (key, name, shift, width, access, BitMask.Of(shift, width));

    /// <summary>The key in the schema, which is the datasheet's symbol. The elements of an array share it.</summary>
    public string Key { get; }

    /// <summary>The name of the generated property.</summary>
    public string Name { get; }

    /// <summary>The number of the lowest bit.</summary>
    public int Shift { get; }

    /// <summary>The number of bits.</summary>
    public int Width { get; }

    /// <summary>What reading and writing do to the field.</summary>
    public Access Access { get; }

    internal ulong Mask { get; }

    internal bool IsSigned { get; init; }

    internal NamedValues? Values { get; init; }

    /// <summary>Null for plain binary with no unit.</summary>
    internal NumberFormat? Format { get; set; }

    internal NumberFormat Number => Format ?? new(Name, Width, IsSigned);

    internal Conversion<long> Codes => _codes ??= new(Number.ToCode, Number.FromCode);

    /// <summary>How long the chip is left alone after the field changes to each of some values.</summary>
    internal Dictionary<ulong, TimeSpan>? SettleTimes { get; private set; }

    internal bool IsConstant { get; set; }

    internal bool IsSettable => !IsConstant && Access is not (Access.ReadOnly or Access.ReadToClear);

    /// <summary>Takes the field's bits out of a register's raw value.</summary>
    public ulong Get(ulong raw) => (raw & Mask) >> Shift;

    /// <summary>Returns a register's raw value with this field's bits replaced.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value does not fit the field.</exception>
    public ulong With(ulong raw, ulong value) => BitMask.Blend(Mask, Ranges.Unsigned(value, Width, Name) << Shift, raw);

    /// <summary>The bits for a member of the field's enum, or null if it has no such member.</summary>
    public ulong? FindValue(string name) => Values?.ValueOf(name) & (Mask >> Shift);

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal void AddSettleTime(ulong value, TimeSpan time)
    {
        if (time > TimeSpan.Zero)
        {
            (SettleTimes ??= [])[value] = time;
        }
    }

    /// <summary>How long the chip is left alone after a write of its register. Null stands for a content that is not known.</summary>
    /// <param name="before">What the register held.</param>
    /// <param name="written">What is written.</param>
    internal TimeSpan SettleAfter(ulong? before, ulong? written)
    {
        TimeSpan longest = TimeSpan.Zero;
        foreach ((ulong value, TimeSpan time) in SettleTimes!)
        {
            bool mayChangeTo = (written is null || Get(written.Value) == value) && (before is null || Get(before.Value) != value);
            longest = mayChangeTo && time > longest ? time : longest;
        }

        return longest;
    }

    internal static string Describe(List<BitField> fields, ulong raw, ScaledPrinter? scaled = null) =>
        $"{{ {string.Join(", ", fields.Select(field => $"{field.Name} = {field.Describe(raw, scaled)}"))} }}";

    /// <summary>The enum member that the field has in a register's raw value, if any.</summary>
    internal string? NameOfValue(ulong raw) => Values?.NameOf(IsSigned ? (ulong)BitMask.SignExtend(Get(raw), Width) : Get(raw));

    internal string Describe(ulong raw, ScaledPrinter? scaled = null)
    {
        ulong bits = Get(raw);
        long signed = BitMask.SignExtend(bits, Width);
        return (Format?.Scales is null ? null : scaled?.Invoke(Number, bits))
            ?? Format?.Describe(bits)
            ?? NameOfValue(raw)
            ?? (
                Values is null && Width == 1 ? (bits != 0).ToString()
                : IsSigned ? signed.ToString(CultureInfo.InvariantCulture)
                : bits.ToString(CultureInfo.InvariantCulture)
            );
    }
}
