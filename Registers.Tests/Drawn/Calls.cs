using System.Numerics;

namespace Registers.Tests.Drawn;

/// <summary>One of the two chips of a case: the driver's side, the chip itself, and what the present call means to do to it.</summary>
internal sealed record Side(TypedChip Driver, ModelChip Model, Intent Intent);

/// <summary>Turns a drawn call into something to run, again and again if it fails, and tells the intents what it names.</summary>
internal sealed class Calls(Datasheet sheet, ChipBus bus, ChipGroup group, Side[] sides, Call call)
{
    private readonly Random _random = new(call.Seed);
    private readonly Side _side = sides[call.Chip];

    /// <summary>Null if the chip has nothing that the call could be made on.</summary>
    public (string Text, Action Run)? Make() =>
        call.Verb switch
        {
            Verb.Write => Write([_side], group: null),
            Verb.WriteGroup => sides.Any(side => side.Model.IsInGroup)
                ? Write([.. sides.Where(side => side.Model.IsInGroup)], group)
                : null,
            Verb.Modify => Modify(),
            Verb.Read => Read(),
            Verb.WriteValue or Verb.ModifyValue => SetValue(),
            Verb.WriteBlock or Verb.ModifyBlock => SetBlock(),
            Verb.ReadBlock => ReadBlock(),
            Verb.ApplyRead or Verb.ApplyNew => Apply([_side]),
            Verb.ApplyToBoth => Apply(sides),
            Verb.Measure => ("", () => Assert.Equal(0xA5, _side.Driver.Measure(0x5A))),
            Verb.WriteScaled or Verb.ReadScaled => UseScale(),
            Verb.Send => Send(),
            _ => Reset(),
        };

    private static ulong Shown(Side side, Reg register) => side.Model.Holds[register] & ~register.With("wo");

    private T? Pick<T>(IEnumerable<T> choices)
        where T : class => choices.ToArray() is { Length: > 0 } some ? some[_random.Next(some.Length)] : null;

    private ulong Bits(Reg register) => (ulong)_random.Next() & register.All;

    private (string, Action)? Write(Side[] reached, ChipGroup? group)
    {
        if (Pick(sheet.Drawn.Where(register => register.Settable != 0)) is not { } picked)
        {
            return null;
        }

        Reg[] registers = picked.Element == 0 ? [.. sheet.Drawn.Where(register => register.Key == picked.Key)] : [picked];
        ulong[] raws = Array.ConvertAll(registers, Bits);
        foreach ((Reg register, ulong raw) in registers.Zip(raws))
        {
            Array.ForEach(reached, side => side.Intent.Write(register, raw, canRead: group is null));
        }

        return ($"{picked} = {string.Join(", ", raws.Select(raw => $"{raw:X2}"))}", () => _side.Driver.Write(picked, raws, group));
    }

    private (string, Action)? Modify()
    {
        Reg register = Pick(sheet.Drawn.Where(each => each is { Settable: not 0, IsReadable: true }).Append(sheet.Mode))!;
        ulong mask = register == sheet.Mode ? Pick([Datasheet.Sleep, Datasheet.Speed])!.Mask : PickField(register),
            bits = Bits(register) & mask;
        _side.Intent.Set(register, mask, bits);
        return ($"{register} & {mask:X2} = {bits:X2}", () => _side.Driver.Modify(register, raw => (raw & ~mask) | bits));
    }

    private ulong PickField(Reg register) =>
        Pick(register.Fields.Where(field => field.Access is not ("ro" or "constant")))?.Mask ?? register.All;

    private (string, Action)? Read() =>
        Pick(sheet.Drawn.Where(register => register.IsReadable)) is { } register
            ? ($"{register}", () => Assert.Equal(Shown(_side, register), _side.Driver.Untyped.Read(_side.Driver.Info(register))))
            : null;

    private (string, Action)? SetValue()
    {
        if (sheet.Values is not [var value])
        {
            return null;
        }

        ulong number = 0;
        foreach ((Reg register, ulong mask) in value.Parts)
        {
            ulong bits = Bits(register) & mask;
            _side.Intent.Set(register, mask, bits);
            number = (number << BitOperations.PopCount(mask)) | bits;
        }

        _side.Intent.KeepsOrder = true;
        return (
            $"V = {number:X}",
            call.Verb == Verb.WriteValue ? () => _side.Driver.Value().Write(number) : () => _side.Driver.Value().Modify(_ => number)
        );
    }

