using System.Buffers;

namespace Registers;

/// <summary>Writes registers under the conditions that their schema sets. Handles, arrays, values, blocks and groups all send through here.</summary>
internal readonly struct WriteOperation(Connection connection)
{
    public void Write(RegisterInfo register, ulong raw)
    {
        using BusLock.Scope scope = connection.Begin();
        WriteLocked(register, raw);
    }

    public void WriteLocked(RegisterInfo register, ulong raw)
    {
        RegisterWrite write = Compose(register, ulong.MaxValue, raw);
        Send(new(in write), wasJustRead: false);
    }

    /// <summary>Sets some bits of a register that the same operation has read. They count as named even if they were so already.</summary>
    /// <param name="register">The register.</param>
    /// <param name="before">Its <see cref="ReadOperation.Current"/> value, which the other bits keep.</param>
    /// <param name="mask">The bits to set.</param>
    /// <param name="bits">Their values.</param>
    public void WriteBits(RegisterInfo register, ulong before, ulong mask, ulong bits)
    {
        RegisterWrite write = connection.Memory.Compose(register, mask, bits, before);
        Send(new(in write), wasJustRead: true);
    }

    /// <summary>Writes a raw value to each of some registers. The caller has begun the operation.</summary>
    public void WriteAll(ReadOnlySpan<RegisterInfo> registers, ReadOnlySpan<ulong> raws)
    {
        RegisterWrite[] writes = ArrayPool<RegisterWrite>.Shared.Rent(registers.Length);
        for (int i = 0; i < registers.Length; i++)
        {
            writes[i] = Compose(registers[i], ulong.MaxValue, raws[i]);
        }

        Send(writes.AsSpan(0, registers.Length), wasJustRead: false);
        ArrayPool<RegisterWrite>.Shared.Return(writes);
    }

    /// <summary>Makes the write of some or all bits of a register. It reads first if there are others that only the chip can give.</summary>
    public RegisterWrite Compose(RegisterInfo register, ulong named, ulong bits)
    {
        (RegisterShape shape, ChipMemory memory) = (register.Shape, connection.Memory);
        ulong current =
            connection.IsGroup ? shape.Idle
            : (shape.Roles.Kept & ~named) != 0 ? connection.Reader.Current(register)
            : shape.UnknownReserved != 0 ? connection.Reader.Around(register, shape.Roles.Settable)
            : shape.Idle;
        return memory.Compose(register, named, bits, memory.PutBacks.AppliedTo(register, current));
    }

    /// <summary>Sends writes in their order, and then what is still to be put back. The caller has begun the operation.</summary>
    /// <param name="writes">The writes. There may be none.</param>
    /// <param name="wasJustRead">Whether the same operation has read their registers.</param>
    public void Send(ReadOnlySpan<RegisterWrite> writes, bool wasJustRead)
    {
        foreach (ref readonly RegisterWrite write in writes)
        {
            connection.Limits.Admit(write.Register, writing: true);
        }

        Preparation preparation = connection.Preparation;
        preparation.Admit(writes);
        do
        {
            ReadOnlySpan<RegisterWrite> part = writes[..CountUnderSameConditions(writes)];
            writes = writes[part.Length..];
            using ConditionScope conditions = new(preparation);
            if (!part.IsEmpty)
            {
                Announce(part[^1], wasJustRead);
                SendUnlocked(part);
            }

            conditions.PutBack();
        } while (!writes.IsEmpty);

        connection.Line.Rest();
    }

    /// <summary>Sends a write that serves another access: it selects a page, enables auto-increment, or meets a condition or puts it back.</summary>
    public void Prepare(in RegisterWrite write)
    {
        connection.Preparation.Admit(new(in write));
        Announce(write, wasJustRead: true);
        SendBursts(new(in write));
        connection.WaitUntilIdle(); // What it serves may be a group's write.
    }

    private void Announce(in RegisterWrite write, bool wasJustRead)
    {
        if (write.Register.Shape.Settling.Length > 0)
        {
            connection.Preparation.Announce(write.Register, write.Raw, wasJustRead);
        }
    }

    /// <summary>A register after which the chip may need a pause, or is reset, is the last.</summary>
    private static int CountUnderSameConditions(ReadOnlySpan<RegisterWrite> writes)
    {
        int count = Math.Min(writes.Length, 1);
        while (
            count < writes.Length
            && writes[count - 1] is { ResetsChip: false, Register.Shape: { Settling: [], Order: var order } }
            && order.SharesConditionsWith(writes[count].Register.Shape.Order)
        )
        {
            count++;
        }

        return count;
    }

    /// <summary>A volatile condition is met again for each register.</summary>
    private void SendUnlocked(ReadOnlySpan<RegisterWrite> writes)
    {
        int count = connection.Preparation.HasVolatileCondition(writes[0].Register) ? 1 : writes.Length;
        for (; !writes.IsEmpty; writes = writes[count..])
        {
            connection.Preparation.Unlock(writes[0].Register);
            SendBursts(writes[..count]);
        }
    }

    private void SendBursts(ReadOnlySpan<RegisterWrite> writes)
    {
        for (int count; !writes.IsEmpty; writes = writes[count..])
        {
            count = CountInBurst(writes);
            (RegisterInfo first, RegisterInfo last) = (writes[0].Register, writes[count - 1].Register);
            connection.Preparation.Reach(first, last);
            foreach (ref readonly RegisterWrite write in writes[..count])
            {
                connection.Burst.Add(write);
            }

            connection.Burst.Send(connection.Map.WritePointer.ModeFor(first.Address, last.LastAddress));
            connection.Line.RestBetweenWrites();
        }
    }

    /// <summary>A burst ends where the pointer may stop counting.</summary>
    private int CountInBurst(ReadOnlySpan<RegisterWrite> writes)
    {
        RegisterMap map = connection.Map;
        (int count, int length) = (1, writes[0].Register.Shape.Length);
        for (; count < writes.Length; count++)
        {
            (RegisterInfo last, RegisterInfo next) = (writes[count - 1].Register, writes[count].Register);
            length += next.Shape.Length;
            if (
                !RegisterSequence.Follows(map.WritePointer, last, next)
                || last == map.IncrementEnable?.Register
                || length > connection.Limits.LongestWrite
            )
            {
                break;
            }
        }

        return count;
    }
}
