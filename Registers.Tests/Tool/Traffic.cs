using System.Globalization;
using System.Text.RegularExpressions;

namespace Registers.Tests.Tool;

/// <summary>
/// I2C traffic in each form that recordings come in, on a bus of 100 kHz with a millisecond between transfers.
/// The script has transfers between semicolons, as in "W60 00 R60 11; W60 00 01". A ! marks an address or a written byte that is refused.
/// </summary>
internal sealed class Traffic(string script)
{
    private const double ByteTime = 90e-6;

    private readonly Part[][] _transfers =
    [
        .. script
            .Split(';')
            .Select(transfer => Regex.Matches(transfer, @"([WR])(\w\w)([^WR]*)").Select(match => new Part(match)).ToArray()),
    ];

    public string Sigrok => Join(Steps().SelectMany(Annotations).Select(text => $"i2c-1: {text}"));

    /// <summary>With the lines of each kind together, as PulseView may export them.</summary>
    public string PulseView =>
        Join(
            Steps()
                .SelectMany(Annotations)
                .Select((text, i) => (text, i))
                .OrderBy(item => item.text)
                .Select(item => $"{100 * item.i}-{(100 * item.i) + 99} I²C: Address/data: {item.text}")
        );

    public string Ftrace =>
        Join(
            _transfers
                .SelectMany(
                    (parts, t) =>
                        parts
                            .Select(
                                (part, i) =>
                                    part.IsRead
                                        ? $"i2c_read: i2c-1 #{i} a={part.Address:x3} f=0001 l={part.Data.Length}"
                                        : part.Traced("write", i)
                            )
                            .Concat(
                                parts.Any(part => part.IsRefused)
                                    ? []
                                    : parts.Index().Where(item => item.Item.IsRead).Select(item => item.Item.Traced("reply", item.Index))
                            )
                            .Append($"i2c_result: i2c-1 n={parts.Length} ret={(parts.Any(part => part.IsRefused) ? -6 : parts.Length)}")
                            .Select(text => FormattableString.Invariant($"   my app-412  [001] .....  {200 + (t * 0.05):F6}: {text}"))
                )
                .Prepend("# tracer: nop")
        );

    public string Table =>
        Join(
            Steps()
                .Select(step =>
                    FormattableString.Invariant($"\"I2C\",\"{step.Kind}\",{step.Time:F6},8.68e-05,")
                    + step.Kind switch
                    {
                        "address" => $"{Truth(step.IsAcknowledged)},0x{step.Value:X2},{Truth(step.Part!.IsRead)},",
                        "data" => $"{Truth(step.IsAcknowledged)},,,0x{step.Value:X2}",
                        _ => ",,,",
                    }
                )
                .Prepend("name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"")
        );

    public string Export(bool numbersPackets, Func<int, string>? radix = null, bool hasEightBits = false)
    {
        radix ??= value => $"0x{value:X2}";
        List<Part> parts = [.. _transfers.SelectMany(transfer => transfer)];
        return Join(
            Steps()
                .Where(step => step.Kind == "data" || step is { Kind: "address", IsAcknowledged: false })
                .Select(step =>
                    string.Join(
                        ',',
                        step.Time.ToString("F9", CultureInfo.InvariantCulture),
                        step.Kind == "address" ? "" : $"{(numbersPackets ? parts.IndexOf(step.Part!) : 0)}",
                        radix(hasEightBits ? (2 * step.Part!.Address) + (step.Part.IsRead ? 1 : 0) : step.Part!.Address),
                        step.Kind == "address" ? "" : radix(step.Value),
                        step.Part.IsRead ? "Read" : "Write",
                        step.IsAcknowledged ? "ACK" : "NAK"
                    )
                )
                .Prepend("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK")
        );
    }

    private static string Join(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private static string Truth(bool truth) => truth ? "true" : "false";

    private static string[] Annotations(Step step) =>
        step.Kind switch
        {
            "start" => [step.Value > 0 ? "Start repeat" : "Start"],
            "stop" => ["Stop"],
            _ =>
            [
                $"{(step.Kind == "data" ? "Data" : "Address")} {(step.Part!.IsRead ? "read" : "write")}: {step.Value:X2}",
                step.IsAcknowledged ? "ACK" : "NACK",
            ],
        };

    private IEnumerable<Step> Steps()
    {
        double time = 0;
        foreach (Part[] transfer in _transfers)
        {
            foreach ((int i, Part part) in transfer.Index())
            {
                yield return new("start", time += 10e-6, i);
                yield return new("address", time += 10e-6, part.Address, part, part.Data.Length > 0 || !part.IsRefused);
                foreach ((int j, byte value) in part.Data.Index())
                {
                    yield return new("data", time += ByteTime, value, part, j + 1 < part.Data.Length || !(part.IsRead || part.IsRefused));
                }

                time += ByteTime;
            }

            yield return new("stop", time, 0);
            time += 1e-3;
        }
    }

    private sealed record Step(string Kind, double Time, int Value, Part? Part = null, bool IsAcknowledged = true);

    private sealed class Part(Match match)
    {
        public bool IsRead { get; } = match.Groups[1].Value == "R";

        public int Address { get; } = Convert.ToInt32(match.Groups[2].Value, 16);

        public byte[] Data { get; } = Convert.FromHexString(Regex.Replace(match.Groups[3].Value, "[ !]", ""));

        public bool IsRefused { get; } = match.Groups[3].Value.Contains('!');

        public string Traced(string kind, int index) =>
            $"i2c_{kind}: i2c-1 #{index} a={Address:x3} f=000{(IsRead ? 1 : 0)} l={Data.Length} [{BitConverter.ToString(Data).ToLowerInvariant()}]";
    }
}
