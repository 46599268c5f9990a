using Registers.CompilerServices;
using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the calls that describe the chip to the runtime.</summary>
internal static class MapEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        code.Gap();
        code.Open($"file static class {chip.Name}__Map");
        code.Open("public static Runtime::RegisterMap Build()");
        EmitBuses(code, chip);
        foreach (EnumModel values in chip.Enums)
        {
            foreach (EnumMemberModel member in values.Members)
            {
                code.Line($"map.EnumMember({Literal(values.Name)}, {Literal(member.Name)}, {Hex(BitMask.FromNumber(member.Value))});");
            }
        }

        foreach (RegisterModel register in chip.Registers)
        {
            EmitRegister(code, numbers, register);
        }

        foreach ((string key, BitsModel bits, ulong[] values) in chip.Identity)
        {
            code.Line(
                $"map.Identity({Literal(key)}, {Literal(bits.Register.Key)}, {bits.Shift}, {bits.Width}, {string.Join(", ", values.Select(value => Hex(value)))});"
            );
        }

        LayoutMapEmitter.Emit(code, chip, numbers);

        code.Gap();
        code.Line("return map.Build();");
        code.Close();
        numbers.EmitFields(code);
        code.Close();
    }

    public static void EmitFields(CodeWriter code, Numbers numbers, RegisterModel register)
    {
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
                if (!field.Number.IsPlain)
                {
                    code.Line($"map.FieldFormat({numbers.Format(field.Number, field.Name)});");
                }
            }
        }
    }

    private static void EmitBuses(CodeWriter code, ChipModel chip)
    {
        BusModel? onI2c = chip.I2c?.Bus;
        IncrementModel? increment = onI2c?.Increment;
        code.Line(
            $"var map = new Support::RegisterMapBuilder({Arguments(
            Literal(chip.PartNumber),
            onI2c is { Patterns: null } ? $"pointerBits: {onI2c.PointerBits}" : null,
            onI2c?.AddressPerRegister == true ? "addressPerRegister: true" : null,
            increment is null ? null : $"increment: Support::IncrementStyle.{increment.Style}",
            increment?.Style == IncrementStyle.Modes ? $"modeShift: {increment.ModeShift}, modeWidth: {increment.ModeWidth}" : null)});"
        );
        if (chip.I2c is { } i2c)
        {
            EmitI2c(code, i2c);
        }

        if (chip.Spi is { Bus: var bus } spi)
        {
            code.Line(
                $"map.Spi({Arguments(
                Literal(bus.Patterns!.Read),
                Literal(bus.Patterns.Write),
                $"modes: [{string.Join(", ", spi.Modes)}]",
                $"frequency: {spi.Frequency}",
                $"isAddressPerRegister: {Literal(bus.AddressPerRegister)}",
                $"style: Support::IncrementStyle.{bus.Increment.Style}",
                $"isOnlyBus: {Literal(chip.I2c is null)}")});"
            );
            EmitEnable(code, bus.Increment);
            EmitChecksum(code, bus);
        }

        if (chip.PageSelector is var (register, shift, width))
        {
            code.Line($"map.PageSelector({Literal(register.Key)}, shift: {shift}, width: {width});");
        }
    }

    private static void EmitEnable(CodeWriter code, IncrementModel increment)
    {
        if (increment.Enable is { } enable)
        {
            code.Line($"map.IncrementEnable({Literal(enable.Register.Key)}, bit: {enable.Bit});");
        }
    }

    private static void EmitChecksum(CodeWriter code, BusModel bus)
    {
        if (bus.Checksum is var (polynomial, initial, every))
        {
            code.Line($"map.Checksum(polynomial: {Hex(polynomial)}, initial: {Hex(initial)}, every: {every});");
        }
    }

    private static void EmitI2c(CodeWriter code, I2cModel i2c)
    {
        IncrementModel increment = i2c.Bus.Increment;
        if (i2c.Bus.Patterns is var (read, write))
        {
            code.Line($"map.PointerPatterns({Literal(read)}, {Literal(write)});");
        }

        if (i2c.ReadDelay is { } delay)
        {
            code.Line($"map.StopBeforeRead(delayTicks: {delay.Ticks});");
        }

        if (i2c.Addresses.Length > 0)
        {
            code.Line($"map.Addresses({string.Join(", ", i2c.Addresses.Select(Hex))});");
        }

        EmitEnable(code, increment);
        EmitChecksum(code, i2c.Bus);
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

    private static void EmitRegister(CodeWriter code, Numbers numbers, RegisterModel register)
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
        if (!register.IsBytes)
        {
            EmitFields(code, numbers, register);
        }

        if (!register.Number.IsPlain)
        {
            code.Line($"map.RegisterFormat({numbers.Format(register.Number, register.Name)});");
        }

        if (register.Resets is { } resets)
        {
            code.Line($"map.Resets({string.Join(", ", resets.Select(value => Hex(value, register.Size)))});");
        }

        if (register.IsResetUnknown)
        {
            code.Line("map.UnknownReset();");
        }

        if (register.Roles.Unnamed != 0)
        {
            code.Line("map.SetsUnnamedBits();");
        }

        if (register.IsPort)
        {
            code.Line("map.Port();");
        }

        if (register.Page is { } page)
        {
            code.Line($"map.Page({page});");
        }

        if (register.IsReversedOnSpi)
        {
            code.Line("map.ReverseOnSpi();");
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
