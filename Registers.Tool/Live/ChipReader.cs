using System.Runtime.CompilerServices;
using Registers.CompilerServices;
using Registers.Tool.Chips;
using Registers.Tool.Decoding;
using Registers.Tool.Output;

namespace Registers.Tool.Live;

/// <summary>Reads the parts of a live chip that the user names, or all that can be read without harm.</summary>
internal sealed class ChipReader
{
    private readonly ChipSchema _schema;
    private readonly Connection _connection;
    private readonly SavedSelectors _selectors;
    private readonly TransferFindings _findings;
    private readonly Describer _describer;

    private ChipReader(LiveChip chip, SavedSelectors selectors)
    {
        (_schema, _connection, _selectors) = (chip.Schema, chip.Connection, selectors);
        _findings = new(chip.RawOf);
        _describer = new(chip.Schema, _findings);
    }

    /// <exception cref="ToolException">The part cannot be read.</exception>
    public static void Check(ChipSchema chip, Named part)
    {
        RegisterInfo[] registers = RegistersOf(part);
        string? refusal = part switch
        {
            Named.Command(var info, _) when (info.Message.Port ?? info.Reply.Port) is not null =>
                $"{info} moves a span of any length, which get does not do",
            Named.Command(var info, _) when info.Reply.Length == 0 || info.Message.Members.Count > 0 =>
                $"{info} is a command, and only one that has a reply and no arguments can be read",
            Named.Field(var register, { Access: Access.WriteOnly } field) => $"{register}.{field.Key} is write-only",
            _ => Array.Find(registers, register => !register.CanRead) is { } register ? $"{register.Symbol} is write-only" : null,
        };
        if (refusal is not null)
        {
            throw new ToolException($"{refusal}.");
        }

        Array.ForEach(registers, register => OtherBits.MustSurviveReaching(chip, register));
        OtherBits.MustSurviveSelecting(chip, (part as Named.Command)?.Of.Page);
    }

    /// <summary>Reports each part as soon as it is read, because reading may have cleared it.</summary>
    public static void Get(LiveChip chip, IEnumerable<Named> parts, Action<Finding> report) =>
        SavedSelectors.Keeping(
            chip,
            selectors =>
            {
                foreach (Named part in parts)
                {
                    Array.ForEach(new ChipReader(chip, selectors).Read(part), report);
                }
            }
        );

    /// <summary>Every register that reading does not change, in the order of a state's read, against its reset value.</summary>
    public static Finding[] Dump(LiveChip chip)
    {
        RegisterInfo[] registers = ReadOrder.Sort(chip.Schema.Map.All.Where(register => register.IsHarmlessToRead));
        Array.ForEach(registers, register => OtherBits.MustSurviveReaching(chip.Schema, register));
        Finding[] found = [];
        SavedSelectors.Keeping(chip, selectors => found = new ChipReader(chip, selectors).Read(registers, isAgainstReset: true));
        return found;
    }

    private static RegisterInfo[] RegistersOf(Named part) =>
        part switch
        {
            Named.Whole(var registers) => Array.ConvertAll(registers, register => register.Info),
            Named.Field(var register, _) => [register.Info],
            Named.Layout({ Block: { } block }) => block.PassedRegisters,
            _ => [],
        };

    private Finding[] Read(Named part)
    {
        if (part is Named.Command(var command, var member))
        {
            byte[] memory = new byte[(command.ScaledReply.Count * Unsafe.SizeOf<Scaled>()) + command.Reply.Length];
            var call = new CommandCall(command, command.Message.Idle, memory);
            _connection.Commands.Run(call);
            Reading whole = Reading.OfCommand(_schema[command.Reply], isWrite: false, call.ReplyBytes.ToArray());
            _findings.Add(
                whole with
                {
                    Fields = Array.FindAll(
                        whole.Fields,
                        amount => member is null || $"{amount.Key}.".StartsWith($"{member}.", StringComparison.Ordinal)
                    ),
                }
            );
            return _findings.Take();
        }

        Finding[] found = Read(RegistersOf(part), isAgainstReset: false);
        return part is Named.Field(_, var field) && found[0] is Reading reading
            ?
            [
                reading with
                {
                    Fields = Array.FindAll(reading.Fields, amount => amount.Key == field.Key),
                },
                .. found.Where(other => other is Fault or Note),
            ]
            : found;
    }

    private Finding[] Read(RegisterInfo[] registers, bool isAgainstReset)
    {
        for (int done = 0, count; done < registers.Length; done += count)
        {
            if (registers[done].Shape.IsBytes)
            {
                byte[] bytes = new byte[registers[done].Shape.Length * registers[done].Shape.FrameLength];
                new BytesOperation(_connection, registers[done]).Read(bytes);
                _findings.Add(Reading.Of(_schema[registers[done]], isWrite: false, bytes));
                count = 1;
                continue;
            }

            count = LongestRun(registers, done);
            ulong[] raws = new ulong[count];
            _connection.Reader.ReadAll(registers.AsSpan(done, count), raws);
            foreach ((RegisterInfo register, ulong raw) in registers.Skip(done).Zip(raws))
            {
                Describe(_schema[register], _selectors.AsFound(register, raw), isAgainstReset);
            }
        }

        return _findings.Take();
    }

    private void Describe(NamedRegister register, ulong raw, bool isAgainstReset)
    {
        if (isAgainstReset)
        {
            _describer.AddAgainstReset(register, raw);
        }
        else
        {
            _describer.Add(Reading.Of(register, isWrite: false, raw));
        }
    }

    /// <summary>A register goes alone where a burst would first need a write, or would show in the bits that echo its mode.</summary>
    private int LongestRun(RegisterInfo[] registers, int first) =>
        _schema.Map.IncrementEnable is not null
            ? 1
            : Math.Max(registers.Skip(first).Take(32).TakeWhile(register => register.Shape is { IsBytes: false, Echo: 0 }).Count(), 1);
}
