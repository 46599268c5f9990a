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
        bool arrived = false;
        try
        {
            if (writing)
            {
                connection.Transport.Write(bytes, first);
            }
            else
            {
                connection.Transport.Read(bytes, reply, first, connection.Options);
            }

            arrived = true;
        }
        finally
        {
            Arrival arrival = arrived ? Arrival.Certain : Arrival.Likely;
            Delay.Wait(map.IsSpi ? NoteFrame(connection, bytes, reply.Length, arrival) : memory.NoteBytes(map, bytes, arrival));
        }
    }

    /// <summary>On SPI the pointer says whether a frame is a write, whichever method sent it. While it replies, a chip is sent zeros.</summary>
    private static TimeSpan NoteFrame(Connection connection, ReadOnlySpan<byte> bytes, int replyLength, Arrival arrival)
    {
        (RegisterMap map, ChipMemory memory) = (connection.Map, connection.Memory);
        bool Opens(ReadOnlySpan<byte> frame, PointerLayout pointer) => frame.Length >= pointer.Length && pointer.Read(frame).IsWellFormed;

        if (RawWrites.LossByCommand(map, bytes, replyLength == 0 ? arrival : Arrival.Possible) is { } loss)
        {
            return memory.NoteLoss(map, loss);
        }

        if (map.Readable.Length > 0 && Opens(bytes, map.ReadPointer))
        {
            return TimeSpan.Zero;
        }

        return replyLength == 0 && Opens(bytes, map.WritePointer)
            ? memory.NoteBytes(map, bytes, map.WritePointer.Read(bytes).Pins == connection.Transport.Address ? arrival : Arrival.Possible)
            : memory.NoteLoss(map, Loss.UnknownWrite);
    }
}
