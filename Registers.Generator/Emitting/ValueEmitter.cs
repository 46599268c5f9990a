using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the value struct of each register that has fields.</summary>
/// <remarks>
/// Where a status shares its bits with an order or a setting, a state needs both. Such a struct has twice the bits:
/// the low half is what was read, and the high half is how what is to be written differs from that.
/// </remarks>
internal sealed class ValueEmitter(CodeWriter code, Numbers numbers, RegisterModel register, HashSet<string?> wideEnums)
{
    /// <summary>The internal property of such a struct that gives what a write sends.</summary>
    public const string Sent = "__Sent";

    private readonly string _raw = Types.Integer(register.Size);
    private readonly string _stored = Types.Integer(register.KeepsBothSides ? 2 * HalfOf(register) : register.Size);

    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        HashSet<string?> wideEnums = WideEnums(chip);
        foreach (
            (RegisterModel register, int index) in chip.Indexed().Where(item => item.Register is { ValueName: not null, IsBytes: false })
        )
        {
            new ValueEmitter(code, numbers, register, wideEnums).Emit($"{chip.Global()}.RegisterMap.Registers[{index}].Describe(Raw)");
        }
    }

    /// <summary>Writes the struct of a command's member, whose <c>ToString</c> is the given expression.</summary>
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers, RegisterModel member, string description) =>
        new ValueEmitter(code, numbers, member, WideEnums(chip)).Emit(description);

    private static HashSet<string?> WideEnums(ChipModel chip) =>
        [.. chip.Enums.Where(values => Types.Underlying(values) != "int").Select(values => values.Name)];

    private static int HalfOf(RegisterModel register) => register.Size == 24 ? 32 : register.Size;

    private void Emit(string description)
    {
        string name = register.ValueName!;
        code.Doc(
            $"A value of {register.Key}.",
            $"new() and default are {Hex(register.Idle, register.Size)}, which a write sends unless told otherwise."
        );
        code.Open($"public readonly record struct {name}");
        code.Line($"private const {_raw} _bias = {Hex(register.Idle, register.Size)};");
        code.Line($"private readonly {_stored} _bits;");
        code.Gap();
        code.Line($"private {name}(ulong bits) => _bits = ({_stored})bits;");

        code.Doc("All the bits, as the datasheet shows them.");
        code.Line(
            $"public {_raw} Raw => {(register.KeepsBothSides ? $"unchecked(({_raw})(_bits ^ _bias))" : $"({_raw})(_bits ^ _bias)")};"
        );
        foreach (FieldModel field in register.Fields)
        {
            EmitField(field, field.Number.IsPlain ? null : numbers.Of(field.Number, field.Name));
            if (field.CodeName is { } codeName)
            {
                FieldModel asCode = field with
                {
                    Name = codeName,
                    Description = $"The code of {field.Name}.",
                    Number = field.Number with { Scale = null },
                };
                EmitField(asCode, numbers.AsCode(field.Number, field.Name));
            }
        }

        code.Doc("Makes a value from all its bits.");
        code.Line(
            $"public static {name} FromRaw({_raw} raw) => new(Support::Bits.Set(0, _bias, 0, {register.Size}, raw, {Literal(register.Name)}));"
        );
        code.Doc("Prints the fields by name.");
        code.Line($"public override string ToString() => {description};");
        if (register.KeepsBothSides)
        {
            code.Doc("Whether the bits are the same.");
            code.Line($"public bool Equals({name} other) => Raw == other.Raw;");
            code.Doc("A hash of the bits.");
            code.Line("public override int GetHashCode() => Raw.GetHashCode();");
            code.Gap();
            code.Line(
                $"internal ulong {Sent} => ((ulong)_bits ^ ((ulong)_bits >> {HalfOf(register)}) ^ _bias) & {Hex(register.Roles.All)};"
            );
        }

        code.Close();
    }

    /// <param name="field">The field.</param>
    /// <param name="form">Its form, unless it is plain bits.</param>
    private void EmitField(FieldModel field, Form? form)
    {
        string type = form?.Type ?? Types.Value(field);
        NumberModel? converted = field.Number.IsPlain ? null : field.Number;
        for (int i = 0; i < field.Elements; i++)
        {
            string shift = $"{field.ShiftOf(i)}";
            code.Doc(register, field, i);
            EmitAttribute(field, field.ShiftOf(i));
            if (!field.CanWrite)
            {
                code.Line($"public {type} {field.NameOf(i)} => {Getter(field, form, shift)};");
                continue;
            }

            code.Range($"{register.Key}.{field.NameOf(i)}", converted);
            code.Open($"public {type} {field.NameOf(i)}");
            code.Line($"get => {Getter(field, form, shift)};");
            code.Line($"init => _bits = ({_stored}){Setter(field, form, shift, field.NameOf(i))};");
            code.Close();
        }

        if (field.Count > 0)
        {
            string shift = $"{field.Shift} + ({field.Stride} * Support::Bits.Index(index, {field.Count}, {Literal(field.Name)}))";
            string elements = $"{field.NameOf(0)} to {field.NameOf(field.Count - 1)}";
            code.Doc($"One of {elements}, by index.");
            EmitAttribute(field, field.Shift, field.Count);
            code.Line($"public {type} Get{field.Name}(int index) => {Getter(field, form, shift)};");
            if (field.CanWrite)
            {
                code.Doc($"Returns a copy with one of {elements} replaced.");
                EmitAttribute(field, field.Shift, field.Count);
                code.Line(
                    $"public {register.ValueName} With{field.Name}(int index, {RangeEmitter.Prefix($"{register.Key}.{field.Name}", converted)}{type} value) => new({Setter(field, form, shift, field.Name)});"
                );
            }
        }
    }

    /// <summary>The analyzers take a field's constants for its bits, so only one that is plain bits has the attribute.</summary>
    private void EmitAttribute(FieldModel field, int shift, int count = 0)
    {
        if (field.Number.IsPlain)
        {
            code.Line(
                $"[Support::FieldAttribute({Arguments($"{shift}, {field.Width}", field.IsSigned ? "IsSigned = true" : null, count > 0 ? $"Count = {count}" : null)})]"
            );
        }
    }

    private bool IsOnWriteSide(FieldModel field) =>
        register.KeepsBothSides && field.CanWrite && (field.Mask & register.Roles.TwoSided) != 0;

    private string Getter(FieldModel field, Form? form, string shift)
    {
        string bits = IsOnWriteSide(field) ? $"(ulong)_bits ^ ((ulong)_bits >> {HalfOf(register)})" : "_bits";
        return form is not null ? form.FromBits($"Support::Bits.Get({bits}, _bias, {shift}, {field.Width})")
            : field.IsFlag ? $"Support::Bits.GetFlag({bits}, _bias, {shift})"
            : $"unchecked(({Types.Value(field)})Support::Bits.Get{(field.IsSigned ? "Signed" : "")}({bits}, _bias, {shift}, {field.Width}))";
    }

    private string Setter(FieldModel field, Form? form, string shift, string name) =>
        IsOnWriteSide(field)
            ? $"({Replacement(field, form, shift, name)} & ~({Hex(BitMask.Of(HalfOf(register), field.Width))}UL << ({shift})))"
            : Replacement(field, form, shift, name);

    private string Replacement(FieldModel field, Form? form, string shift, string name) =>
        form is not null ? $"Support::Bits.Set(_bits, _bias, {shift}, {field.Width}, {form.ToBits("value")}, {Literal(name)})"
        : field.IsFlag ? $"Support::Bits.SetFlag(_bits, _bias, {shift}, value)"
        : field.IsSigned ? $"Support::Bits.SetSigned(_bits, _bias, {shift}, {field.Width}, unchecked((long)value), {Literal(name)})"
        : field.Width < 32 && !wideEnums.Contains(field.EnumName)
            ? $"Support::Bits.SetInt(_bits, _bias, {shift}, {field.Width}, {(field.EnumName is null ? "" : "(int)")}value, {Literal(name)})"
        : $"Support::Bits.Set(_bits, _bias, {shift}, {field.Width}, unchecked((ulong)value), {Literal(name)})";
}
