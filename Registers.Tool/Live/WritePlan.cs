using Registers.Schemas.Diagnostics;
using Registers.Tool.Chips;
using Registers.Tool.Decoding;
using Registers.Tool.Output;

namespace Registers.Tool.Live;

/// <summary>New bits for one register, or for the registers of a value, which go out together.</summary>
internal sealed record PlannedWrite((RegisterInfo Register, KnownBits Bits)[] Changes, Block? Value = null);

/// <summary>Checks the assignments of a command line, and puts them in the order given, as far as the schema's <c>before</c> allows.</summary>
internal sealed class WritePlan
{
    private readonly ChipSchema _chip;
    private readonly Func<ScaleTable, ulong?>? _rawOf;
    private readonly List<PlannedWrite> _writes = [];

    private WritePlan(ChipSchema chip, Func<ScaleTable, ulong?>? rawOf) => (_chip, _rawOf) = (chip, rawOf);

    private IEnumerable<(RegisterInfo Register, KnownBits Bits)> Changes => _writes.SelectMany(write => write.Changes);

    /// <param name="chip">The kind of chip.</param>
    /// <param name="assignments">Each is NAME=VALUE.</param>
    /// <param name="rawOf">Gives the register of a setting that a scale follows. Without it, a value with such a scale is planned as 0.</param>
    /// <exception cref="ToolException">One of them cannot be carried out.</exception>
    public static PlannedWrite[] Of(ChipSchema chip, IEnumerable<string> assignments, Func<ScaleTable, ulong?>? rawOf)
    {
        (var plan, var names) = (new WritePlan(chip, rawOf), new NameFinder(chip));
        foreach (string assignment in assignments)
        {
            plan.Add(
                assignment.Split('=', 2) is [var name, var value]
                    ? plan.Parse(names.Find(name), value)
                    : throw new ToolException($"{Problem.Quote(assignment)} has no value. Write NAME=VALUE, with no spaces."),
                assignment
            );
        }

        plan.AddLatches();
        plan.CheckOtherBits();
        return [.. plan.InOrder()];
    }

    private PlannedWrite Parse(Named target, string text) =>
        target switch
        {
            Named.Whole([var first, .., var last]) => throw new ToolException(
                $"{first.Model.Key} is an array; name one of {first} to {last}."
            ),
            Named.Whole([var register]) => OfRegister(register, text),
            Named.Field(var register, { Access: Access.ReadOnly or Access.ReadToClear } field) => throw new ToolException(
                $"{register}.{field.Key} is read-only."
            ),
            Named.Field(var register, var field) when (field.Mask & register.Roles.Constant) != 0 => throw new ToolException(
                $"{register}.{field.Key} is a constant, which every write has."
            ),
            Named.Field(var register, var field) => new([
                (register.Info, new(field.Mask, BitsOf(field, $"{register}.{field.Key}", text) << field.Shift)),
            ]),
            Named.Layout({ Model.IsValue: true } value) => OfValue(value, text),
            Named.Layout(var block) => throw new ToolException($"{block.Model.Key} is a block; set its members one by one."),
            _ => throw new ToolException($"{((Named.Command)target).Of} is a command, and not a register."),
        };

    private PlannedWrite OfRegister(NamedRegister register, string text)
    {
        RegisterShape shape = register.Info.Shape;
        if (!register.Info.CanWrite || shape.IsBytes)
        {
            throw new ToolException(
                register.Info.CanWrite ? $"{register} is moved as bytes, which set does not do." : $"{register} is read-only."
            );
        }

        // SEC=59 would otherwise set the bits 0x3B.
        if (!NumberText.IsBits(text) && Array.Find(register.Fields, field => !field.Model.IsPlain) is { } coded)
        {
            throw new ToolException(
                $"{register} has fields with a unit or an encoding. Set one, as in {register}.{coded.Key}={text}, or give all the bits in hex."
            );
        }

        ulong raw = BitsOf(register.Whole, register.Symbol, text),
            allowed = shape.ToWrite(raw);
        return raw == allowed
            ? new([(register.Info, new(shape.Roles.Settable, raw))])
            : throw new ToolException(
                $"{TextReport.Hex(raw, shape.Size)} changes {(((raw ^ allowed) & shape.Roles.Constant) == 0 ? "read-only or reserved" : "constant")} {BitMask.Describe(raw ^ allowed)} of {register}; write {TextReport.Hex(allowed, shape.Size)}."
            );
    }

