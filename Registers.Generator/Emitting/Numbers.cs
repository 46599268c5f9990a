using System.Globalization;
using Registers.CompilerServices;
using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>A C# type, with the expressions that make it from bits and bits from it.</summary>
internal sealed record Form(string Type, Func<string, string> FromBits, Func<string, string>? ToBits)
{
    /// <summary>The statement that sets its slots, if its scale follows a setting. A value that waits there has no <see cref="ToBits"/>.</summary>
    public Func<string, string>? ToSlots { get; init; }
}

/// <summary>Gives each number its C# form. It collects the static fields that those forms use, for the chip's map class.</summary>
internal sealed class Numbers(ChipModel chip)
{
    private readonly Dictionary<string, string> _fields = [];
    private readonly List<string> _declarations = [];

    public static string TypeOf(NumberModel number) =>
        number switch
        {
            { Scale.Quantity: { } quantity } => $"global::UnitsNet.{quantity.Type}",
            { Scale: not null } or { Encoding: NumberEncoding.FloatingPoint, Width: 64 } => "double",
            { Encoding: NumberEncoding.FloatingPoint } => "float",
            { Width: < 32 } => "int",
            _ => Types.Integer(number.Width, number.IsSigned || number.Encoding is NumberEncoding.Bcd or NumberEncoding.SignMagnitude),
        };

    /// <summary>An expression for the runtime's format of a number.</summary>
    public string Format(NumberModel number, string name)
    {
        string arguments = Arguments(
            CodeWriter.Literal(name),
            $"{number.Width}",
            number.IsSigned ? "isSigned: true" : null,
            number.Encoding == NumberEncoding.Binary ? null : $"encoding: Support::NumberEncoding.{number.Encoding}",
            number.Scale is { } scale
                ? $"factor: {Literal(scale.Factor)}, offset: {Literal(scale.Offset)}, divisor: {Literal(scale.Divisor)}, unit: {CodeWriter.Literal(scale.Unit)}"
                : null
        );
        string rules =
            (number.Range is var (lowest, highest) ? $".Within({Literal(lowest)}, {Literal(highest)})" : "") + Following(number.Choice);
        return Field(
            "Support::NumberFormat",
            "Format",
            rules.Length > 0 ? $"new Support::NumberFormat({arguments}){rules}" : $"new({arguments})"
        );
    }

    /// <param name="number">The number.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="format">If its scale follows a setting, an expression for its format under that.</param>
    public Form Of(NumberModel number, string name, string? format = null)
    {
        format ??= Format(number, name);
        string type = TypeOf(number);
        if (number.Scale?.Quantity is not null)
        {
            return new(
                type,
                bits => $"{format}.ToQuantity({bits}, {QuantityFactory(number)})",
                value => $"{format}.FromValue({Amount(number, value)})"
            );
        }

        return type is "double" or "float"
            ? new(type, bits => $"{(type == "float" ? "(float)" : "")}{format}.ToValue({bits})", value => $"{format}.FromValue({value})")
            : AsCode(number, name, type);
    }

    /// <summary>The form of a number before its scale and offset, as an integer or an enum.</summary>
    public Form AsCode(NumberModel number, string name, string? type = null)
    {
        string format = Format(number, name);
        type ??= number.Width < 32 ? "int" : "long";
        return new(type, bits => $"unchecked(({type}){format}.ToCode({bits}))", value => $"{format}.FromCode(unchecked((long){value}))");
    }

    /// <summary>The form of a number in a struct or a message, where one whose scale follows a setting has a slot.</summary>
    public Form Of(NumberModel number, string name, Slot slot)
    {
        string format = Format(number, name);
        return number.Choice is null
            ? Of(number, name)
            : new(
                TypeOf(number),
                bits =>
                    number.Scale!.Quantity is null
                        ? $"{slot}.ToValue({Arguments(format, bits, slot.OwnSetting)})"
                        : $"{slot}.ToQuantity({Arguments(format, bits, QuantityFactory(number), slot.OwnSetting)})",
                ToBits: null
            )
            {
                ToSlots = value => $"{slot} = {slot}.With({Amount(number, value)});",
            };
    }

    /// <summary>The same for its code. Only a number that can be written has one that may change with the setting.</summary>
    public Form AsCode(NumberModel number, string name, Slot slot, bool canWrite)
    {
        Form plain = AsCode(number, name);
        return number.Choice is null || !canWrite
            ? plain
            : plain with
            {
                FromBits = bits => plain.FromBits(BitsIn(number, name, slot, bits)),
                ToSlots = _ => $"{slot} = {slot}.AsCode();",
            };
    }

