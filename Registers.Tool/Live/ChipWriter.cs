using Registers.Tool.Chips;
using Registers.Tool.Decoding;
using Registers.Tool.Output;

namespace Registers.Tool.Live;

/// <summary>Carries out planned writes on a live chip, and reads each back.</summary>
internal sealed class ChipWriter(LiveChip chip, Action<Finding> report)
{
    private readonly Connection _connection = chip.Connection;

    /// <exception cref="ToolException">It is another kind of chip.</exception>
    public void Write(PlannedWrite[] writes) =>
        Steering.Keeping(
            chip,
            steering =>
            {
                CheckChip(writes);
                Array.ForEach(writes, write => Write(write, steering));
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

    private void Write(PlannedWrite write, Steering steering)
    {
        ulong[] before = Array.ConvertAll(write.Changes, change => _connection.Reader.Current(change.Register)),
            sent = [.. write.Changes.Select((change, i) => change.Register.Shape.ToWrite(before[i], change.Bits.Mask, change.Bits.Bits))];
        if (write.Value is { } block)
        {
            byte[] bytes = new byte[block.Layout.Length];
            for (int i = 0; i < sent.Length; i++)
            {
                block.Set(block.Passed[i], bytes, sent[i]);
            }

            try
            {
                new BlockOperation(_connection, block).Write(bytes, wasJustRead: true);
            }
            catch (IOException exception) when (block.Passed.Length > 1)
            {
                throw new ToolException($"{exception.Message} The chip may now hold a part of the new {block.Layout.Key}.");
            }
        }
        else
        {
            (RegisterInfo register, (ulong mask, ulong bits)) = write.Changes[0];
            _connection.Writer.WriteBits(register, before[0], mask, bits);
        }

        var findings = new Findings();
        var describer = new Describer(chip.Schema, findings);
        for (int i = 0; i < sent.Length; i++)
        {
            (RegisterInfo register, KnownBits bits) = write.Changes[i];
            NamedRegister named = chip.Schema[register];
            ulong known = register.IsBulkReadable ? named.Roles.Levels & named.Visible : 0,
                was = BitMask.Blend(known, steering.AsFound(register, before[i]), sent[i]);
            steering.Keep(register, bits.Mask, bits.Bits);
            describer.Add(Reading.Of(named, isWrite: true, steering.AsFound(register, sent[i]), was));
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
