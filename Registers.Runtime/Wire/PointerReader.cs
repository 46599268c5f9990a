using Registers.CompilerServices;

namespace Registers;

/// <summary>The part of a <see cref="WireReader"/> that keeps the pointer from one transfer to the next, and walks each burst from there.</summary>
internal sealed class PointerReader(RegisterMap map, IWireListener listener)
{
    private int _address;
    private IncrementMode _mode = map.ReadPointer.Stay ?? map.ReadPointer.Modes[0];
    private Doubt _doubt = Doubt.UnknownPointer;
    private bool _hasPointed;

    /// <summary>How much a read would get of the register that it starts with.</summary>
    public int Offered =>
        (_doubt & Doubt.Lost) != 0 && _hasPointed ? 0
        : map.At(_address, writing: false, listener.Page) is { } register ? map.ReadPointer.RoomAt(_address, register.Shape.Length)
        : 0;

    public void Restart() => (_address, _mode, _doubt) = (0, map.ReadPointer.Stay ?? map.ReadPointer.Modes[0], Doubt.None);

    public void Forget() => _doubt = Doubt.UnknownPointer;

    /// <summary>Takes the bytes that open a transfer.</summary>
    public void Point(PointerLayout pointer, ReadOnlySpan<byte> wire)
    {
        PointerValue value = pointer.Read(wire);
        _address = value.Address;
        _mode = value.Mode ?? IncrementMode.Reserved;
        _doubt = value.IsWellFormed ? Doubt.None : Doubt.UsualBits;
        _hasPointed = true;
        if (!value.IsWellFormed)
        {
            listener.OnFault(
                WireFault.WrongPattern,
                $"its pointer is {pointer.Pattern.Letters}, and not 0x{Convert.ToHexString(wire[..pointer.Length])}"
            );
        }

        if (Verdicts.OnStart(pointer, value.Mode, _address) is not WireFault.None and var fault)
        {
            listener.OnFault(
                fault,
                fault == WireFault.ReservedMode
                    ? $"auto-increment {pointer.ModeBits(value.ModeValue)} is reserved"
                    : $"auto-increment {_mode.Name} is undefined from 0x{_address:X2}"
            );
        }
    }

    public void ReportPointer() => listener.OnPointer(_address, IsEnabled() == false ? IncrementMode.Still : ModeIn(map.ReadPointer));

    public void Write(ReadOnlySpan<byte> data)
    {
        BurstWalk walk = Start(data.Length, writing: true);
        bool follows = true;
        while (follows && MoveNext(ref walk))
        {
            follows = listener.OnWrite(UnderConditions(ByConstants(walk.Current, data)), data);
        }

        End(walk, isKnown: follows && map.ReadPointer.Style != IncrementStyle.Reads);
    }

    public void Read(Span<byte> data)
    {
        if (map.ReadPointer.Length == 0)
        {
            Restart();
        }
        else if (!_hasPointed && _doubt != Doubt.None && IsLikelyAsAfterPowerUp(data.Length))
        {
            (_address, _doubt) = (0, Doubt.PowerUp);
        }

        BurstWalk walk = Start(data.Length, writing: false);
        bool follows = true;
        while (follows && MoveNext(ref walk))
        {
            follows = listener.OnRead(walk.Current, data);
        }

        End(walk, isKnown: follows);
    }

    /// <summary>Of several registers in one place, a write is for the first whose constants it has right.</summary>
    private static BurstStep ByConstants(BurstStep step, ReadOnlySpan<byte> data)
    {
        if (step is not { IsWhole: true, Register: { IsAliased: true, Shape.Roles.Constant: not 0 } first })
        {
            return step;
        }

        foreach (RegisterInfo register in (RegisterInfo[])[first, .. first.Overlapping])
        {
            RegisterShape shape = register.Shape;
            if (
                (register.CanWrite, register.Address, shape.Length) == (true, first.Address, first.Shape.Length)
                && Verdicts.WrongConstantBits(shape.Deserialize(data[step.Offset..]), shape.Idle, shape.Roles.Constant) == 0
            )
            {
                return step with { Register = register };
            }
        }

        return step;
    }

    /// <summary>A pointer that never moves by itself, and was never set, most likely is.</summary>
    private bool IsLikelyAsAfterPowerUp(int length) =>
        !map.ReadPointer.JoinsRegisters && map.At(0, writing: false) is { CanRead: true } first && length <= first.Shape.Length;

    private IncrementMode ModeIn(PointerLayout pointer) =>
        _mode == IncrementMode.Reserved ? _mode : pointer.FindMode(_mode.Value) ?? pointer.Modes[0];

    private bool? IsEnabled() =>
        map.IncrementEnable is not var (register, mask) ? true
        : listener.Known(register, mask) is { } raw ? (raw & mask) != 0
        : null;

    private BurstWalk Start(int length, bool writing) =>
        new(map, ModeIn(map.PointerFor(writing)), _address, length, writing, page: null) { Doubt = _doubt };

    private bool MoveNext(ref BurstWalk walk)
    {
        (walk.Page, walk.IsEnabled) = (listener.Page, IsEnabled());
        return walk.MoveNext();
    }

    private void End(in BurstWalk walk, bool isKnown) =>
        (_address, _doubt) = (walk.Address, isKnown && (walk.Doubt & Doubt.Lost) == 0 ? walk.Doubt : Doubt.UnknownPointer);

    private BurstStep UnderConditions(BurstStep step)
    {
        foreach (WriteCondition condition in step.Register?.Shape.Order.Conditions ?? [])
        {
            if (listener.Known(condition.Register, condition.Field.Mask) is { } raw && !condition.HoldsIn(raw))
            {
                return step with { Unmet = condition, Fault = step.Fault == WireFault.None ? WireFault.ConditionUnmet : step.Fault };
            }
        }

        return step;
    }
}
