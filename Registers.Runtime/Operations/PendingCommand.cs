using System.Diagnostics;

namespace Registers;

/// <summary>
/// A command that the chip is busy with. Whoever needs the chip next finishes it, and leaves the reply here for its sender.
/// Nobody then waits for another thread, so a sender that is late or cancelled holds nothing up.
/// </summary>
internal sealed class PendingCommand(Connection connection)
{
    private CommandInfo _command = null!;
    private byte[] _reply = [];
    private int _replyLength;
    private long _sentAt;
    private TimeSpan _wait;
    private FirstFailure _failure;

    /// <summary>Whether anyone will collect the reply.</summary>
    public bool IsWanted { get; set; }

    public TimeSpan Remaining => _wait - Stopwatch.GetElapsedTime(_sentAt);

    /// <summary>Nothing is gained by waiting for the reply of a chip that has been closed.</summary>
    public TimeSpan RemainingForSender => connection.Transport.IsClosed && _replyLength > 0 ? TimeSpan.Zero : Remaining;

    /// <summary>Holds the chip from now on.</summary>
    public void Start(CommandInfo command, int replyLength, TimeSpan wait, bool isWanted)
    {
        (_command, _sentAt, _wait, _failure, IsWanted) = (command, Stopwatch.GetTimestamp(), wait, default, isWanted);
        _reply = _reply.Length < replyLength ? new byte[replyLength] : _reply;
        _replyLength = replyLength;
        connection.Pending = this;
    }

    /// <summary>Waits for what time is left, reads the reply, and frees the chip. The caller holds the bus.</summary>
    public void Finish()
    {
        Delay.Wait(RemainingForSender);
        connection.Pending = null;
        try
        {
            if (IsWanted && _replyLength > 0)
            {
                connection.Transport.ThrowIfClosed();
                connection.Transport.ReadData(
                    _command.ReplyChecksum,
                    [],
                    _reply.AsSpan(0, _replyLength),
                    _command,
                    connection.Limits.Options
                );
            }
        }
        catch (Exception exception)
        {
            _failure.Note(exception);
        }
    }

    /// <summary>Gives the sender the outcome. The caller holds the bus.</summary>
    public void Collect(Span<byte> reply)
    {
        if (connection.Pending == this)
        {
            Finish();
        }

        _failure.ThrowIfAny();
        _reply.AsSpan(0, reply.Length).CopyTo(reply);
    }
}
