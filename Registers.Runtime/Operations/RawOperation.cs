namespace Registers;

/// <summary>Sends a user's bytes as they are, and keeps the chip's memory true.</summary>
internal static class RawOperation
{
    /// <summary>It reads a reply if there is room for one.</summary>
    public static void Transfer(Connection connection, ReadOnlySpan<byte> bytes, Span<byte> reply)
    {
        using BusLock.Scope scope = connection.Begin();
        bool arrived = false;
        try
        {
            if (reply.IsEmpty)
            {
                connection.Transport.Write(bytes);
            }
            else
            {
                connection.Transport.Read(bytes, reply, connection.Options);
            }

            arrived = true;
        }
        finally
        {
            Delay.Wait(connection.Memory.NoteBytes(connection.Map, bytes, arrived));
        }
    }
}
