namespace Registers;

/// <summary>Sends a command and gets its reply. During its wait the chip is held, and the bus is free.</summary>
internal sealed class CommandOperation(Connection connection)
{
    private PendingCommand? _spare;

    public void Run(CommandInfo command, ReadOnlySpan<byte> message, Span<byte> reply)
    {
        if (Send(command, message, reply) is { } pending)
        {
            while (pending.RemainingForSender is { Ticks: > 0 } time)
            {
                Delay.WaitSlice(time);
            }

            Collect(pending, reply);
        }
    }

    public async Task<byte[]> RunAsync(CommandInfo command, byte[] message, CancellationToken cancellationToken)
    {
        byte[] reply = new byte[command.Reply.Length];
        if (await connection.Line.RunAsync(() => Send(command, message, reply), cancellationToken).ConfigureAwait(false) is { } pending)
        {
            try
            {
                while (pending.RemainingForSender is { Ticks: > 0 } time)
                {
                    await connection.Lock.PauseAsync(time, cancellationToken).ConfigureAwait(false);
                }
            }
            catch (OperationCanceledException)
            {
                pending.IsWanted = false;
                throw;
            }

            Collect(pending, reply);
        }

        return reply;
    }

    /// <summary>Returns null if there is nothing to wait for.</summary>
    private PendingCommand? Send(CommandInfo command, ReadOnlySpan<byte> message, Span<byte> reply)
    {
        using BusLock.Scope scope = connection.Begin();
        Transport transport = connection.Transport;
        ReadOnlySpan<byte> wire = transport.Seal(message, command.CodeLength);
        int replyLength = connection.Map.Bus.WireLength(reply.Length);
        transport.Admit(wire.Length, command.Wait == TimeSpan.Zero ? replyLength : 0, command, connection.Limits.Options);
        if (command.Wait > TimeSpan.Zero && replyLength > 0)
        {
            transport.Admit(written: 0, replyLength, command, connection.Limits.Options);
        }

        try
        {
            if (command.Wait == TimeSpan.Zero && !reply.IsEmpty)
            {
                transport.ReadData(wire, reply, command, connection.Limits.Options);
            }
            else
            {
                transport.Write(wire, command);
            }
        }
        catch
        {
            // It may have arrived all the same.
            Hold(command, command.Resets ? connection.Memory.NoteLoss(Loss.UnknownWrite) : TimeSpan.Zero, isWanted: false);
            throw;
        }

        TimeSpan settle = command.Resets ? connection.Memory.NoteReset() : TimeSpan.Zero;
        if (command.Wait > TimeSpan.Zero || reply.IsEmpty)
        {
            return Hold(command, settle, isWanted: true);
        }

        Hold(command, settle, isWanted: false);
        return null;
    }

    private PendingCommand? Hold(CommandInfo command, TimeSpan settle, bool isWanted)
    {
        TimeSpan wait = Delay.Longer(command.Wait, settle);
        if (wait == TimeSpan.Zero)
        {
            return null;
        }

        PendingCommand pending = _spare ?? new PendingCommand(connection);
        _spare = null;
        pending.Start(command, wait, isWanted);
        return pending;
    }

    private void Collect(PendingCommand pending, Span<byte> reply)
    {
        using BusLock.Scope scope = connection.Lock.Enter();
        pending.Collect(reply);
        _spare = pending;
    }
}
