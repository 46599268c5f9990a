namespace Registers.Tool.Recordings;

/// <summary>Reads the annotations of sigrok's I2C decoder, from sigrok-cli or PulseView. Those of other decoders are passed over.</summary>
internal sealed class SigrokI2c
{
    private const int MostDecoders = 64;

    private static readonly (string Prefix, Kind Kind)[] WithByte =
    [
        ("Data write: ", Kind.DataWrite),
        ("Data read: ", Kind.DataRead),
        ("Address write: ", Kind.AddressWrite),
        ("Address read: ", Kind.AddressRead),
    ];

    private readonly Buses _buses = new();
    private readonly List<string> _decoders = [];

    private enum Kind : byte
    {
        Unknown,
        Ignored,
        Start,
        RepeatedStart,
        Stop,
        Refusal,
        AddressWrite,
        AddressRead,
        DataWrite,
        DataRead,
    }

    public static bool Starts(Line line) =>
        new Annotation(line.Text) is { Decoder.IsEmpty: false } annotation && KindOf(annotation.Text).Kind > Kind.Ignored;

    /// <summary>PulseView exports in any order, so lines with sample numbers are sorted by those.</summary>
    public IEnumerable<Recorded> Read(IEnumerable<Line> lines)
    {
        IEnumerable<Event> events = Events(lines).Peek(out List<Event> first, _ => true);
        return _buses.Read(first[0].Sample < 0 ? events : ExternalSort.Sorted(events), Take);
    }

    private static (Kind Kind, byte Value) KindOf(ReadOnlySpan<char> text)
    {
        foreach ((string prefix, Kind kind) in WithByte)
        {
            if (text.StartsWith(prefix, StringComparison.Ordinal))
            {
                return Annotation.HexByte(text[prefix.Length..]) is { } value ? (kind, value) : default;
            }
        }

        return (
            text switch
            {
                "ACK" or "Read" or "Write" or "0" or "1" => Kind.Ignored,
                "Start" => Kind.Start,
                "Start repeat" => Kind.RepeatedStart,
                "Stop" => Kind.Stop,
                "NACK" => Kind.Refusal,
                _ => Kind.Unknown,
            },
            0
        );
    }

    private IEnumerable<Event> Events(IEnumerable<Line> lines)
    {
        long sample = -1;
        foreach (Line line in lines)
        {
            if (EventOf(line, ref sample) is { Kind: not Kind.Ignored } found)
            {
                yield return found;
            }
        }
    }

    /// <summary>A line with no sample number of its own stays behind the one before it.</summary>
    private Event EventOf(Line line, ref long sample)
    {
        var annotation = new Annotation(line.Text);
        (Kind kind, byte value) = annotation.Decoder.IsEmpty ? default : KindOf(annotation.Text);
        int decoder = IndexOf(annotation.Decoder, isI2c: kind > Kind.Ignored);
        bool isOfAnotherDecoder = decoder < 0 && !annotation.Decoder.IsEmpty && kind <= Kind.Ignored;
        sample = annotation.Sample ?? sample;
        return new(
            sample,
            line.Number,
            isOfAnotherDecoder ? Kind.Ignored
                : decoder < 0 ? Kind.Unknown
                : kind,
            value,
            (short)decoder
        );
    }

    private int IndexOf(ReadOnlySpan<char> decoder, bool isI2c)
    {
        for (int i = 0; i < _decoders.Count; i++)
        {
            if (decoder.SequenceEqual(_decoders[i]))
            {
                return i;
            }
        }

        if (!isI2c || _decoders.Count == MostDecoders)
        {
            return -1;
        }

        _decoders.Add(decoder.ToString());
        return _decoders.Count - 1;
    }

    private void Take(Event seen)
    {
        if (seen.Kind == Kind.Unknown)
        {
            _buses.Lose(new($"line {seen.Line} is no annotation of I2C, and is left out", LosesTraffic: true));
            return;
        }

        MessageBuilder bus = _buses[_decoders[seen.Decoder]];
        switch (seen.Kind)
        {
            case Kind.Start or Kind.RepeatedStart:
                bus.Start(seen.Kind == Kind.RepeatedStart);
                break;
            case Kind.Stop:
                bus.Stop();
                break;
            case Kind.Refusal:
                bus.Refuse();
                break;
            case Kind.AddressWrite or Kind.AddressRead:
                bus.Address(seen.Value, seen.Kind == Kind.AddressRead);
                break;
            default:
                bus.Data(seen.Value, seen.Kind == Kind.DataRead);
                break;
        }
    }

    private readonly record struct Event(long Sample, long Line, Kind Kind, byte Value, short Decoder) : IComparable<Event>
    {
        public int CompareTo(Event other) => Sample != other.Sample ? Sample.CompareTo(other.Sample) : Line.CompareTo(other.Line);
    }
}
