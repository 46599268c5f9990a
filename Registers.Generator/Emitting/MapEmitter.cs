using Registers.CompilerServices;
using Registers.Generator.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the calls that describe the chip to the runtime.</summary>
internal static class MapEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip)
    {
        code.Gap();
        code.Open($"file static class {chip.Name}__Map");
        code.Open("public static Runtime::RegisterMap Build()");
        EmitI2c(code, chip);
        foreach (EnumModel values in chip.Enums)
        {
            foreach (EnumMemberModel member in values.Members)
            {
                code.Line($"map.EnumMember({Literal(values.Name)}, {Literal(member.Name)}, {Hex(BitMask.FromNumber(member.Value))});");
            }
        }

        foreach (RegisterModel register in chip.Registers)
        {
            EmitRegister(code, register);
        }

        code.Gap();
        code.Line("return map.Build();");
        code.Close();
        code.Close();
    }

    private static void EmitI2c(CodeWriter code, ChipModel chip)
    {
        I2cModel i2c = chip.I2c;
        IncrementModel increment = i2c.Increment;
        code.Line(
            $"var map = new Support::RegisterMapBuilder({Arguments(
            Literal(chip.PartNumber),
            $"pointerBits: {i2c.PointerBits}",
            i2c.AddressPerRegister ? "addressPerRegister: true" : null,
            $"increment: Support::IncrementStyle.{increment.Style}",
            increment.Style == IncrementStyle.Modes ? $"modeShift: {increment.ModeShift}, modeWidth: {increment.ModeWidth}" : null)});"
        );
        if (i2c.Addresses.Length > 0)
        {
            code.Line($"map.Addresses({string.Join(", ", i2c.Addresses.Select(Hex))});");
        }

        if (increment.Enable is { } enable)
        {
            code.Line($"map.IncrementEnable({Literal(enable.Register.Key)}, bit: {enable.Bit});");
        }

        foreach ((IncrementMode mode, _) in increment.Modes)
        {
            code.Line(
                $"map.Mode({Arguments(Literal(mode.Name), $"{mode.Value}", mode.Counts ? $"first: {Hex(mode.First)}, last: {Hex(mode.Last)}" : null)});"
            );
        }

        foreach (GroupModel group in i2c.Groups)
        {
            code.Line(
                $"map.Group({Literal(group.Name)}, {Literal(group.Register.Key)}, {Literal(group.Enable.Register.Key)}, enableBit: {group.Enable.Bit});"
            );
        }

        if (i2c.SoftwareReset is { } reset)
        {
            code.Line($"map.SoftwareReset({Hex(reset.Address)}, {string.Join(", ", reset.Bytes.Select(value => Hex(value)))});");
        }
    }

    private static void EmitRegister(CodeWriter code, RegisterModel register)
    {
        code.Gap();
        code.Line(
            $"map.Register({Arguments(
            Literal(register.Key),
            Literal(register.Name),
            $"address: {Hex(register.Address)}",
            register.Size != 8 ? $"size: {register.Size}" : null,
            AccessArgument(register.Access),
            register.Reset is { } reset ? $"reset: {Hex(reset, register.Size)}" : "resetIsKnown: false",
            register.Count > 0 ? $"count: {register.Count}, stride: {register.Stride}" : null,
            register.IsLittleEndian ? "littleEndian: true" : null,
            register.IsSigned ? "isSigned: true" : null,
            register.IsVolatile ? "isVolatile: true" : null)});"
        );
        foreach (FieldModel field in register.Fields)
        {
            for (int i = 0; i < field.Elements; i++)
            {
                code.Line(
                    $"map.Field({Arguments(
                    Literal(field.Key),
                    Literal(field.NameOf(i)),
                    $"shift: {field.ShiftOf(i)}, width: {field.Width}",
                    AccessArgument(field.Access),
                    field.EnumName is null ? null : $"type: {Literal(field.EnumName)}",
                    field.IsSigned ? "isSigned: true" : null,
                    field.IsVolatile ? "isVolatile: true" : null,
                    field.Settle is var (bits, time) ? $"settleValue: {bits}, settleTicks: {time.Ticks}" : null)});"
                );
            }
        }

        if (register.KeepsBothSides)
        {
            code.Line("map.KeepBothSides();");
        }

        EmitOrder(code, register.Order);
    }

    private static void EmitOrder(CodeWriter code, OrderModel order)
    {
        if (order.Before.Count > 0)
        {
            code.Line($"map.Before({string.Join(", ", order.Before.Select(Literal))});");
        }

        foreach (ConditionModel condition in order.WriteWhile)
        {
            code.Line($"map.WriteWhile({Literal(condition.Register)}, {Literal(condition.Field)}, {condition.Bits});");
        }

        if (order.LatchedBy is { } latch)
        {
            code.Line($"map.LatchedBy({Literal(latch)});");
        }
    }

    private static string? AccessArgument(Access access) => access == Access.ReadWrite ? null : $"access: Runtime::Access.{access}";
}
