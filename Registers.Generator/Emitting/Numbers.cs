using System.Globalization;
using Registers.CompilerServices;
using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>A C# type, with the expressions that make it from bits and bits from it.</summary>
internal sealed record Form(string Type, Func<string, string> FromBits, Func<string, string> ToBits);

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
        return Field("Support::NumberFormat", "Format", $"new({arguments})");
    }

    public Form Of(NumberModel number, string name)
    {
        (string format, string type) = (Format(number, name), TypeOf(number));
        if (number.Scale?.Quantity is var (quantity, member))
        {
            string unit = $"global::UnitsNet.Units.{quantity}Unit.{member}";
            return new(
                type,
                bits => $"{format}.ToQuantity({bits}, static amount => {type}.From(amount, {unit}))",
                value => $"{format}.FromValue((double){value}.As({unit}))"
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

    /// <param name="member">A member that is not plain bytes.</param>
    /// <param name="isArgument">Whether a small integer is an int, so that a caller needs no cast.</param>
    public Form Of(MemberModel member, bool isArgument = false) =>
        member switch
        {
            { IsFlag: true } => new("bool", bits => $"{bits} != 0", value => $"({value} ? 1UL : 0UL)"),
            { EnumName: { } values } => AsCode(member.Number, member.Name, values),
            { Word: { ValueName: { } name } word } => new(
                name,
                bits => $"{chip.Global()}.{name}.FromRaw(unchecked(({Types.Integer(word.Size)})({bits})))",
                value => $"(ulong){value}.{(word.KeepsBothSides ? ValueEmitter.Sent : "Raw")}"
            ),
            { Word: { Number.IsPlain: true } word } when !isArgument || member.IsArray => AsCode(
                member.Number,
                member.Name,
                Types.Value(word)
            ),
            _ => Of(member.Number, member.Name),
        };

    /// <summary>An expression for the runtime's conversion of a number, which handles take.</summary>
    public string Conversion(NumberModel number, string name)
    {
        Form form = Of(number, name);
        string creation = $"new(static bits => {form.FromBits("bits")}, static value => {form.ToBits("value")})";
        return Field($"Support::Conversion<{form.Type}>", "Conversion", creation);
    }

    public void EmitFields(CodeWriter code) => _declarations.ForEach(code.Line);

    public static string Literal(double number) =>
        number.ToString("G17", CultureInfo.InvariantCulture) + (Math.Abs(number) > int.MaxValue ? "d" : "");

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
