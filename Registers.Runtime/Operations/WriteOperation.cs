namespace Registers;

/// <summary>Writes one register, or a part of an array, under the conditions that its schema sets.</summary>
internal readonly struct WriteOperation(Connection connection)
{
    public void Write(RegisterInfo register, ulong raw)
    {
        using BusLock.Scope scope = connection.Begin();
        Write(register, register.Shape.ToWrite(raw), ulong.MaxValue, wasJustRead: false);
    }

    /// <summary>Sets some bits of a register that the same operation has read. They count as changed even if they were so already.</summary>
    /// <param name="register">The register.</param>
    /// <param name="before">Its <see cref="ReadOperation.Current"/> value, which the other bits keep.</param>
    /// <param name="mask">The bits to set.</param>
    /// <param name="bits">Their values.</param>
    public void WriteBits(RegisterInfo register, ulong before, ulong mask, ulong bits) =>
        Write(register, register.Shape.ToWrite(before, mask, bits), mask, wasJustRead: true);

    public void Write<T>(ReadOnlySpan<RegisterInfo> registers, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        using BusLock.Scope scope = connection.Begin();
        for (int i = 0; i < values.Length && registers[i].Shape.IsPadded; i++)
        {
            _ = registers[i].Shape.FromStored(Stored.From(values[i])); // Throws for a value that does not fit, before any is sent.
        }

        if (!registers.IsEmpty)
        {
            using ConditionScope conditions = new(connection, registers[0]);
            conditions.Meet();
            WriteRuns(registers, values);
            conditions.PutBack();
        }
    }

    /// <summary>Writes a frame of plain bytes with one copy and no work per register, if one burst can take it.</summary>
    public bool TryWriteFrame(RegisterInfo first, ReadOnlySpan<byte> values)
    {
        if (first.FramePointer < 0 || values.Length > connection.LongestWrite)
        {
            return false;
        }

        using BusLock.Scope scope = connection.Begin();
        ChipMemory memory = connection.Memory;
        try
        {
            connection.Transport.Write(memory.NoteFrame(first, values), first);
        }
        catch
        {
            memory.DoubtFrame(first, values.Length);
            throw;
        }

        if (connection.Listeners.HearWrites)
        {
            memory.TellFrame(first, values);
        }

        return true;
    }

    private void Write(RegisterInfo register, ulong raw, ulong changed, bool wasJustRead)
    {
        if (register.Shape.Settling.Length > 0)
        {
            connection.Preparation.Announce(register, raw, wasJustRead);
        }

        if (register.Shape.Order.Conditions.Length == 0)
        {
            Send(register, raw, changed);
            return;
        }

        using ConditionScope conditions = new(connection, register);
        conditions.Meet();
        Send(register, raw, changed);
        conditions.PutBack();
    }

    private void Send(RegisterInfo register, ulong raw, ulong changed)
    {
        connection.Preparation.Reach(register, register);
        connection.Burst.SendAlone(register, raw, changed);
    }

    private void WriteRuns<T>(ReadOnlySpan<RegisterInfo> registers, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        BurstWriter burst = connection.Burst;
        for (int next = 0; next < registers.Length;)
        {
            RegisterInfo first = registers[next];
            RegisterShape shape = first.Shape;

            // Reaching the registers may take transfers of its own, so it comes before this one is composed.
            bool more = next + 1 < registers.Length && Extends(first, registers[next + 1], shape.Length);
            connection.Preparation.Reach(first, more ? registers[next + 1] : first);
            do
            {
                burst.Add(registers[next], registers[next].Shape.ToWrite(shape.FromStored(Stored.From(values[next]))), ulong.MaxValue);
            } while (
                ++next < registers.Length
                && burst.Settle == TimeSpan.Zero
                && Extends(registers[next - 1], registers[next], burst.DataLength)
            );

            burst.Send(connection.Map.WritePointer.ModeFor(first.Address, registers[next - 1].LastAddress));
        }
    }

    private bool Extends(RegisterInfo last, RegisterInfo next, int length) =>
        RegisterSequence.Follows(connection.Map.WritePointer, last, next) && length + next.Shape.Length <= connection.LongestWrite;
}
