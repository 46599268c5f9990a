using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>
/// What a generated struct holds beside the bits of a number whose scale follows a setting: the setting that it was read under,
/// or a value that becomes a code only when the setting of its destination is known. A struct starts with one for each such number.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Scaled
{
    private enum Origin
    {
        /// <summary>The bits were given, and are written as they are.</summary>
        Code,

        /// <summary>The bits were read, and stand for a value that a write keeps.</summary>
        Reading,

        /// <summary>A value was given, and the bits mean nothing.</summary>
        Value,
    }

    /// <summary>Whether a write needs the setting.</summary>
    internal bool StandsForValue => From != Origin.Code;

    internal int? Setting => SettingPlusOne == 0 ? null : SettingPlusOne - 1;

    private double Value { get; init; }

    private int SettingPlusOne { get; init; }

    private Origin From { get; init; }

    /// <summary>For a number that has been given a value.</summary>
    public Scaled With(double value) => this with { Value = value, From = Origin.Value };

    /// <summary>For a number that has been given a code.</summary>
    public Scaled AsCode() => new() { SettingPlusOne = SettingPlusOne };

    /// <summary>The value.</summary>
    /// <param name="format">The number's format.</param>
    /// <param name="bits">Its bits in the struct.</param>
    /// <param name="setting">The setting, if the struct has that too.</param>
    public double ToValue(in NumberFormat format, ulong bits, int? setting = null) =>
        From == Origin.Value ? Value : format.At(SettingOfBits(setting)).ToValue(bits);

    /// <summary>The value, in a type that does not hold every double.</summary>
    public T ToQuantity<T>(in NumberFormat format, ulong bits, Func<double, T> create, int? setting = null) =>
        format.QuantityOf(ToValue(format, bits, setting), create);

    /// <summary>The bits under a setting, or without one under that of the reading.</summary>
    public ulong ToBits(in NumberFormat format, ulong bits, int? setting = null)
    {
        setting ??= Setting;
        return From == Origin.Value || (From == Origin.Reading && setting != Setting && format.Scales!.Has(Setting))
            ? format.At(setting).FromValue(ToValue(format, bits))
            : bits;
    }

    internal static Scaled ReadAt(int setting) => new() { SettingPlusOne = setting + 1, From = Origin.Reading };

    /// <summary>Prints a struct's scaled numbers, each with the next of its slots.</summary>
    /// <param name="slots">The slots.</param>
    /// <param name="settingOf">Gives a setting that the struct has too.</param>
    internal static ScaledPrinter Printer(ReadOnlySpan<Scaled> slots, Func<ScaleTable, int?>? settingOf = null)
    {
        var left = new Queue<Scaled>(slots.ToArray());
        return (format, bits) =>
            left.Dequeue() is var slot && slot.From == Origin.Value
                ? format.Print(slot.Value)
                : format.Describe(bits, slot.SettingOfBits(settingOf?.Invoke(format.Scales!)));
    }

    private int? SettingOfBits(int? own) => From == Origin.Reading ? Setting : own ?? Setting;
}

/// <summary>Prints the bits of a number whose scale follows a setting.</summary>
internal delegate string ScaledPrinter(NumberFormat format, ulong bits);
