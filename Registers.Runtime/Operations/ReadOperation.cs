namespace Registers;

/// <summary>Reads registers, in as few transfers as the chip allows.</summary>
internal sealed class ReadOperation(Connection connection)
{
    private readonly RegisterMap _map = connection.Map;

    public ulong Read(RegisterInfo register)
    {
        using BusLock.Scope scope = connection.Begin();
        ulong raw = register.Shape.Deserialize(ReadRun(new ReadOnlySpan<RegisterInfo>(in register), out _));
        connection.Memory.NoteRead(register, raw);
        return raw;
    }

    public void Read<T>(ReadOnlySpan<RegisterInfo> registers, Span<T> values)
        where T : unmanaged
    {
        using BusLock.Scope scope = connection.Begin();
        for (int done = 0; done < registers.Length;)
        {
            ReadOnlySpan<byte> reply = ReadRun(registers[done..], out int count);
            foreach (RegisterInfo register in registers.Slice(done, count))
            {
                ulong raw = register.Shape.Deserialize(reply);
                connection.Memory.NoteRead(register, raw);
                values[done++] = Stored.To<T>(register.Shape.ToStored(raw));
                reply = reply[register.Shape.Length..];
            }
        }
    }

    /// <summary>The value whose writing changes nothing: from the chip if it can be read without harm, or else as last written.</summary>
    public ulong Current(RegisterInfo register) =>
        register.IsBulkReadable
            ? register.Shape.ToModify(Read(register), connection.Memory[register])
            : connection.Memory.Unchanged(register);

    /// <summary>Reads as many of the registers as one transfer can. The reply is valid until the next transfer.</summary>
    public ReadOnlySpan<byte> ReadRun(ReadOnlySpan<RegisterInfo> registers, out int count)
    {
        PointerLayout pointer = _map.ReadPointer;
        int length = registers[0].Shape.Length;
        for (
            count = 1;
            count < registers.Length
                && RegisterSequence.Follows(pointer, registers[count - 1], registers[count])
                && length + registers[count].Shape.Length <= connection.LongestRead;
            count++
        )
        {
            length += registers[count].Shape.Length;
        }

        (RegisterInfo first, RegisterInfo last) = (registers[0], registers[count - 1]);
        connection.Preparation.Reach(first, last);
        try
        {
            Span<byte> message = connection.Buffer.AsSpan(0, pointer.Length + length);
            return connection.Transport.ReadAt(message, pointer.ModeFor(first.Address, last.LastAddress), first, connection.Options);
        }
        catch
        {
            connection.Memory.ForgetPage();
            throw;
        }
    }
}
