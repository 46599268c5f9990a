namespace Registers.Tool.Recordings;

/// <summary>Joins the transfers that a busy chip refuses, as an EEPROM does after a write, if they end in one that it answers.</summary>
/// <param name="addresses">Those of the chips to look at.</param>
internal sealed class AcknowledgePolling(IReadOnlySet<int> addresses)
{
    /// <summary>In seconds. A master that waits longer has given up.</summary>
    private const double LongestPause = 0.1;

    private readonly Outbox _done = [];

    /// <summary>The refused messages of one chip, and whatever else has come since the first.</summary>
    private readonly List<Recorded> _held = [];

    /// <summary>For each chip that has answered, whether that was last to a write of data.</summary>
    private readonly Dictionary<(string Bus, int? Address), bool> _wasWritten = [];
    private Message? _first;
    private Message? _last;

    public IEnumerable<Recorded> Read(IEnumerable<Recorded> recording) => _done.Read(recording, Take, Release);

    private static bool IsRefused(Message message) =>
        message is { Ending: Ending.AddressRefused } or { Ending: Ending.Failed, Error: Errno.NoDevice or Errno.RemoteInputOutput };

    /// <summary>Linux fails the read of a transfer along with its pointer.</summary>
    private static bool StartsTransfer(Message message) => message is not { Ending: Ending.Failed, IsRepeatedStart: true };

    private bool IsOfRun(Recorded item) => item is Message message && (message.Bus, message.Address) == (_first!.Bus, _first.Address);

    /// <summary>If the refused message had data, only the same again shows that nothing was lost.</summary>
    private bool GoesOn(Message message) =>
        !(message.Start - _last!.Start > LongestPause)
        && (!StartsTransfer(message) || _first!.Data.Length == 0 || message.Data.AsSpan().SequenceEqual(_first.Data));

    private void Take(Recorded item)
    {
        if (
            _first is not null
            && (
                !IsOfRun(item)
                || (item is Message again && IsRefused(again) && GoesOn(again) && (again.IsRead == _first.IsRead || !StartsTransfer(again)))
            )
        )
        {
            Hold(item);
            return;
        }

        if (_first is not null && item is Message { Ending: Ending.Complete } answered && GoesOn(answered) && Join(answered))
        {
            return;
        }

        Release();
        if (item is not Message { Address: { } address } message || !addresses.Contains(address))
        {
            _done.Enqueue(item);
        }
        else if (IsRefused(message))
        {
            _first = message;
            Hold(message);
        }
        else
        {
            _wasWritten[(message.Bus, address)] = message is { IsRead: false, Data.Length: > 1 };
            _done.Enqueue(item);
        }
    }

    private void Hold(Recorded item)
    {
        _held.Add(item);
        _last = IsOfRun(item) ? (Message)item : _last;
        if (_held.Count == Lookahead.Length)
        {
            Release();
        }
    }

    /// <summary>Returns whether the answered message was only a poll too.</summary>
    private bool Join(Message answered)
    {
        int refused = _held.Count(item => IsOfRun(item) && StartsTransfer((Message)item));
        bool isPoll = answered.Data.Length == 0;

        // With no sign of polling, the refused transfers may have been lost.
        if (!isPoll && !_wasWritten.GetValueOrDefault((answered.Bus, answered.Address), defaultValue: refused > 1))
        {
            return false;
        }

        _held.RemoveAll(IsOfRun);
        _held.Add(new Polls(_first!, refused, refused + (isPoll ? 1 : 0)));
        Release();
        return isPoll;
    }

    private void Release()
    {
        _held.ForEach(_done.Enqueue);
        _held.Clear();
        _first = null;
    }
}
