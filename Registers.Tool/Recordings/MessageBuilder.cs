namespace Registers.Tool.Recordings;

/// <summary>Puts what a logic analyser saw on one I2C bus together into messages. It needs only the addresses and the data.</summary>
internal sealed class MessageBuilder(string bus, Queue<Recorded> done)
{
    private readonly List<byte> _data = [];
    private Message? _open;
    private double? _end;
    private bool _isRefused;
    private bool _isRepeatedStart;
    private bool _showsStops;

    public bool IsOpen => _open is not null;

    public void Start(bool isRepeated)
    {
        Close();
        (_showsStops, _isRepeatedStart) = (true, isRepeated);
    }

    public void Stop()
    {
        Close();
        _showsStops = true;
    }

    public void Address(int? address, bool isRead, double? time = null, string? doubt = null)
    {
        Close();
        _open = new Message(bus, address, isRead, [])
        {
            Start = time,
            IsRepeatedStart = _isRepeatedStart,
            Doubt = doubt,
        };
        (_end, _isRepeatedStart) = (time, false);
    }

    /// <param name="value">The byte.</param>
    /// <param name="isRead">Its direction, if the recording gives that for each byte.</param>
    /// <param name="time">When it passed.</param>
    public void Data(byte value, bool? isRead, double? time = null)
    {
        if (_open is null || (isRead is { } direction && direction != _open.IsRead))
        {
            Address(null, isRead ?? false, time);
        }

        _data.Add(value);
        (_end, _isRefused) = (time, false);
    }

    public void Refuse()
    {
        _isRefused = true;
        _open = _open is not null && _data.Count == 0 ? _open with { Ending = Ending.AddressRefused } : _open;
    }

    /// <summary>Ends the open message where a part of the recording is missing.</summary>
    public void Cut() => Close(isCut: true);

    /// <summary>Ends the open message at the end of the recording, which has cut it short if STOPs are in it.</summary>
    public void Finish() => Close(isCut: _showsStops);

    private void Close(bool isCut = false)
    {
        if (_open is not null)
        {
            // A NACK is how a master ends every read.
            Ending ending =
                _open.Ending == Ending.AddressRefused ? Ending.AddressRefused
                : _isRefused ? (_open.IsRead ? Ending.Complete : Ending.DataRefused)
                : isCut ? Ending.CutShort
                : Ending.Complete;
            done.Enqueue(_open with { Data = [.. _data], Ending = ending, End = _end });
        }

        (_open, _isRefused) = (null, false);
        _data.Clear();
    }
}
