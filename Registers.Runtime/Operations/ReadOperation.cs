namespace Registers;

/// <summary>Reads registers, in as few transfers as the chip allows.</summary>
internal readonly struct ReadOperation(Connection connection)
{
    public ulong Read(RegisterInfo register)
    {
        using BusLock.Scope scope = connection.Begin();
        return ReadLocked(register);
    }

    public ulong ReadLocked(RegisterInfo register)
    {
        ulong raw = 0;
        ReadAll(new(in register), new(ref raw));
        return raw;
    }

    /// <summary>Reads C# values. The caller has begun the operation.</summary>
    public void Read<T>(ReadOnlySpan<RegisterInfo> registers, Span<T> values)
        where T : unmanaged
    {
        connection.Limits.AdmitReads(registers);
        for (int done = 0; done < registers.Length;)
        {
            ReadOnlySpan<byte> reply = ReadRun(registers[done..], out int count);
            foreach (RegisterInfo register in registers.Slice(done, count))
            {
                values[done++] = Stored.To<T>(register.Shape.ToStored(Take(register, ref reply, isCheck: false)));
            }
        }
    }

    /// <summary>Reads raw values. The caller has begun the operation.</summary>
    /// <param name="registers">The registers, in the order in which they are to be read.</param>
    /// <param name="raws">Takes a value for each.</param>
    /// <param name="isCheck">Whether the memory only compares them with what it believes.</param>
    public void ReadAll(ReadOnlySpan<RegisterInfo> registers, Span<ulong> raws, bool isCheck = false)
    {
        connection.Limits.AdmitReads(registers);
        for (int done = 0; done < registers.Length;)
        {
            ReadOnlySpan<byte> reply = ReadRun(registers[done..], out int count);
            foreach (RegisterInfo register in registers.Slice(done, count))
            {
                raws[done++] = Take(register, ref reply, isCheck);
            }
        }
    }

    /// <summary>The value whose writing changes nothing: from the chip if it can be read without harm, or else as last written.</summary>
    public ulong Current(RegisterInfo register) =>
        register.IsBulkReadable
            ? register.Shape.ToModify(Read(register), connection.Memory[register])
            : connection.Memory.Unchanged(register);

    /// <summary>The same for a write of the bits under the mask, with no transfer if all that it must keep is known.</summary>
    public ulong Around(RegisterInfo register, ulong mask) => connection.Memory.Around(register, mask) ?? Current(register);

    /// <summary>Reads as many of the registers as one transfer can. The reply is valid until the next transfer.</summary>
    private ReadOnlySpan<byte> ReadRun(ReadOnlySpan<RegisterInfo> registers, out int count)
    {
        (PointerLayout pointer, int longest) = (connection.Map.ReadPointer, connection.Limits.LongestRead);
        (RegisterInfo last, int length, int taken) = (registers[0], registers[0].Shape.Length, 1);
        foreach (RegisterInfo next in registers[1..])
        {
            if (!RegisterSequence.Follows(pointer, last, next) || length + next.Shape.Length > longest)
            {
                break;
            }

            (last, length, taken) = (next, length + next.Shape.Length, taken + 1);
        }

        count = taken;
        RegisterInfo first = registers[0];
        connection.Preparation.Reach(first, last);
        Span<byte> message = connection.Buffer.AsSpan(0, pointer.Length + length);
        return connection.Transport.ReadAt(message, pointer.ModeFor(first.Address, last.LastAddress), first, connection.Limits.Options);
    }

    /// <summary>Takes a register's value off the front of a reply, and tells the memory.</summary>
    private ulong Take(RegisterInfo register, ref ReadOnlySpan<byte> reply, bool isCheck)
    {
        ulong raw = register.Shape.Deserialize(reply);
        reply = reply[register.Shape.Length..];
        if (isCheck)
        {
            connection.Memory.NoteCheck(register, raw);
        }
        else
        {
            connection.Memory.NoteRead(register, raw);
        }

        return raw;
    }
}
