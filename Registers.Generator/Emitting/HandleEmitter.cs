using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the properties through which registers, values and blocks are read and written.</summary>
internal static class HandleEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        int wide = 0; // Their layouts come first.
        foreach ((RegisterModel register, int index) in chip.Indexed())
        {
            code.Doc(register);
            code.Line(RegisterAttribute(register, chip.PageSelector));
            Emit(code, numbers, register, register is { IsBytes: true, ValueName: not null } ? wide++ : index, writeOnly: false);
        }

        var tearing = new Tearing(chip);
        for (int i = wide; i < chip.Blocks.Count; i++)
        {
            LayoutModel layout = chip.Blocks[i];
            string kind = Kind(layout.CanRead, layout.CanWrite);
            code.Doc(layout, tearing);
            code.Range(layout.Key, layout.IsValue && layout.CanWrite ? layout.Members[0].Number : null);
            code.Line(
                layout is { IsValue: true, Members: [{ Number: var number }] }
                    ? $"public Runtime::{kind}Value<{Numbers.TypeOf(number)}> {layout.Name} => new(this, ~{i}, {numbers.Conversion(number, layout.Name)});"
                    : $"public Runtime::{kind}Block<{layout.StructName}> {layout.Name} => new(this, {i});"
            );
        }
    }

    public static void Emit(CodeWriter code, Numbers numbers, RegisterModel register, int index, bool writeOnly)
    {
        string kind = Kind(register.Roles.CanRead && !writeOnly, register.Roles.CanWrite),
            array = register.Count > 0 ? "Array" : "";
        string type = register switch
        {
            { IsBytes: true, ValueName: null } => $"{kind}Bytes",
            { IsBytes: true } => $"{kind}Block<{register.ValueName}>",
            { Number.IsPlain: false } => $"{kind}Value{array}<{Numbers.TypeOf(register.Number)}>",
            { Roles.ReadClears: not 0 } when kind == "ReadWrite" => $"ReadToClearRegister{array}<{Types.Value(register)}>",
            _ => $"{kind}Register{array}<{Types.Value(register)}>",
        };
        string conversion = register.Number.IsPlain ? "" : $", {numbers.Conversion(register.Number, register.Name)}";
        code.Range(register.Key, register is { Number.IsPlain: false, Roles.CanWrite: true } ? register.Number : null);
        code.Line($"public Runtime::{type} {register.Name} => new(this, {index}{conversion});");
    }

    private static string Kind(bool canRead, bool canWrite) =>
        !canRead ? "WriteOnly"
        : !canWrite ? "ReadOnly"
        : "ReadWrite";

    private static string RegisterAttribute(RegisterModel register, BitsModel? pages)
    {
        BitRoles roles = register.Roles;
        ulong varying = register.Resets?.Aggregate(0UL, (bits, reset) => bits | (reset ^ register.Resets[0])) ?? 0;
        ulong fixedBits = roles.CanWrite && register.Reset is not null ? roles.All & ~roles.Settable & ~varying : 0;
        fixedBits |= roles.Constant;
        return $"[Support::RegisterAttribute({Arguments(
            Literal(register.Key),
            Hex(register.Address),
            register.Size != 8 ? $"Size = {register.Size}" : null,
            register.Count > 0 ? $"Count = {register.Count}, Stride = {register.Stride}" : null,
            register.IsLittleEndian ? "LittleEndian = true" : null,
            register.IsReversedOnSpi ? "IsReversedOnSpi = true" : null,
            register.Page is { } page ? $"Page = {page}" : null,
            pages?.Register.Key == register.Key ? $"PageBits = {Hex(pages.Mask)}" : null,
            roles.CanRead ? null : "CanRead = false",
            roles.CanWrite ? null : "CanWrite = false",
            register.IsPort ? "IsPort = true" : null,
            register.Number.IsPlain ? null : "IsConverted = true",
            fixedBits != 0 ? $"FixedBits = {Hex(fixedBits, register.Size)}" : null,
            roles.Constant != 0 ? $"ConstantBits = {Hex(roles.Constant, register.Size)}" : null,
            register.Idle != 0 ? $"Default = {Hex(register.Idle, register.Size)}" : null)})]";
    }
}
