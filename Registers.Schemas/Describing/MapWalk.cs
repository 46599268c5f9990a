using Registers.CompilerServices;
using Registers.Schemas.Model;

namespace Registers.Schemas.Describing;

/// <summary>The one walk over a checked model that tells the runtime of a chip. An argument that has its default is left out.</summary>
internal sealed class MapWalk
{
    private readonly List<MapCall> _calls = [];
    private readonly Dictionary<string, int> _indexes;

    private MapWalk(ChipModel chip)
    {
        _indexes = chip.Indexed().ToDictionary(item => item.Register.Key, item => item.Index);
        AddBuses(chip);
        foreach (EnumModel values in chip.Enums)
        {
            foreach (EnumMemberModel member in values.Members)
            {
                Call("EnumMember", values.Name, member.Name, new HexArgument(BitMask.FromNumber(member.Value)));
            }
        }

        foreach (RegisterModel register in chip.Registers)
        {
            AddRegister(register);
            AddOrder(register.Order);
        }

        foreach ((string key, BitsModel bits, ulong[] values) in chip.Identity)
        {
            Call("Identity", key, bits.Register.Key, bits.Shift, bits.Width, Array.ConvertAll(values, value => new HexArgument(value)));
        }

        foreach (LayoutModel block in chip.Blocks)
        {
            AddLayout(block);
        }

        foreach (CommandModel command in chip.Commands)
        {
            AddLayout(command.Message);
            AddLayout(command.Reply);
            Call(
                "Command",
                Named("codeLength", command.CodeLength),
                Named("waitTicks", command.Wait.Ticks),
                Named("resets", command.Resets)
            );
            CallIf(command.Page is not null, "CommandPage", command.Page);
            AddChecksum(command.Checksum);
        }
    }

    /// <summary>The first is that of the constructor.</summary>
    public static List<MapCall> CallsFor(ChipModel chip) => new MapWalk(chip)._calls;

    private static HexArgument Hex(int value) => new((ulong)value);

    private static NamedArgument? Named(string name, object? value, bool when = true) =>
        when && value is not null ? new(name, value) : null;

    private static NamedArgument? Flag(string name, bool isSet) => Named(name, true, when: isSet);

    private static NamedArgument? AccessOf(Access access) => Named("access", access, when: access != Access.ReadWrite);

    private void Call(string method, params object?[] arguments) => _calls.Add(new(method, [.. arguments.OfType<object>()]));

    private void CallIf(bool condition, string method, object? argument = null)
    {
        if (condition)
        {
            Call(method, argument);
        }
    }

    private void AddBuses(ChipModel chip)
    {
        BusModel? onI2c = chip.I2c?.Bus;
        IncrementModel? increment = onI2c?.Increment;
        bool hasModes = increment?.Style == IncrementStyle.Modes;
        Call(
            MapCall.Constructor,
            chip.PartNumber,
            Named("pointerBits", onI2c?.PointerBits, when: onI2c?.Patterns is null),
            Flag("addressPerRegister", onI2c?.AddressPerRegister == true),
            Named("increment", increment?.Style),
            Named("modeShift", increment?.ModeShift, hasModes),
            Named("modeWidth", increment?.ModeWidth, hasModes)
        );
        if (chip.I2c is { } i2c)
        {
            AddI2c(i2c);
        }

        if (chip.Spi is var (bus, modes, frequency))
        {
            Call(
                "Spi",
                bus.Patterns!.Read,
                bus.Patterns.Write,
                Named("modes", modes),
                Named("frequency", frequency),
                Named("isAddressPerRegister", bus.AddressPerRegister),
                Named("style", bus.Increment.Style),
                Named("isOnlyBus", chip.I2c is null)
            );
            AddRules(bus);
        }

        if (chip.PageSelector is var (register, shift, width))
        {
            Call("PageSelector", register.Key, Named("shift", shift), Named("width", width));
        }
    }

    private void AddI2c(I2cModel i2c)
    {
        if (i2c.Bus.Patterns is var (read, write))
        {
            Call("PointerPatterns", read, write);
        }

        CallIf(i2c.ReadDelay is not null, "StopBeforeRead", Named("delayTicks", i2c.ReadDelay?.Ticks));
        CallIf(i2c.Addresses.Length > 0, "Addresses", Array.ConvertAll(i2c.Addresses, Hex));
        AddRules(i2c.Bus);
        foreach ((IncrementMode mode, _) in i2c.Bus.Increment.Modes)
        {
            Call(
                "Mode",
                mode.Name,
                mode.Value,
                mode.Counts ? Named("first", Hex(mode.First)) : null,
                mode.Counts ? Named("last", Hex(mode.Last)) : null
            );
        }

        foreach (GroupModel group in i2c.Groups)
        {
            Call("Group", group.Name, group.Register.Key, group.Enable.Register.Key, Named("enableBit", group.Enable.Bit));
        }

        if (i2c.SoftwareReset is var (address, bytes))
        {
            Call("SoftwareReset", Hex(address), Array.ConvertAll(bytes, value => Hex(value)));
        }
    }

    private void AddRules(BusModel bus)
    {
        if (bus.Increment.Enable is var (register, bit))
        {
            Call("IncrementEnable", register.Key, Named("bit", bit));
        }

        CallIf(bus.WritePage > 0, "WritePage", bus.WritePage);
        CallIf(bus.WriteDelay > TimeSpan.Zero, "WriteDelay", Named("ticks", bus.WriteDelay.Ticks));
        AddChecksum(bus.Checksum);
    }

