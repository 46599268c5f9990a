using Registers.Tool.Chips;
using Registers.Tool.Decoding;
using Registers.Tool.Output;

namespace Registers.Tool.Live;

/// <summary>Carries out planned writes on a live chip, and reads each back.</summary>
internal sealed class ChipWriter(LiveChip chip, Action<Finding> report)
{
    private readonly Connection _connection = chip.Connection;

    /// <param name="assignments">Those of the command line.</param>
    /// <param name="draft">Their plan from before the chip was open, which lacks the values whose scales follow its settings.</param>
    /// <exception cref="ToolException">It is another kind of chip, or such a value does not fit.</exception>
    public void Write(string[] assignments, PlannedWrite[] draft) =>
        SavedSelectors.Keeping(
            chip,
            selectors =>
            {
                CheckChip(draft);
                PlannedWrite[] writes = WritePlan.Of(chip.Schema, assignments, table => RawToEncodeFor(draft, table));
                Array.ForEach(writes, write => Write(write, selectors, new(table => RawAfter(writes, table))));
            }
        );

    /// <summary>Every read that may fail is tried before the first write.</summary>
    private void CheckChip(PlannedWrite[] writes)
    {
        foreach ((string key, BitField field, ulong[] values) in chip.Schema.Map.Identity)
        {
            if (
                chip.Schema.Map.Find(key)[0] is { IsHarmlessToRead: true } register
                && field.Get(_connection.Reader.Read(register)) is var read
                && !values.Contains(read)
            )
            {
                throw new ToolException(
                    $"This is no {chip.Schema}: {field.Key} reads {TextReport.Hex(read, field.Width)}. Nothing was set."
                );
            }
        }

        foreach ((RegisterInfo register, _) in writes.SelectMany(write => write.Changes))
        {
            _connection.Reader.Current(register);
        }
    }

    /// <summary>A register among the writes that changes a setting without naming it: one that resets the chip, or overlaps the setting's.</summary>
    private RegisterInfo? Upsetting(PlannedWrite[] writes, ScaleTable table) =>
        writes
            .SelectMany(write => write.Changes)
            .FirstOrDefault(change =>
                change.Register.Shape.IsResetBy(change.Bits.Mask, change.Bits.Bits)
                || (change.Register.Index != table.Register && change.Register.Overlapping.Contains(chip.Schema.Map.All[table.Register]))
            )
            .Register;

    private ulong? RawToEncodeFor(PlannedWrite[] writes, ScaleTable table) =>
        Upsetting(writes, table) is { } register
            ? throw new ToolException(
                $"Setting {register} may change {table.Key}, which the scale of another value follows. Run set twice."
            )
            : RawAfter(writes, table);

    /// <summary>A setting's register as it will be once the writes are done, or null if the setting cannot be known.</summary>
    private ulong? RawAfter(PlannedWrite[] writes, ScaleTable table)
    {
        if (Upsetting(writes, table) is not null)
        {
            return null;
        }

        KnownBits set = writes
            .SelectMany(write => write.Changes)
            .Where(change => change.Register.Index == table.Register)
            .Aggregate(default(KnownBits), (bits, change) => bits.With(change.Bits));
        return ((set.Mask & table.Mask) == table.Mask ? 0 : chip.RawOf(table)) is { } held ? set.Over(held) : null;
    }

    private void Write(PlannedWrite write, SavedSelectors selectors, TransferFindings findings)
    {
        ulong[] before = Array.ConvertAll(write.Changes, change => _connection.Reader.Current(change.Register));
        RegisterWrite[] sent =
        [
            .. write.Changes.Select(
                (change, i) => _connection.Memory.Compose(change.Register, change.Bits.Mask, change.Bits.Bits, before[i])
            ),
        ];
        try
        {
            _connection.Writer.Send(
                write.Value?.Written.Select(slot => sent.First(one => one.Register == slot.Register)).ToArray() ?? sent,
                wasJustRead: true
            );
        }
        catch (IOException exception) when (sent.Length > 1)
        {
            throw new ToolException($"{exception.Message} The chip may now hold a part of the new {write.Value!.Layout.Key}.");
        }

        var describer = new Describer(chip.Schema, findings);
        for (int i = 0; i < sent.Length; i++)
        {
            (RegisterInfo register, KnownBits bits) = write.Changes[i];
            NamedRegister named = chip.Schema[register];
            ulong known = register.IsBulkReadable ? named.Roles.Levels & named.Visible : 0,
                was = BitMask.Blend(known, selectors.AsFound(register, before[i]), sent[i].Raw);
            selectors.Keep(register, bits.Mask, bits.Bits);
            describer.Add(Reading.Of(named, isWrite: true, selectors.AsFound(register, sent[i].Raw), was));
        }

        Array.ForEach(findings.Take(), report);
        Array.ForEach(write.Changes, change => ReadBack(change.Register, change.Bits));
    }

    /// <summary>A pulse may reset the chip, and a latched write does not show yet.</summary>
    private void ReadBack(RegisterInfo register, KnownBits written)
    {
        BitRoles roles = register.Shape.Roles;
        ulong held = written.Mask & roles.Levels & roles.ReadWrite & ~roles.Volatile;
        if (
            held != 0
            && register is { IsBulkReadable: true, Shape.Order.Latch: null }
            && (written.Mask & written.Bits & roles.Pulse) == 0
            && _connection.Reader.Read(register) is var read
            && ((read ^ written.Bits) & held) is not 0 and var wrong
        )
        {
            report(
                new Fault($"{register} reads back as {TextReport.Hex(read, register.Size)}, with {BitMask.Describe(wrong)} not as written")
            );
        }
    }
}
