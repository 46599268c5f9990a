using System.Buffers;

namespace Registers;

/// <summary>Moves any number of bytes through a port, or all the bytes of a register over 64 bits. The caller has begun the operation.</summary>
internal readonly struct BytesOperation(Connection connection, RegisterInfo register)
{
    public void Read(Span<byte> bytes)
    {
        PointerLayout pointer = connection.Map.ReadPointer;
        IncrementMode mode = pointer.ModeFor(register.Address, register.LastAddress);
        connection.Limits.Admit(register, writing: false);
        connection.Preparation.Reach(register, register);
        if (!register.IsPort)
        {
            connection
                .Transport.ReadAt(connection.Buffer.AsSpan(0, pointer.Length + bytes.Length), mode, register, connection.Limits.Options)
                .CopyTo(bytes);
            return;
        }

        Span<byte> request = connection.Buffer.AsSpan(0, pointer.Length);
        pointer.Write(request, mode, register.Address, connection.Transport.Address);
        for (int length; (length = Next(bytes.Length, connection.Limits.LongestRead)) > 0; bytes = bytes[length..])
        {
            connection.Transport.ReadData(connection.Map.Bus.Checksum, request, bytes[..length], register, connection.Limits.Options);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        connection.Limits.Admit(register, writing: true);
        Preparation preparation = connection.Preparation;
        using ConditionScope conditions = new(preparation);
        for (int done = 0, length; (length = Next(bytes.Length - done, connection.Limits.LongestWrite)) > 0; done += length)
        {
            if (done == 0 || preparation.HasVolatileCondition(register))
            {
                preparation.Unlock(register);
                preparation.Reach(register, register);
            }

            Send(bytes.Slice(done, length));
        }

        conditions.PutBack();
        connection.Line.Rest();
    }

    /// <summary>How many of the bytes that are left go in the next transfer.</summary>
    private int Next(int left, int longest) =>
        left <= longest || !register.IsPort ? left : longest - (longest % TransferLimits.LeastData(register));

    private void Send(ReadOnlySpan<byte> data)
    {
        (PointerLayout pointer, Transport transport) = (connection.Map.WritePointer, connection.Transport);
        IncrementMode mode = pointer.ModeFor(register.Address, register.LastAddress);
        byte[] rented = ArrayPool<byte>.Shared.Rent(pointer.Length + data.Length);
        Span<byte> message = rented.AsSpan(0, pointer.Length + data.Length);
        data.CopyTo(message[pointer.Length..]);
        for (int done = 0; done < data.Length;)
        {
            done += transport.WritePiece(message, done, mode, register);
            connection.Line.RestBetweenWrites();
        }

        ArrayPool<byte>.Shared.Return(rented);
    }
}
