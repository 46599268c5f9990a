using Registers.CompilerServices;

namespace Registers;

/// <summary>Sends a command and gets its reply. During its wait the chip is held, and the bus is free.</summary>
internal sealed class CommandOperation(Connection connection)
{
    private byte[] _message = [];
    private PendingCommand? _spare;

    public void Run(in CommandCall call)
    {
        if (Send(call) is { } pending)
        {
            while (pending.RemainingForSender is { Ticks: > 0 } time)
            {
                Delay.WaitSlice(time);
            }

            Collect(pending, call.ReplyBytes);
        }
    }

    /// <summary>The parameters are those of a <see cref="CommandCall"/>.</summary>
    public async Task RunAsync(
        CommandInfo command,
        byte[] message,
        Scaled[] arguments,
        byte[] port,
        Memory<byte> reply,
        CancellationToken cancellationToken
    )
    {
        CommandCall Call() => new(command, message, reply.Span) { Arguments = arguments, Port = port };

        if (await connection.Line.RunAsync(() => Send(Call()), cancellationToken).ConfigureAwait(false) is { } pending)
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

            Collect(pending, Call().ReplyBytes);
        }
    }

    /// <summary>Returns null if there is nothing to wait for.</summary>
    private PendingCommand? Send(in CommandCall call)
    {
        using BusLock.Scope scope = connection.Begin();
        (CommandInfo command, Transport transport) = (call.Command, connection.Transport);
        if (call.IsEmpty)
        {
            return null;
        }

        call.Admit(transport, connection.Limits.Options);
        ReadOnlySpan<byte> message = Compose(call);
        command.ScaledReply.NoteSettings(call.ReplySlots, connection.Settings);
        if (command.Page is { } page)
        {
            connection.Preparation.Select(page);
        }

        ReadOnlySpan<byte> wire = transport.Seal(command.MessageChecksum, message, command.CodeLength);
        try
        {
            if (command.RepliesAtOnce)
            {
                transport.ReadData(command.ReplyChecksum, wire, call.ReplyBytes, command, connection.Limits.Options);
            }
            else
            {
                transport.Write(wire, command, hasData: false); // Its wait includes any write delay.
            }
        }
        catch
        {
            // It may have arrived all the same.
            Hold(call, command.Resets ? connection.Memory.NoteLoss(Loss.UnknownWrite) : TimeSpan.Zero, isWanted: false);
            throw;
        }

        PendingCommand? pending = Hold(
            call,
            command.Resets ? connection.Memory.NoteReset() : TimeSpan.Zero,
            isWanted: !command.RepliesAtOnce
        );
        return command.RepliesAtOnce ? null : pending;
    }

    /// <summary>The whole message, with its codes for the chip's settings. It is valid until the next call.</summary>
    private Span<byte> Compose(in CommandCall call)
    {
        int length = call.Message.Length + call.Port.Length;
        _message = _message.Length < length ? new byte[length] : _message;
        call.Message.CopyTo(_message);
        call.Port.CopyTo(_message.AsSpan(call.Message.Length));
        call.Command.ScaledArguments.Encode(_message, call.Arguments, connection.Settings);
        return _message.AsSpan(0, length);
    }

    private PendingCommand? Hold(in CommandCall call, TimeSpan settle, bool isWanted)
    {
        TimeSpan wait = Delay.Longer(call.Command.Wait, settle);
        if (wait == TimeSpan.Zero)
        {
            return null;
        }

        PendingCommand pending = _spare ?? new PendingCommand(connection);
        _spare = null;
        pending.Start(call.Command, call.ReplyBytes.Length, wait, isWanted);
        return pending;
    }

    private void Collect(PendingCommand pending, Span<byte> reply)
    {
        using BusLock.Scope scope = connection.Lock.Enter();
        pending.Collect(reply);
        _spare = pending;
    }
}
