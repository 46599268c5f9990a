namespace Registers;

/// <summary>Sends a user's bytes as they are, and keeps the chip's memory true.</summary>
internal static class RawOperation
{
    /// <summary>It reads a reply if there is room for one.</summary>
    public static void Transfer(Connection connection, ReadOnlySpan<byte> bytes, Span<byte> reply)
    {
        using BusLock.Scope scope = connection.Begin();
        (RegisterMap map, ChipMemory memory, bool writing) = (connection.Map, connection.Memory, reply.IsEmpty);
        PointerLayout pointer = map.PointerFor(writing);
        PointerValue? start = bytes.Length < pointer.Length ? null : pointer.Read(bytes);
        RegisterInfo? first = start is { } value ? map.At(value.Address, writing, memory.Page) : null;
        connection.Transport.Admit(bytes.Length, reply.Length, first, connection.Limits.Options);
        bool arrived = false;
        try
        {
            if (writing)
            {
                connection.Transport.Write(bytes, first, hasData: bytes.Length > pointer.Length);
            }
            else
            {
                connection.Transport.Read(bytes, reply, first, connection.Limits.Options);
            }

            arrived = true;
        }
        finally
        {
            Arrival arrival = arrived ? Arrival.Certain : Arrival.Likely;
            Delay.Wait(
                map.IsSpi
                    ? NoteFrame(connection, bytes, reply.Length, arrival)
                    : memory.NoteBytes(connection.Transport.Address, bytes, arrival)
            );
        }

        connection.Line.Rest();
    }

    /// <summary>On SPI the pointer says whether a frame is a write, whichever method sent it. While it replies, a chip is sent zeros.</summary>
    private static TimeSpan NoteFrame(Connection connection, ReadOnlySpan<byte> bytes, int replyLength, Arrival arrival)
    {
        Span<byte> frame = stackalloc byte[Math.Min(bytes.Length + replyLength, TransferOptions.LongestMessage)];
        if (!bytes.TryCopyTo(frame) || !connection.Map.IsForPins(frame, connection.Transport.Address))
        {
            return connection.Memory.NoteLoss(Loss.UnknownWrite); // A chip may have been told to ignore its address pins.
        }

        return connection.Memory.NoteBytes(connection.Transport.Address, frame, arrival);
    }
}
