namespace Registers;

/// <summary>Sends a command and gets its reply. During its wait the chip is held, and the bus is free.</summary>
internal sealed class CommandOperation(Connection connection)
{
    private PendingCommand? _spare;

    public void Run(CommandInfo command, ReadOnlySpan<byte> message, Span<byte> reply)
    {
        if (Send(command, message, reply) is { } pending)
        {
            Delay.Wait(pending.Remaining);
            Collect(pending, reply);
        }
    }

    public async Task<byte[]> RunAsync(CommandInfo command, byte[] message, CancellationToken cancellationToken)
    {
        byte[] reply = new byte[command.Reply.Length];
        if (await WhenFreeAsync(() => Send(command, message, reply), cancellationToken).ConfigureAwait(false) is { } pending)
        {
            try
            {
                await Delay.WaitAsync(pending.Remaining, cancellationToken).ConfigureAwait(false);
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

    /// <summary>Runs an operation as soon as no command keeps the chip busy, and blocks no thread until then.</summary>
    public async Task<T> WhenFreeAsync<T>(Func<T> operation, CancellationToken cancellationToken)
    {
        while (true)
        {
            (TimeSpan busyFor, T? result) = RunIfFree(operation, cancellationToken);
            if (busyFor == TimeSpan.Zero)
            {
                return result!;
            }

            await Delay.WaitAsync(busyFor, cancellationToken).ConfigureAwait(false);
        }
    }

    private (TimeSpan BusyFor, T? Result) RunIfFree<T>(Func<T> operation, CancellationToken cancellationToken)
    {
        using BusLock.Scope scope = connection.Lock.Enter();
        cancellationToken.ThrowIfCancellationRequested();
        return connection.Pending?.Remaining is { Ticks: > 0 } remaining ? (remaining, default) : (TimeSpan.Zero, operation());
    }

    /// <summary>Returns null if there is nothing to wait for.</summary>
    private PendingCommand? Send(CommandInfo command, ReadOnlySpan<byte> message, Span<byte> reply)
    {
        using BusLock.Scope scope = connection.Begin();
        Transport transport = connection.Transport;
        ReadOnlySpan<byte> wire = transport.Seal(message, command.CodeLength);
        try
        {
            if (command.Wait == TimeSpan.Zero && !reply.IsEmpty)
            {
                transport.ReadData(wire, reply, command, connection.Options);
            }
            else
            {
                transport.Write(wire, command);
            }
        }
        catch
        {
            // It may have arrived all the same.
            Hold(command, command.Resets ? connection.Memory.NoteAnything(connection.Map) : TimeSpan.Zero, isWanted: false);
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
