using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the value struct of each register that has fields.</summary>
/// <remarks>
/// Where a status shares its bits with an order or a setting, a state needs both. Such a struct has twice the bits:
/// the low half is what was read, and the high half is how what is to be written differs from that.
/// </remarks>
internal sealed class ValueEmitter(CodeWriter code, Numbers numbers, RegisterModel register, int? index, HashSet<string?> wideEnums)
{
    /// <summary>The internal property of such a struct, or of one with slots, that gives the bits for a write.</summary>
    public const string Sent = "__Sent";

    /// <summary>The private property of a struct with slots that gives its bits as they are, whatever waits in those.</summary>
    private const string Shown = "__Shown";

    private readonly string _raw = Types.Integer(register.Size);
    private readonly string _stored = Types.Integer(
        register.ScaledCount > 0 ? 64
        : register.KeepsBothSides ? 2 * HalfOf(register)
        : register.Size
    );

    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        HashSet<string?> wideEnums = WideEnums(chip);
        foreach (
            (RegisterModel register, int index) in chip.Indexed().Where(item => item.Register is { ValueName: not null, IsBytes: false })
        )
        {
            string info = $"{chip.Global()}.RegisterMap.Registers[{index}]";
            new ValueEmitter(code, numbers, register, index, wideEnums).Emit(
                register.ScaledCount > 0 ? $"Support::Bits.Describe({info}, {Shown}, {SlotEmitter.Field})" : $"{info}.Describe(Raw)"
            );
        }
    }

    /// <summary>Writes the struct of a command's member, given the arguments by which the runtime finds that.</summary>
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers, RegisterModel member, string place) =>
        new ValueEmitter(code, numbers, member, index: null, WideEnums(chip)).Emit(
            $"Support::Bytes.Describe({place}, {(member.ScaledCount > 0 ? $"{Shown}, {SlotEmitter.Field}" : "Raw")})"
        );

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
        code.SlotField(register.ScaledCount);
        code.Line($"private readonly {_stored} _bits;");
        code.Gap();
        code.Line($"private {name}(ulong bits) => _bits = ({_stored})bits;");

        EmitRaw();
        foreach (FieldModel field in register.Fields)
        {
            EmitField(field, element => field.Number.IsPlain ? null : numbers.Of(field.Number, field.Name, SlotOf(field, element)));
            if (field.CodeName is { } codeName)
            {
                FieldModel asCode = field with
                {
                    Name = codeName,
                    Description = $"The code of {field.Name}.",
                    Number = field.Number.AsCode,
                };
                EmitField(asCode, element => numbers.AsCode(field.Number, field.Name, SlotOf(field, element), field.CanWrite));
            }
        }

        code.Doc("Makes a value from all its bits.");
        code.Line(
            $"public static {name} FromRaw({_raw} raw) => new(Support::Bits.Set(0, _bias, 0, {register.Size}, raw, {Literal(register.Name)}));"
        );
        code.Doc("Prints the fields by name.");
        code.Line($"public override string ToString() => {description};");
        if (register.KeepsBothSides || register.ScaledCount > 0)
        {
            EmitEquality(name);
            code.Gap();
            code.Line(
                register.KeepsBothSides
                    ? $"internal ulong {Sent} => ((ulong)_bits ^ ((ulong)_bits >> {HalfOf(register)}) ^ _bias) & {Hex(register.Roles.All)};"
                    : $"internal ulong {Sent} => {Shown};"
            );
        }

        EmitSlots(name);
        code.Close();
    }

    private void EmitRaw()
    {
        code.Doc("All the bits, as the datasheet shows them.");
        if (register.ScaledCount == 0)
        {
            code.Line(
                $"public {_raw} Raw => {(register.KeepsBothSides ? $"unchecked(({_raw})(_bits ^ _bias))" : $"({_raw})(_bits ^ _bias)")};"
            );
            return;
        }

        code.Throws("InvalidOperationException", "A field has a value, and the setting that its scale follows is not known.");
        code.Open($"public {_raw} Raw");
        code.Open("get");
        code.Line($"ulong raw = {Shown};");
        foreach (FieldModel field in register.Fields.Where(field => field is { CanWrite: true, Number.Choice: not null }))
        {
            for (int i = 0; i < field.Elements; i++)
            {
                string place = $"raw, 0, {field.ShiftOf(i)}, {field.Width}",
                    bits = numbers.BitsIn(field.Number, field.Name, SlotOf(field, i), $"Support::Bits.Get({place})");
                code.Line($"raw = Support::Bits.Set({place}, {bits}, {Literal(field.Name)});");
            }
        }

        code.Line($"return ({_raw})raw;");
        code.Close();
        code.Close();
    }

    private void EmitEquality(string name)
    {
        (string bits, string slots) = register.ScaledCount > 0 ? (Shown, SlotEmitter.AndSameSlots) : ("Raw", "");
        code.Doc($"Whether the bits are the same{(slots.Length > 0 ? ", and stand for the same values" : "")}.");
        code.Line($"public bool Equals({name} other) => {bits} == other.{bits}{slots};");
        code.Doc("A hash of the bits.");
        code.Line($"public override int GetHashCode() => {bits}.GetHashCode();");
    }

    private void EmitSlots(string name)
    {
        if (register.ScaledCount > 0)
        {
            code.Line($"private ulong {Shown} => (_bits ^ _bias) & {Hex(register.Roles.All)};");
            code.Line(
                $"internal {name}(ulong raw, global::System.ReadOnlySpan<Support::Scaled> slots) : this(raw ^ _bias) => slots.CopyTo({SlotEmitter.Field});"
            );
            code.Line(
                $"internal void {SlotEmitter.CopyTo}(global::System.Span<Support::Scaled> slots) => {SlotEmitter.Field}[..].CopyTo(slots);"
            );
            code.SlotType(register.ScaledCount);
        }
    }

    private Slot SlotOf(FieldModel field, int element) =>
        SlotEmitter.First.Plus(register.Fields.TakeWhile(other => other.Key != field.Key).Sum(other => other.ScaledCount) + element) with
        {
            OwnSetting =
                field.Number.Choice is { } choice && choice.Register == index
                    ? $"(int)Support::Bits.Get(_bits, _bias, {choice.Shift}, {choice.Width})"
                    : null,
        };

    /// <param name="field">The field.</param>
    /// <param name="formOf">Gives the form of each element, unless it is plain bits.</param>
    private void EmitField(FieldModel field, Func<int, Form?> formOf)
    {
        for (int i = 0; i < field.Elements; i++)
        {
            EmitElement(field, i, formOf(i));
        }

        if (field.Count > 0)
        {
            EmitByIndex(field, formOf(0));
        }
    }

    private void EmitElement(FieldModel field, int element, Form? form)
    {
        (string type, string name, string shift) = (form?.Type ?? Types.Value(field), field.NameOf(element), $"{field.ShiftOf(element)}");
        code.Doc(register, field, element);
        EmitAttribute(field, field.ShiftOf(element));
        if (!field.CanWrite)
        {
            code.Line($"public {type} {name} => {Getter(field, form, shift)};");
            return;
        }

        string setBits = form is { ToBits: null } ? "" : $"_bits = ({_stored}){Setter(field, form, shift, name)};";
        code.Range($"{register.Key}.{name}", field.Number.IsPlain ? null : field.Number);
        code.Open($"public {type} {name}");
        code.Line($"get => {Getter(field, form, shift)};");
        code.Line(form?.ToSlots is { } setSlot ? $"init {{ {$"{setBits} {setSlot("value")}".Trim()} }}" : $"init => {setBits}");
        code.Close();
    }

    /// <summary>A struct with slots goes by way of its properties, which keep those.</summary>
    private void EmitByIndex(FieldModel field, Form? form)
    {
        string type = form?.Type ?? Types.Value(field),
            shift = $"{field.Shift} + ({field.Stride} * Support::Bits.Index(index, {field.Count}, {Literal(field.Name)}))",
            elements = $"{field.NameOf(0)} to {field.NameOf(field.Count - 1)}";
        void Method(string summary, string signature, Func<string> direct, Func<string, string> byName)
        {
            code.Doc(summary);
            EmitAttribute(field, field.Shift, field.Count);
            if (register.ScaledCount > 0)
            {
                LayoutEmitter.EmitSwitch(code, signature, field.Name, field.Count, byName);
            }
            else
            {
                code.Line($"public {signature} => {direct()};");
            }
        }

        Method(
            $"One of {elements}, by index.",
            $"{type} Get{field.Name}(int index)",
            () => Getter(field, form, shift),
            name => $"this.{name}"
        );
        if (field.CanWrite)
        {
            string range = RangeEmitter.Prefix($"{register.Key}.{field.Name}", field.Number.IsPlain ? null : field.Number);
            Method(
                $"Returns a copy with one of {elements} replaced.",
                $"{register.ValueName} With{field.Name}(int index, {range}{type} value)",
                () => $"new({Setter(field, form, shift, field.Name)})",
                name => $"this with {{ {name} = value }}"
            );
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
        form is not null ? $"Support::Bits.Set(_bits, _bias, {shift}, {field.Width}, {form.ToBits!("value")}, {Literal(name)})"
        : field.IsFlag ? $"Support::Bits.SetFlag(_bits, _bias, {shift}, value)"
        : field.IsSigned ? $"Support::Bits.SetSigned(_bits, _bias, {shift}, {field.Width}, unchecked((long)value), {Literal(name)})"
        : field.Width < 32 && !wideEnums.Contains(field.EnumName)
            ? $"Support::Bits.SetInt(_bits, _bias, {shift}, {field.Width}, {(field.EnumName is null ? "" : "(int)")}value, {Literal(name)})"
        : $"Support::Bits.Set(_bits, _bias, {shift}, {field.Width}, unchecked((ulong)value), {Literal(name)})";
}
