namespace Registers;

/// <summary>Moves the bytes of a block or a split value, in as few transfers as the chip allows. The caller has begun the operation.</summary>
internal readonly struct BlockOperation(Connection connection, Block block)
{
    /// <param name="bytes">Takes the layout's bytes.</param>
    /// <param name="toModify">Whether they are to be written back, so that they must clear no flag and fire no pulse.</param>
    public void Read(Span<byte> bytes, bool toModify)
    {
        if (block.First.Shape.IsBytes)
        {
            new BytesOperation(connection, block.First).Read(bytes);
            block.Reorder(block.First, bytes);
            return;
        }

        for (int done = 0; done < block.Passed.Length;)
        {
            ReadOnlySpan<byte> reply = connection.Reader.ReadRun(block.PassedRegisters.AsSpan(done), out int count);
            foreach (ref readonly Block.Slot slot in block.Passed.AsSpan(done, count))
            {
                RegisterShape shape = slot.Register.Shape;
                ulong raw = shape.Deserialize(reply);
                reply = reply[shape.Length..];
                connection.Memory.NoteRead(slot.Register, raw);
                if (slot.Mask != 0)
                {
                    block.Set(slot, bytes, toModify ? shape.ToModify(raw, connection.Memory[slot.Register]) : raw);
                }
            }

            done += count;
        }
    }

    /// <param name="bytes">The layout's bytes, which it may change.</param>
    /// <param name="wasJustRead">Whether they come from a <see cref="Read"/> to modify, and so have the bits around the members.</param>
    public void Write(Span<byte> bytes, bool wasJustRead)
    {
        if (block.First.Shape.IsBytes)
        {
            block.Reorder(block.First, bytes);
            new BytesOperation(connection, block.First).Write(bytes);
            return;
        }

        // Every read comes before the first write, so that a failed one leaves nothing half done.
        foreach (ref readonly Block.Slot slot in block.Written.AsSpan())
        {
            ulong raw = block.Get(slot, bytes);
            block.Set(slot, bytes, slot.Register.Shape.ToWrite(wasJustRead ? raw : Around(slot), slot.Mask, raw));
        }

        for (ReadOnlySpan<Block.Slot> left = block.Written; !left.IsEmpty;)
        {
            int count = RunLength(left);
            Send(left[..count], bytes, wasJustRead);
            left = left[count..];
        }
    }

    /// <summary>What the bits that belong to no member must stay.</summary>
    private ulong Around(in Block.Slot slot)
    {
        RegisterShape shape = slot.Register.Shape;
        return ((shape.Roles.Levels | shape.Roles.Reserved) & ~slot.Mask) != 0 ? connection.Reader.Current(slot.Register) : shape.Idle;
    }

    private int RunLength(ReadOnlySpan<Block.Slot> slots)
    {
        (int count, int length) = (1, slots[0].Register.Shape.Length);
        while (count < slots.Length && Joins(slots[count - 1].Register, slots[count].Register))
        {
            length += slots[count].Register.Shape.Length;
            if (length > connection.LongestWrite)
            {
                break;
            }

            count++;
        }

        return count;
    }

    /// <summary>A burst ends where the chip may need a pause, or may stop counting. One set of conditions holds throughout.</summary>
    private bool Joins(RegisterInfo last, RegisterInfo next) =>
        RegisterSequence.Follows(connection.Map.WritePointer, last, next)
        && last.Shape.Settling.Length == 0
        && last != connection.Map.IncrementEnable?.Register
        && last.Shape.Order.Conditions.AsSpan().SequenceEqual(next.Shape.Order.Conditions);

    private void Send(ReadOnlySpan<Block.Slot> run, ReadOnlySpan<byte> bytes, bool wasJustRead)
    {
        (RegisterInfo first, RegisterInfo last) = (run[0].Register, run[^1].Register);
        if (last.Shape.Settling.Length > 0)
        {
            connection.Preparation.Announce(last, block.Get(run[^1], bytes), wasJustRead);
        }

        using ConditionScope conditions = new(connection, first);
        conditions.Meet();
        connection.Preparation.Reach(first, last);
        foreach (ref readonly Block.Slot slot in run)
        {
            connection.Burst.Add(slot.Register, block.Get(slot, bytes), slot.Mask);
        }

        connection.Burst.Send(connection.Map.WritePointer.ModeFor(first.Address, last.LastAddress));
        conditions.PutBack();
    }
}
