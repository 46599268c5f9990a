using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks what a register holds, whatever its place. A command's members are described in the same way.</summary>
internal sealed class ContentChecker(Reporter reporter, BusChecker bus, BusChecker? spi, EnumChecker enums, NumberChecker numbers)
{
    private bool _askedForByteOrder;

    public static bool HasFields(Section section) => section["fields"] is Mapping fields && fields.Keys.Any();

    public static bool IsPort(Section section) => section["port"] is Scalar flag && Scalars.Booleans.Find(flag.Text) == true;

    public int? CheckSize(Section section)
    {
        decimal? size = section["size"] is { } node ? reporter.Number(node, "'size'") : null;
        if (size is < 8 or > Limits.RegisterBits || size % 8 > 0)
        {
            reporter.Report(
                section["size"]!,
                Catalog.BadValue,
                $"'size' is in bits: 8, 16, 24 and so on up to {Limits.RegisterBits}, and not {size}"
            );
            return null;
        }

        return section.Failed("size", size) ? null : (int)(size ?? 8);
    }

    public FieldChecker Fields(FieldDefaults defaults) => new(reporter, enums, numbers, defaults);

    /// <summary>The model has no place yet, and is only sound if no error was reported.</summary>
    public RegisterModel Check(Section section, WantedName wanted, string? valueName, int? size, int? count, Access access, bool isRegister)
    {
        bool isSigned = section.Flag("signed") == true,
            isVolatile = section.Flag("volatile") == true,
            isPort = section.Flag("port") == true;

        // The size of a port is that of a frame, and its register is the one byte that passes at a time.
        int frameLength = isPort ? (size ?? 8) / 8 : 1;
        size = isPort && size is not null ? 8 : size;
        bool isResetUnknown =
            isRegister && section["reset"] is Scalar reset && reset.Text.Equals("unknown", StringComparison.OrdinalIgnoreCase);
        ulong[]? resets = isResetUnknown ? null : CheckResets(section, size, count, isSigned);
        bool hasOrder = size is > 8 and <= 64 || (size > 64 && HasFields(section));
        bool isLittleEndian = CheckByteOrder(section, hasOrder);
        string? description = section.Text("description");
        List<FieldModel> fields = Fields(new FieldDefaults(section, wanted, valueName, size, access, isSigned, isVolatile)).Check();
        CheckCombination(section, size, isPort, access);
        EffectChecker.CheckTogether(reporter, section, fields);

        var roles = new BitRoles(Math.Min(size ?? 8, 64), access);
        foreach (FieldModel field in size > 64 ? [] : fields)
        {
            roles.Add(field.Mask, field.Access, field.IsVolatile);
            if (field.Constant is { } constant)
            {
                roles.AddConstant(
                    field.Mask,
                    Enumerable.Range(0, field.Elements).Aggregate(0UL, (bits, i) => bits | (constant << field.ShiftOf(i)))
                );
            }
        }

        if (fields.Count == 0 || size > 64)
        {
            roles.Add(roles.All, access, isVolatile);
        }

        roles.AddUnnamed();
        return new RegisterModel
        {
            Key = wanted.Key.Text,
            Name = wanted.Name,
            ValueName = valueName,
            Description = description,
            Address = 0,
            Page = null,
            Span = 0,
            Size = size ?? 8,
            Reset = resets?[0],
            Resets = resets?.Distinct().Count() > 1 ? resets : null,
            IsResetUnknown = isResetUnknown,
            IsPort = isPort,
            FrameLength = frameLength,
            Access = access,
            Count = count ?? 0,
            Stride = 0,
            IsLittleEndian = isLittleEndian,
            IsReversedOnSpi = hasOrder && IsReversedOnSpi(section),
            IsSigned = isSigned && fields.Count == 0,
            IsVolatile = isVolatile,
            Number = numbers.Check(section, size, isSigned && fields.Count == 0),
            Fields = fields,
            Roles = roles,
        };
    }

    public bool IsReversedOnSpi(Section section) => section["byteOrder"] is null && spi?.IsLittleEndian == (bus.IsLittleEndian != true);

    public bool CheckByteOrder(Section section, bool needsOne)
    {
        bool? littleEndian = section.Keyword("byteOrder", Scalars.ByteOrders) ?? bus.IsLittleEndian;
        if (needsOne && littleEndian is null && !section.Failed("byteOrder", null) && !_askedForByteOrder)
        {
            _askedForByteOrder = true;
            reporter.Report(
                section["size"]!,
                Catalog.MissingKey,
                $"a register wider than 8 bits needs a byte order; add 'byteOrder: big' or 'byteOrder: little' under '{bus.Name}'"
            );
        }

        return needsOne && littleEndian == true;
    }

    private void CheckCombination(Section section, int? size, bool isPort, Access access)
    {
        Node? number = NumberChecker.AnyIn(section);
        if (number is not null && HasFields(section))
        {
            reporter.Report(
                number,
                Catalog.Contradiction,
                "this has fields, so a unit or an encoding belongs on one of them; move it there"
            );
        }
        else if (isPort || size > 64)
        {
            Node? ofValues = isPort && HasFields(section) ? section["fields"] : null;
            Node? action = access is Access.WriteOneToClear or Access.WriteZeroToClear or Access.Pulse ? section["access"] : null;
            if ((number ?? ofValues ?? action ?? section["count"] ?? section["before"] ?? section["latchedBy"]) is { } stray)
            {
                reporter.Report(
                    stray,
                    Catalog.Contradiction,
                    $"{(isPort ? "a port" : "anything over 64 bits")} is moved as plain bytes, so this does not apply; remove it"
                );
            }
        }
    }

    private ulong[]? CheckResets(Section section, int? size, int? count, bool isSigned)
    {
        if (section["reset"] is Sequence list && (list.Items.Count == 0 || list.Items.Count != count))
        {
            if (count is not null)
            {
                reporter.Report(
                    reporter.Overriding(list, section["count"]),
                    Catalog.Contradiction,
                    count == 0
                        ? "a list of reset values needs an array; add 'count', or give one value"
                        : $"'reset' lists {list.Items.Count} values for {count} elements; give one for each, or one for all"
                );
            }

            return null;
        }

        ulong?[] resets = [.. Sequence.OneOrMany(section["reset"]).Select(node => CheckReset(section, node, size, isSigned))];
        return resets.Length == 0 || resets.Contains(null) ? null : Array.ConvertAll(resets, reset => reset!.Value);
    }

    private ulong? CheckReset(Section section, Node node, int? size, bool isSigned)
    {
        if (reporter.Number(node, "'reset'") is not { } reset || size is null)
        {
            return null;
        }

        int bits = Math.Min(size.Value, 64);
        if (reset < BitMask.Range(bits, isSigned && size <= 64).Min || reset > BitMask.Of(0, bits))
        {
            reporter.Report(
                reporter.Later(node, section["size"]),
                Catalog.DoesNotFit,
                $"reset value {Problem.Quote(((Scalar)node).Text)} does not fit {bits} bits; correct it or set '{(reset < 0 && !isSigned ? "signed" : "size")}'"
            );
            return null;
        }

        return BitMask.FromNumber(reset) & BitMask.Of(0, bits);
    }
}
