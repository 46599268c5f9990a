using Registers.Schemas.Model;

namespace Registers.Generator.Emitting;

/// <summary>Writes <c>State</c>. A register that is moved as bytes, or can neither be read in bulk nor written, has no place in it.</summary>
internal static class StateEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        code.Doc("A value for every register, for ReadState and Apply. It is mutable and reusable.");
        code.Open("public sealed class State : Runtime::ChipState");
        code.Doc(
            "Makes a state with every register at its reset value.",
            "One for which the schema gives none is 0. One whose reset is unknown is not sent until it is assigned or read."
        );
        code.Line("public State()");
        code.Open("    : base(RegisterMap)");
        code.Close();
        foreach (
            (RegisterModel register, int index) in chip.Indexed()
                .Where(item => item.Register is { IsBytes: false, Roles: { CanWrite: true } or { ReadClears: 0 } })
        )
        {
            code.Doc(register);
            if (register is { Reset: null, IsResetUnknown: false } && (register.Roles.Levels & ~register.Roles.Volatile) != 0)
            {
                code.Line($"[Support::ZeroedAttribute({CodeWriter.Literal(register.Key)})]");
            }

            if (register.ScaledCount > 0)
            {
                EmitScaled(code, register, index);
                continue;
            }

            if (register.Number.IsPlain)
            {
                EmitStored(code, register, index, register.Name);
                continue;
            }

            code.Range(register.Key, register.Roles.CanWrite ? register.Number : null);
            EmitConverted(code, numbers, register, index);
            if (register.CodeName is { } name)
            {
                code.Doc($"The bits of {register.Name}, as the chip has them.");
                EmitStored(code, register, index, name);
            }
        }

        code.Close();
    }

    private static void EmitStored(CodeWriter code, RegisterModel register, int index, string name)
    {
        string type = Types.Value(register),
            value = $"base.ValuesAt<{type}>({index})[0]";
        if (register.Count > 0)
        {
            string values = register is { IsResetUnknown: true, Roles.CanWrite: true } ? "AssignedValuesAt" : "ValuesAt";
            code.Line(
                $"public global::System.{(register.Roles.CanWrite ? "" : "ReadOnly")}Span<{type}> {name} => base.{values}<{type}>({index}, {register.Count});"
            );
            return;
        }

        bool notesAssignment =
            register.IsResetUnknown
            || (register.Roles.Levels & (register.Roles.Volatile | register.Roles.Unseen)) != 0
            || register.Roles.ReadClears != 0;
        EmitProperty(code, register, $"{type} {name}", value, notesAssignment ? $"base.Assign({index}, value)" : $"{value} = value");
    }

    /// <summary>A struct with slots is larger than its place in the state, so it is made on the way out and taken apart on the way in.</summary>
    private static void EmitScaled(CodeWriter code, RegisterModel register, int index)
    {
        string type = register.ValueName!;
        if (register.Count > 0)
        {
            code.Line($"public Runtime::StateStructs<{type}> {register.Name} => __values{index} ??= new(this, {index});");
            code.Line($"private Runtime::StateStructs<{type}>? __values{index};");
            return;
        }

        EmitProperty(code, register, $"{type} {register.Name}", $"base.ScaledAt<{type}>({index})", $"base.AssignScaled({index}, value)");
    }

    private static void EmitConverted(CodeWriter code, Numbers numbers, RegisterModel register, int index)
    {
        string? format = register.Number.Choice is null ? null : $"base.FormatHere({numbers.Format(register.Number, register.Name)})";
        Form form = numbers.Of(register.Number, register.Name, format);
        if (register.Count > 0)
        {
            code.Line(
                $"public Runtime::StateValues<{form.Type}> {register.Name} => __values{index} ??= new(this, {index}, {numbers.Conversion(register.Number, register.Name)});"
            );
            code.Line($"private Runtime::StateValues<{form.Type}>? __values{index};");
            return;
        }

        string raw = $"base[RegisterMap.Registers[{index}]]";
        EmitProperty(code, register, $"{form.Type} {register.Name}", form.FromBits(raw), $"{raw} = {form.ToBits!("value")}");
    }

    private static void EmitProperty(CodeWriter code, RegisterModel register, string declaration, string getter, string setter)
    {
        if (!register.Roles.CanWrite)
        {
            code.Line($"public {declaration} => {getter};");
            return;
        }

        code.Open($"public {declaration}");
        code.Line($"get => {getter};");
        code.Line($"set => {setter};");
        code.Close();
    }
}