    /// <summary>An expression for the bits that a number with a slot stands for.</summary>
    public string BitsIn(NumberModel number, string name, Slot slot, string bits) =>
        $"{slot}.ToBits({Arguments(Format(number, name), bits, slot.OwnSetting)})";

    /// <param name="member">A member that is not plain bytes.</param>
    /// <param name="slot">The first of its slots, if it has any.</param>
    /// <param name="isArgument">Whether a small integer is an int, so that a caller needs no cast.</param>
    public Form Of(MemberModel member, Slot slot, bool isArgument = false) =>
        member switch
        {
            { IsFlag: true } => new("bool", bits => $"{bits} != 0", value => $"({value} ? 1UL : 0UL)"),
            { EnumName: { } values } => AsCode(member.Number, member.Name, values),
            { Word: { ValueName: not null } word } => OfStruct(word, slot, isArgument),
            { Word: { Number.IsPlain: true } word } when !isArgument || member.IsArray => AsCode(
                member.Number,
                member.Name,
                Types.Value(word)
            ),
            _ => Of(member.Number, member.Name, slot),
        };

    /// <summary>An expression for the runtime's conversion of a number, which handles take.</summary>
    public string Conversion(NumberModel number, string name)
    {
        Form form = Of(number, name, number.Choice is null ? null : "format");
        string creation = number.Choice is null
            ? $"new(static bits => {form.FromBits("bits")}, static value => {form.ToBits!("value")})"
            : $"new({Format(number, name)}, static (format, bits) => {form.FromBits("bits")}, static (format, value) => {form.ToBits!("value")})";
        return Field($"Support::Conversion<{form.Type}>", "Conversion", creation);
    }

    public void EmitFields(CodeWriter code) => _declarations.ForEach(code.Line);

    public static string Literal(double number) =>
        number.ToString("G17", CultureInfo.InvariantCulture) + (Math.Abs(number) > int.MaxValue ? "d" : "");

    private static string Following(ScaleChoice? choice) =>
        choice is null
            ? ""
            : $".Following({CodeWriter.Literal(choice.Key)}, register: {choice.Register}, shift: {choice.Shift}, bits: {choice.Width}"
                + string.Concat(
                    choice.Scales.Select(entry =>
                        $", ({entry.Setting}, {Literal(entry.Scale.Factor)}, {Literal(entry.Scale.Offset)}, {Literal(entry.Scale.Divisor)})"
                    )
                )
                + ")";

    private static string UnitOf(QuantityModel quantity) => $"global::UnitsNet.Units.{quantity.Type}Unit.{quantity.Unit}";

    private static string QuantityFactory(NumberModel number) =>
        $"static amount => {TypeOf(number)}.From(amount, {UnitOf(number.Scale!.Quantity!)})";

    /// <summary>An expression for a value as a double in the schema's unit.</summary>
    private static string Amount(NumberModel number, string value) =>
        number.Scale?.Quantity is { } quantity ? $"(double){value}.As({UnitOf(quantity)})" : value;

    /// <summary>The form of a member that has fields. A command's goes out as it is, so its constants are put right here.</summary>
    private Form OfStruct(RegisterModel word, Slot slot, bool isArgument)
    {
        (string type, ulong constant) = ($"{chip.Global()}.{word.ValueName}", isArgument ? word.Roles.Constant : 0);
        string Sent(string value) => $"(ulong){value}.{(word.KeepsBothSides || word.ScaledCount > 0 ? ValueEmitter.Sent : "Raw")}";

        return new(
            word.ValueName!,
            bits =>
                word.ScaledCount > 0
                    ? $"new {type}({bits}, {slot.Run(word.ScaledCount)})"
                    : $"{type}.FromRaw(unchecked(({Types.Integer(word.Size)})({bits})))",
            value => constant == 0 ? Sent(value) : $"({Sent(value)} & ~{Hex(constant)}UL) | {Hex(word.Idle & constant)}UL"
        )
        {
            ToSlots = word.ScaledCount > 0 ? value => $"{value}.{SlotEmitter.CopyTo}({slot.Run(word.ScaledCount)});" : null,
        };
    }

    private string Field(string type, string kind, string creation)
    {
        if (!_fields.TryGetValue(creation, out string? name))
        {
            _fields[creation] = name = $"{kind}{_fields.Count}";
            _declarations.Add($"public static readonly {type} {name} = {creation};");
        }

        return $"{chip.Global()}__Map.{name}";
    }
}