    private PlannedWrite OfValue(NamedLayout value, string text)
    {
        (Block block, string key, byte[] bytes) = (value.Block!, value.Model.Key, new byte[value.Bytes.Length]);
        value
            .Bytes.Members[0]
            .Set(
                bytes,
                value.Model.CanWrite ? BitsOf(value.Numbers[0].Number, key, text) : throw new ToolException($"{key} is read-only.")
            );
        return new(Array.ConvertAll(block.Passed, slot => (slot.Register, new KnownBits(slot.Mask, block.Get(slot, bytes)))), block);
    }

    private ulong BitsOf(NamedNumber number, string label, string text)
    {
        if (number.Format.Scales is not { } table)
        {
            return NumberText.Parse(number, label, text);
        }

        if (text.Trim() is ['0', 'x' or 'X' or 'b' or 'B', ..])
        {
            return NumberText.Parse(number.At(setting: null), label, text);
        }

        if (_rawOf is null)
        {
            return 0;
        }

        int setting = table.In(
            _rawOf(table)
                ?? throw new ToolException(
                    $"The scale of {label} follows {table.Key}, which cannot be read. Set that too, or give the bits in hex."
                )
        );
        return table.Has(setting)
            ? NumberText.Parse(number.At(setting), label, text)
            : throw new ToolException($"The schema has no scale for {label} while {table.Key} is {setting}. Give the bits in hex.");
    }

    private void Add(PlannedWrite write, string assignment)
    {
        foreach ((RegisterInfo register, KnownBits bits) in write.Changes)
        {
            if (
                Changes.Any(other =>
                    other.Register == register
                        ? ((other.Bits.Bits ^ bits.Bits) & other.Bits.Mask & bits.Mask) != 0
                        : other.Register.IsAliased && other.Register.Overlapping.Contains(register)
                )
            )
            {
                throw new ToolException(
                    $"{Problem.Quote(assignment)} sets bits that an earlier assignment sets too. For one after the other, run set twice."
                );
            }
        }

        (RegisterInfo first, KnownBits added) = write.Changes[0];
        int same = write.Value is null ? _writes.FindIndex(other => other.Value is null && other.Changes[0].Register == first) : -1;
        if (same < 0)
        {
            _writes.Add(write);
        }
        else
        {
            _writes[same] = new([(first, _writes[same].Changes[0].Bits.With(added))]);
        }
    }

    /// <summary>A latch that the user has not named is written as it is.</summary>
    private void AddLatches()
    {
        while (
            Changes
                .Select(change => change.Register.Shape.Order.Latch)
                .FirstOrDefault(latch => latch is not null && !Changes.Any(change => change.Register == latch))
                is { } missing
        )
        {
            _writes.Add(new([(missing, default)]));
        }
    }

    private void CheckOtherBits()
    {
        foreach ((RegisterInfo register, KnownBits bits) in Changes)
        {
            OtherBits.MustSurvive(_chip[register], bits.Mask);
            OtherBits.MustSurviveReaching(_chip, register);
            Array.ForEach(register.Shape.Order.Conditions, condition => OtherBits.MustSurvive(_chip[condition.Register], written: 0));
        }
    }

    private IEnumerable<PlannedWrite> InOrder()
    {
        for (List<PlannedWrite> left = [.. _writes]; left.Count > 0;)
        {
            // What must come first is brought forward, so that the others keep their order.
            PlannedWrite next = left[0];
            for (int steps = 0; steps < left.Count && left.Find(other => other != next && GoesBefore(other, next)) is { } earlier; steps++)
            {
                next = earlier;
            }

            left.Remove(next);
            yield return next;
        }
    }

    private static bool GoesBefore(PlannedWrite one, PlannedWrite other) =>
        other.Changes.Any(later =>
            one.Changes.Any(change => later.Register.Shape.Order.AllEarlier().Contains(change.Register.Shape.Index))
        );
}
