using System.Diagnostics;
using System.Numerics;

namespace Registers.Simulation;

/// <summary>Takes a byte into a chip's register, or gives one out, as that register's rules say.</summary>
internal sealed class Storage(SimulatedChip chip)
{
    private (long Since, TimeSpan Time, BitField? Field) _settling;

    public void Restart() => _settling = default;

    public void Write(RegisterInfo register, int index, byte value)
    {
        if (register.IsPort)
        {
            chip.QueuesOf(register).Written.Add(value);
            chip.OnWritten(register, value);
        }
        else if (chip.Cells.At(register, index) is { } cell)
        {
            Store(register, index, cell, value);
        }
    }

    public byte Read(RegisterInfo register, int index, IncrementMode mode)
    {
        if (chip.Cells.At(register, index) is not { } cell)
        {
            return 0xFF;
        }

        if (index == 0)
        {
            chip.OnReading(register);
        }

        if (register.IsPort && chip.QueuesOf(register).ToRead.TryDequeue(out byte queued))
        {
            return queued;
        }

        ulong echo = register.Shape.Echo;
        ulong echoed = (ulong)mode.Value << BitOperations.TrailingZeroCount(echo);
        return (byte)BitMask.Blend(Cells.ByteOf(register, index, echo), Cells.ByteOf(register, index, echoed), cell.Read());
    }

    public void CheckSettled()
    {
        if (_settling.Field is { } field && Stopwatch.GetElapsedTime(_settling.Since) < _settling.Time)
        {
            chip.Complain($"it was accessed within {_settling.Time.TotalMicroseconds} us of changing {field.Key}");
        }
    }

    private void Store(RegisterInfo register, int index, Cell cell, byte value)
    {
        RegisterShape shape = register.Shape;
        ulong before = shape.Settling.Length > 0 ? chip.Cells.Get(register) : 0;

        ulong changed = Verdicts.ChangedFixedBits(
            value,
            chip.Cells.IdleAt(register, index),
            cell.Visible,
            (ulong)(cell.Settable | cell.Constant)
        );
        if (changed != 0 && register.ResetValue is not null)
        {
            chip.Complain($"0x{value:X2} changes read-only or reserved bits of {register}");
        }

        if (Verdicts.WrongConstantBits(value, chip.Cells.IdleAt(register, index), Cells.ByteOf(register, index, shape.Roles.Constant)) != 0)
        {
            chip.Complain($"0x{value:X2} is not what the constant bits of {register} must be");
        }

        if (shape.Order.Latch is not null)
        {
            cell.Unlatched ??= (cell.Visible, cell.Hidden);
        }

        chip.OnWriting(register);
        cell.Write(value);
        if (index < shape.Length - 1)
        {
            return;
        }

        if (shape.Order.GovernsAnother)
        {
            chip.Cells.Latch(register);
        }

        ulong sent = chip.Cells.Sent(register);
        chip.OnWritten(register, sent);
        if (shape.IsResetBy(ulong.MaxValue, sent))
        {
            chip.PowerCycle();
        }

        foreach (BitField field in shape.Settling)
        {
            TimeSpan left = _settling.Time - Stopwatch.GetElapsedTime(_settling.Since);
            if (field.SettleAfter(before, sent) is { Ticks: > 0 } time && time > left)
            {
                _settling = (Stopwatch.GetTimestamp(), time, field);
            }
        }
    }
}
