using Registers.CompilerServices;
using Registers.Schemas.Model;

namespace Registers.Schemas.Loading;

/// <summary>Makes a chip's map with no compiler, by the calls that its generated code makes. A test holds the two maps equal.</summary>
internal sealed class MapLoader
{
    private readonly ChipModel _chip;
    private readonly RegisterMapBuilder _map;

    private MapLoader(ChipModel chip)
    {
        _chip = chip;
        _map = chip.I2c?.Bus is { Increment: var increment } bus
            ? new(
                chip.PartNumber,
                bus.Patterns is null ? bus.PointerBits : 8,
                bus.AddressPerRegister,
                increment.Style,
                increment.ModeShift,
                increment.ModeWidth
            )
            : new(chip.PartNumber);
    }

    public static RegisterMap Load(ChipModel chip) => new MapLoader(chip).Build();

    public static NumberFormat FormatOf(NumberModel number, string name) =>
        number.Scale is var (factor, offset, divisor, unit, _)
            ? new(name, number.Width, number.IsSigned, number.Encoding, factor, offset, divisor, unit)
            : new(name, number.Width, number.IsSigned, number.Encoding);

    private RegisterMap Build()
    {
        AddBuses();
        foreach (EnumModel values in _chip.Enums)
        {
            foreach (EnumMemberModel member in values.Members)
            {
                _map.EnumMember(values.Name, member.Name, BitMask.FromNumber(member.Value));
            }
        }

        foreach (RegisterModel register in _chip.Registers)
        {
            AddRegister(register);
            AddOrder(register.Order);
        }

        foreach ((string key, BitsModel bits, ulong[] values) in _chip.Identity)
        {
            _map.Identity(key, bits.Register.Key, bits.Shift, bits.Width, values);
        }

        Dictionary<string, int> indexes = _chip.Indexed().ToDictionary(item => item.Register.Key, item => item.Index);
        foreach (LayoutModel block in _chip.Blocks)
        {
            AddLayout(block, indexes);
        }

        foreach (CommandModel command in _chip.Commands)
        {
            AddLayout(command.Message, indexes);
            AddLayout(command.Reply, indexes);
            _map.Command(command.CodeLength, command.Wait.Ticks, command.Resets);
        }

        return _map.Build();
    }

    private void AddBuses()
    {
        if (_chip.I2c is { } i2c)
        {
            AddI2c(i2c);
        }

        if (_chip.Spi is var (bus, modes, frequency))
        {
            _map.Spi(
                bus.Patterns!.Read,
                bus.Patterns.Write,
                modes,
                frequency,
                bus.AddressPerRegister,
                bus.Increment.Style,
                isOnlyBus: _chip.I2c is null
            );
            AddRules(bus);
        }

        if (_chip.PageSelector is var (register, shift, width))
        {
            _map.PageSelector(register.Key, shift, width);
        }
    }

    private void AddI2c(I2cModel i2c)
    {
        _map.Addresses(i2c.Addresses);
        AddRules(i2c.Bus);
        if (i2c.Bus.Patterns is var (read, write))
        {
            _map.PointerPatterns(read, write);
        }

        if (i2c.ReadDelay is { } delay)
        {
            _map.StopBeforeRead(delay.Ticks);
        }

        foreach (((string name, int value, int first, int last), _) in i2c.Bus.Increment.Modes)
        {
            _map.Mode(name, value, first, last);
        }

        foreach (GroupModel group in i2c.Groups)
        {
            _map.Group(group.Name, group.Register.Key, group.Enable.Register.Key, group.Enable.Bit);
        }

        if (i2c.SoftwareReset is var (address, bytes))
        {
            _map.SoftwareReset(address, bytes);
        }
    }

    private void AddRules(BusModel bus)
    {
        if (bus.Increment.Enable is var (register, bit))
        {
            _map.IncrementEnable(register.Key, bit);
        }

        if (bus.Checksum is var (polynomial, initial, every))
        {
            _map.Checksum((byte)polynomial, (byte)initial, every);
        }
    }

    private void AddRegister(RegisterModel register)
    {
        _map.Register(
            register.Key,
            register.Name,
            register.Address,
            register.Size,
            register.Access,
            register.Reset ?? 0,
            resetIsKnown: register.Reset is not null,
            register.Count,
            register.Count > 0 ? register.Stride : 0,
            register.IsLittleEndian,
            register.IsSigned,
            register.IsVolatile
        );
        if (!register.IsBytes)
        {
            AddFields(register);
        }

        if (!register.Number.IsPlain)
        {
            _map.RegisterFormat(FormatOf(register.Number, register.Name));
        }

        if (register.Resets is { } resets)
        {
            _map.Resets(resets);
        }

        if (register.IsResetUnknown)
        {
            _map.UnknownReset();
        }

        if (register.Roles.Unnamed != 0)
        {
            _map.SetsUnnamedBits();
        }

        if (register.IsPort)
        {
            _map.Port();
        }

        if (register.Page is { } page)
        {
            _map.Page(page);
        }

        if (register.IsReversedOnSpi)
        {
            _map.ReverseOnSpi();
        }

        if (register.KeepsBothSides)
        {
            _map.KeepBothSides();
        }
    }

    private void AddFields(RegisterModel register)
    {
        foreach (FieldModel field in register.Fields)
        {
            for (int i = 0; i < field.Elements; i++)
            {
                (ulong settleValue, TimeSpan settleTime) = field.Settle ?? new(0, TimeSpan.Zero);
                _map.Field(
                    field.Key,
                    field.NameOf(i),
                    field.ShiftOf(i),
                    field.Width,
                    field.Access,
                    field.EnumName,
                    field.IsSigned,
                    field.IsVolatile,
                    settleValue,
                    settleTime.Ticks
                );
                if (!field.Number.IsPlain)
                {
                    _map.FieldFormat(FormatOf(field.Number, field.Name));
                }
            }
        }
    }

    private void AddOrder(OrderModel order)
    {
        _map.Before([.. order.Before]);
        foreach ((string register, string field, ulong bits) in order.WriteWhile)
        {
            _map.WriteWhile(register, field, bits);
        }

        if (order.LatchedBy is { } latch)
        {
            _map.LatchedBy(latch);
        }
    }

    private void AddLayout(LayoutModel layout, Dictionary<string, int> indexes)
    {
        _map.Layout(layout.Key, layout.Name, layout.Idle.Length, [.. layout.Idle], layout.IsValue);
        foreach (CoverModel cover in layout.Covers)
        {
            _map.Covers(indexes[cover.Register.Key] + cover.Element, cover.Mask);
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
        _map.Member(
            member.KeyOf(element),
            member.NameOf(element),
            member.IsBytes ? null : FormatOf(member.Number, member.Name),
            member.EnumName,
            member.IsFlag
        );
        if (member.IsReadOnlyField)
        {
            _map.ReadOnlyMember();
        }

        foreach ((int offset, int length, bool isLittleEndian, int shift, int width) in member.Elements[element])
        {
            _map.Part(offset, length, isLittleEndian, shift, width);
        }

        if (member.Word is not { Fields.Count: > 0 } word)
        {
            return;
        }

        if (isRegister)
        {
            _map.FieldsOf(word.Key);
        }
        else
        {
            AddFields(word);
        }
    }
}