    private void AddChecksum(ChecksumModel? checksum)
    {
        CallIf(checksum?.Kind == ChecksumKind.None, "NoChecksum");
        CallIf(checksum?.Kind == ChecksumKind.Pec, "Pec");
        if (checksum is (ChecksumKind.Data, var polynomial, var initial, var every))
        {
            Call("Checksum", Named("polynomial", Hex(polynomial)), Named("initial", Hex(initial)), Named("every", every));
        }
    }

    private void AddRegister(RegisterModel register)
    {
        Call(
            "Register",
            register.Key,
            register.Name,
            Named("address", Hex(register.Address)),
            Named("size", register.Size, when: register.Size != 8),
            AccessOf(register.Access),
            register.Reset is { } reset ? Named("reset", new HexArgument(reset, register.Size)) : Named("resetIsKnown", false),
            Named("count", register.Count, when: register.Count > 0),
            Named("stride", register.Stride, when: register.Count > 0),
            Flag("littleEndian", register.IsLittleEndian),
            Flag("isSigned", register.IsSigned),
            Flag("isVolatile", register.IsVolatile)
        );
        if (!register.IsBytes)
        {
            AddFields(register);
        }

        CallIf(!register.Number.IsPlain, "RegisterFormat", new FormatArgument(register.Number, register.Name));
        CallIf(register.Resets is not null, "Resets", register.Resets?.Select(value => new HexArgument(value, register.Size)).ToArray());
        CallIf(register.IsResetUnknown, "UnknownReset");
        CallIf(register.Roles.Unnamed != 0, "SetsUnnamedBits");
        CallIf(register.IsPort, "Port");
        CallIf(register.FrameLength > 1, "FrameLength", register.FrameLength);
        CallIf(register.Page is not null, "Page", register.Page);
        CallIf(register.IsReversedOnSpi, "ReverseOnSpi");
        CallIf(register.KeepsBothSides, "KeepBothSides");
    }

    private void AddFields(RegisterModel register)
    {
        foreach (FieldModel field in register.Fields)
        {
            for (int i = 0; i < field.Elements; i++)
            {
                Call(
                    "Field",
                    field.Key,
                    field.NameOf(i),
                    Named("shift", field.ShiftOf(i)),
                    Named("width", field.Width),
                    AccessOf(field.Access),
                    Named("type", field.EnumName),
                    Flag("isSigned", field.IsSigned),
                    Flag("isVolatile", field.IsVolatile)
                );
                foreach ((ulong bits, TimeSpan time) in field.Settles)
                {
                    Call("Settle", Named("value", bits), Named("ticks", time.Ticks));
                }

                CallIf(field.Constant is not null, "Constant", new HexArgument(field.Constant ?? 0));
                CallIf(field.Resets, "ResetsChip");
                CallIf(!field.Number.IsPlain, "FieldFormat", new FormatArgument(field.Number, field.Name));
            }
        }
    }

    private void AddOrder(OrderModel order)
    {
        CallIf(order.Before.Count > 0, "Before", order.Before.ToArray());
        foreach ((string register, string field, ulong bits) in order.WriteWhile)
        {
            Call("WriteWhile", register, field, bits);
        }

        CallIf(order.LatchedBy is not null, "LatchedBy", order.LatchedBy);
    }

    private void AddLayout(LayoutModel layout)
    {
        HexArgument[] idle = [.. layout.Idle.Select(value => Hex(value))];
        Call(
            "Layout",
            layout.Key,
            layout.Name,
            Named("length", idle.Length),
            Named("idle", idle, when: layout.Idle.Any(value => value != 0)),
            Flag("isValue", layout.IsValue)
        );
        if (layout.Port is var (key, name, frameLength))
        {
            Call("LayoutPort", key, name, Named("frameLength", frameLength));
        }

        foreach (CoverModel cover in layout.Covers)
        {
            Call("Covers", _indexes[cover.Register.Key] + cover.Element, new HexArgument(cover.Mask));
        }

        foreach (MemberModel member in layout.Members)
        {
            for (int i = 0; i < member.Elements.Count; i++)
            {
                AddMember(member, i, isRegister: layout.Covers.Count > 0);
            }
        }
    }

    private void AddMember(MemberModel member, int element, bool isRegister)
    {
        Call(
            "Member",
            member.KeyOf(element),
            member.NameOf(element),
            member.IsBytes ? null : new FormatArgument(member.Number, member.Name),
            Named("type", member.EnumName),
            Flag("isFlag", member.IsFlag)
        );
        CallIf(member.IsReadOnlyField, "ReadOnlyMember");
        foreach ((int offset, int length, bool isLittleEndian, int shift, int width) in member.Elements[element])
        {
            Call(
                "Part",
                Named("offset", offset),
                Named("length", length),
                Named("littleEndian", isLittleEndian),
                Named("shift", shift),
                Named("width", width)
            );
        }

        if (member.Word is { Fields.Count: > 0 } word && !isRegister)
        {
            AddFields(word);
        }

        CallIf(member.Word is { Fields.Count: > 0 } && isRegister, "FieldsOf", member.Word?.Key);
    }
}
