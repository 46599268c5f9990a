using System.Diagnostics;
using Registers.CompilerServices;

namespace Registers.Simulation;

/// <summary>A chip's I2C interface: its pointer, and the rules that each passing byte is held to.</summary>
internal sealed class Port(SimulatedChip chip)
{
    private static readonly IncrementMode Still = new("", 0);

    private readonly RegisterMap _map = chip.Map;
    private Cursor _cursor = new(chip.Map.Pointer, chip.Map.Pointer.Stay ?? chip.Map.Pointer.Modes[0], 0);
    private (long Since, TimeSpan Time, BitField? Field) _settling;

    public TransferMeaning Write(ReadOnlySpan<byte> bytes)
    {
        PointerLayout pointer = _map.Pointer;
        if (bytes.Length < pointer.Length)
        {
            return Meaning();
        }

        Select(pointer.Read(bytes));
        TransferMeaning meaning = Meaning();
        foreach (byte value in Reachable(bytes[pointer.Length..]))
        {
            RegisterInfo? register = Arrive(writing: true);
            if (register is { CanWrite: true } && chip.Cells.At(_cursor.Address, _cursor.Offset) is { } cell)
            {
                if (
                    Array.Find(register.Shape.Order.Conditions, condition => !condition.HoldsIn(chip.Cells.Get(condition.Register))) is
                    { } unmet
                )
                {
                    Complain($"{register} takes a write only while {unmet}");
                    meaning.Ignored.Add(register);
                }
                else
                {
                    Store(register, cell, value);
                }
            }

            Advance(register);
        }

        return meaning;
    }

    public TransferMeaning Read(Span<byte> bytes)
    {
        TransferMeaning meaning = Meaning();
        if (_map.Pointer.SplitsRegisters && bytes.Length > 1)
        {
            Complain($"a read at 0x{_cursor.Address:X2} gets the same byte {bytes.Length} times, because the pointer does not move on");
        }

        foreach (ref byte value in bytes)
        {
            RegisterInfo? register = Arrive(writing: false);
            value = 0xFF;
            if (register is { CanRead: true } && chip.Cells.At(_cursor.Address, _cursor.Offset) is { } cell)
            {
                int index = _cursor.ByteOf(register.Address);
                if (index == 0)
                {
                    chip.OnReading(register);
                }

                ulong echo = register.Shape.Echo;
                ulong mode = (ulong)_cursor.Mode.Value << System.Numerics.BitOperations.TrailingZeroCount(echo);
                value = (byte)BitMask.Blend(Cells.ByteOf(register, index, echo), Cells.ByteOf(register, index, mode), cell.Read());
            }

            Advance(register);
        }

        return meaning;
    }

    private TransferMeaning Meaning()
    {
        FollowEnableBit();
        return new(_map, _cursor.Mode, _cursor.Address);
    }

    /// <summary>The part of a write that the schema says the way of.</summary>
    private ReadOnlySpan<byte> Reachable(ReadOnlySpan<byte> data)
    {
        if (
            _map.Pointer.Style is not (IncrementStyle.Reads or IncrementStyle.Never)
            || _map.At(_cursor.Address, writing: true) is not { } register
        )
        {
            return data;
        }

        int room = _map.Pointer.SplitsRegisters ? 1 : register.Shape.Length - _cursor.ByteOf(register.Address);
        if (data.Length > room)
        {
            Complain(
                $"a write at 0x{_cursor.Address:X2} takes {room} byte{(room > 1 ? "s" : "")} and not {data.Length}, because the pointer does not move on"
            );
        }

        // A pointer that never moves takes them all, one over the other.
        return _map.Pointer.Style == IncrementStyle.Never ? data : data[..Math.Min(room, data.Length)];
    }

    private void Select(int control)
    {
        PointerLayout pointer = _map.Pointer;
        int address = pointer.AddressIn(control);
        IncrementMode? mode = pointer.FindMode(pointer.ModeIn(control));
        if (mode is null)
        {
            Complain($"auto-increment {pointer.ModeBits(pointer.ModeIn(control))} is reserved");
        }
        else if (!pointer.CanStart(mode, address) && pointer.Style == IncrementStyle.Modes)
        {
            Complain($"auto-increment {mode.Name} is undefined from 0x{address:X2}");
        }

        _cursor = new Cursor(pointer, mode ?? Still, address);
    }

    private RegisterInfo? Arrive(bool writing)
    {
        RegisterInfo? register = _map.At(_cursor.Address, writing);
        if (register is null || !(writing ? register.CanWrite : register.CanRead))
        {
            Complain(
                register is null ? $"there is no register at 0x{_cursor.Address:X2}" : $"{register} is {(writing ? "read" : "write")}-only"
            );
        }

        if (_settling.Field is { } field && Stopwatch.GetElapsedTime(_settling.Since) < _settling.Time)
        {
            Complain($"it was accessed within {_settling.Time.TotalMicroseconds} us of changing {field.Key}");
        }

        return register;
    }

    private void Store(RegisterInfo register, Cell cell, byte value)
    {
        int index = _cursor.ByteOf(register.Address);
        ulong before = register.Shape.Settling.Length > 0 ? chip.Cells.Get(register) : 0;

        // Either the reset value or what a read gave is a fair thing to send for a bit that cannot be set.
        int changed = (value ^ cell.Visible) & (value ^ Cells.ByteOf(register, index, register.Shape.Idle)) & ~cell.Settable;
        if (changed != 0 && register.ResetValue is not null)
        {
            Complain($"0x{value:X2} changes read-only or reserved bits of {register}");
        }

        if (register.Shape.Order.Latch is not null)
        {
            cell.Unlatched ??= (cell.Visible, cell.Hidden);
        }

        cell.Write(value);
        if (index == register.Shape.Length - 1)
        {
            if (register.Shape.Order.GovernsAnother)
            {
                chip.Cells.Latch(register);
            }

            chip.OnWritten(register, chip.Cells.Sent(register));
        }

        NoteSettling(register, before, isLastByte: index == register.Shape.Length - 1);
    }

    private void NoteSettling(RegisterInfo register, ulong before, bool isLastByte)
    {
        foreach (BitField field in register.Shape.Settling)
        {
            if (isLastByte && field.Get(chip.Cells.Sent(register)) == field.SettleValue && field.Get(before) != field.SettleValue)
            {
                _settling = (Stopwatch.GetTimestamp(), field.SettleTime, field);
            }
        }
    }

    private void Advance(RegisterInfo? register)
    {
        FollowEnableBit();
        _cursor.Advance(register?.Address ?? _cursor.Address, register?.Shape.Length ?? 1);
    }

    private void FollowEnableBit()
    {
        if (_map.IncrementEnable is { } enable)
        {
            _cursor.Mode = chip.IsSet(enable) ? _map.Pointer.Modes[0] : Still;
        }
    }

    private void Complain(string violation) => chip.Bus.Complain($"{chip}: {violation}");
}