    private (string, Action)? SetBlock()
    {
        if (Pick(sheet.Blocks.Where(block => block.CanWrite)) is not { } block)
        {
            return null;
        }

        // A write names every member, and a modification one field, or all of the value.
        (Reg Register, ulong Mask) changed = block.Parts[_random.Next(block.Parts.Length)];
        bool IsOfValue(Reg register) => block.Members.Contains('V') && sheet.Values[0].Parts.Any(part => part.Register == register);
        ulong[] masks = Array.ConvertAll(
            block.Parts,
            part =>
                call.Verb == Verb.WriteBlock || (IsOfValue(part.Register) && IsOfValue(changed.Register)) ? part.Mask
                : part == changed ? PickField(part.Register)
                : 0
        );
        ulong[] raws = [.. block.Parts.Select((part, i) => Bits(part.Register) & masks[i])];
        foreach (((Reg register, _), ulong mask, ulong raw) in block.Parts.Zip(masks, raws))
        {
            if (call.Verb == Verb.WriteBlock && mask == register.All)
            {
                _side.Intent.Write(register, raw, canRead: true);
            }
            else
            {
                _side.Intent.Set(register, mask, raw);
            }
        }

        _side.Intent.KeepsOrder = true;
        return (
            $"{block.Key}: {string.Join(", ", block.Parts.Select((part, i) => $"{part.Register} & {masks[i]:X2} = {raws[i]:X2}"))}",
            call.Verb == Verb.WriteBlock
                ? () => _side.Driver.Write(block, raws)
                : () => _side.Driver.Modify(block, read => [.. read.Select((raw, i) => (raw & ~masks[i]) | raws[i])])
        );
    }

    private (string, Action)? ReadBlock() =>
        Pick(sheet.Blocks) is { } block
            ? (block.Key, () => Assert.Equal(block.Parts.Select(part => Shown(_side, part.Register)), _side.Driver.Read(block)))
            : null;

    private (string, Action)? Apply(Side[] targets)
    {
        (Reg Register, ulong Raw)[] assigned =
        [
            .. sheet.Drawn.Where(register => register.Settable != 0 && _random.Next(2) == 0).Select(register => (register, Bits(register))),
        ];
        bool isNew = call.Verb == Verb.ApplyNew || (call.Verb == Verb.ApplyToBoth && _random.Next(3) == 0);
        foreach (Intent intent in targets.Select(side => side.Intent))
        {
            (intent.KeepsOrder, intent.Latches) = (true, true);
            foreach (Reg register in sheet.Registers)
            {
                bool isFromSchema = isNew && register.AtReset != AtReset.Unknown;
                intent.Apply(register, isFromSchema ? register.Settings & ~register.Volatile : 0, register.Reset);
            }

            Array.ForEach(assigned, item => intent.Apply(item.Register, item.Register.All, item.Raw));
        }

        ChipState StateOf(TypedChip chip)
        {
            ChipState state = isNew ? chip.Untyped.NewState() : chip.ReadState();
            Array.ForEach(assigned, item => state[chip.Info(item.Register)] = item.Raw);
            return state;
        }

        (Chip[] chips, bool isThroughGroup, ChipState[]? states) = ([.. targets.Select(side => side.Driver)], _random.Next(2) == 0, null);
        void Run()
        {
            states ??= [.. targets.Select(side => StateOf(side.Driver))];
            Action apply =
                chips is [var only] ? () => only.Untyped.Apply(states[0])
                : isThroughGroup ? () => group.Apply(chips, states)
                : () => bus.Apply(chips, states);
            apply();
        }

        return ($"{(isNew ? "new" : "read")} with {string.Join(", ", assigned.Select(item => $"{item.Register} = {item.Raw:X2}"))}", Run);
    }

    private (string, Action) Reset()
    {
        _side.Intent.Reset();
        return ("", call.Verb == Verb.Reset ? _side.Driver.Reset : () => _side.Driver.Write(sheet.Restart, [1], group: null));
    }

    private (string, Action)? UseScale()
    {
        if (Pick(sheet.Drawn.Where(register => register.IsScaled)) is not { } register)
        {
            return null;
        }

        ReadWriteValue<double> handle = _side.Driver.Scaled(register);
        ulong step = 1UL << (int)((_side.Model.Holds[sheet.Mode] & Datasheet.Speed.Mask) >> Datasheet.Speed.Shift),
            code = (ulong)_random.Next(40);
        if (call.Verb == Verb.ReadScaled)
        {
            return ($"{register}", () => Assert.Equal(_side.Model.Holds[register] * step, handle.Read()));
        }

        bool isInRange = code * step is >= 2 and <= 200;
        _side.Intent.Set(register, isInRange ? register.All : 0, code);
        void Write()
        {
            try
            {
                handle.Write(code * step);
                Assert.True(isInRange);
            }
            catch (ArgumentOutOfRangeException) when (!isInRange)
            {
                // The intent is then that nothing changes.
            }
        }

        return ($"{register} = {code * step}", Write);
    }

    private (string, Action) Send()
    {
        byte[] bytes = new byte[_random.Next(3)];
        _random.NextBytes(bytes);
        void Run()
        {
            _side.Model.Sent = null;
            _side.Driver.Send(bytes);
            Assert.Equal(bytes, _side.Model.Sent);
        }

        return (Convert.ToHexString(bytes), Run);
    }
}
