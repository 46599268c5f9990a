namespace Registers.Tool.Recordings;

/// <summary>The words of an SPI frame that a table has shown so far.</summary>
internal sealed class OpenFrame(double? start)
{
    private readonly List<byte> _sent = [];
    private readonly List<byte> _received = [];

    public bool IsEmpty => _sent.Count == 0;

    /// <summary>Returns false if the cells are no words. That for MISO is empty where the wire was not recorded.</summary>
    public bool Add(ByteCells words, string sent, string received)
    {
        if (words.ParseWord(sent) is not { } mosi || (received == "" ? [] : words.ParseWord(received)) is not { } miso)
        {
            return false;
        }

        _sent.AddRange(mosi);
        _received.AddRange(miso);
        return true;
    }

    public Frame Close(string bus, Ending ending, double? end) =>
        new(bus, [.. _sent], _received.Count == _sent.Count ? [.. _received] : null)
        {
            Start = start,
            End = end,
            Ending = ending,
        };
}
