using Registers.Tool.Chips;
using Registers.Tool.Output;
using Registers.Tool.Recordings;

namespace Registers.Tool.Decoding;

/// <summary>Goes through a recording, numbers its transfers, and follows the given chips on each of its buses apart.</summary>
/// <param name="chips">What the user says is in the recording.</param>
/// <param name="report">Takes the findings.</param>
/// <param name="onlyBus">The number or the name of the bus to keep to, if any.</param>
/// <param name="firstPage">The page that is selected at the start, if the user knows.</param>
internal sealed class RecordingDecoder(ChipChoice[] chips, Report report, string? onlyBus, int? firstPage)
{
    private readonly Dictionary<string, I2cFollower> _i2c = [];
    private readonly Dictionary<string, ChipFollower[]> _spi = [];
    private readonly HashSet<string> _passedOver = [];
    private readonly SortedSet<int> _addresses = [];

    /// <summary>A pointer that is not printed if its read comes next, because the two are one access.</summary>
    private (Origin Origin, string Bus, Pointing Finding)? _pointer;
    private long _transfers;
    private bool _hasData;
    private bool _hasLost;
    private bool _hasFailed;

    /// <summary>Returns the number of transfers.</summary>
    public long Decode(IEnumerable<Recorded> recording)
    {
        foreach (Recorded item in recording)
        {
            if (((item as Traffic)?.Bus ?? (item as Polls)?.First.Bus ?? (item as Dump)?.Command?.Bus) is { } bus && !IsWanted(bus))
            {
                _passedOver.Add(bus);
            }
            else if (onlyBus is not null || item is not (Message { IsForChannel: true } or Polls { First.IsForChannel: true }))
            {
                Take(item);
            }
        }

        ReleasePointer();
        if (!_hasData && _hasLost)
        {
            throw new ToolException("None of the recording's data can be read.");
        }

        if (!_hasData && _passedOver.Count > 0)
        {
            throw new ToolException(
                $"The recording has no bus {onlyBus}. It has {string.Join(", ", _passedOver.Order(StringComparer.Ordinal))}."
            );
        }

        foreach (
            ChipChoice chip in chips.Where(chip =>
                _addresses.Count > 0 && !chip.Schema.Map.IsSpi && !_addresses.Contains(chip.I2cAddress())
            )
        )
        {
            report.Add(
                new(chip.I2cAddress(), chip.Schema),
                new Note(
                    $"nothing answers at the address of this {chip.Schema}; the recording has {string.Join(", ", _addresses.Select(address => $"0x{address:X2}"))}"
                )
            );
        }

        return _transfers;
    }

    private bool IsWanted(string bus) =>
        onlyBus is null || bus == "" || bus == onlyBus || bus.EndsWith($"-{onlyBus}", StringComparison.Ordinal);

    private void Take(Recorded item)
    {
        bool continues =
            item is Message { IsRead: true } read && _pointer is var (origin, bus, _) && (origin.Address, bus) == (read.Address, read.Bus);
        _pointer = continues ? null : _pointer;
        ReleasePointer();
        continues |= _hasFailed && item is Message { IsRead: true, IsRepeatedStart: true, Ending: Ending.Failed };
        _hasFailed = item is Message { Ending: Ending.Failed };
        _hasData |= item is Traffic or Polls || (item is Dump table && table.Cells.Any(cell => cell is not null));
        _hasLost |= item is Remark { LosesTraffic: true };
        switch (item)
        {
            case Remark(var text, var losesTraffic):
                report.Add(default, new Note(text));
                if (losesTraffic)
                {
                    _i2c.Values.ToList().ForEach(bus => bus.Forget());
                    _spi.Values.SelectMany(bus => bus).ToList().ForEach(chip => chip.Forget());
                }

                break;
            case Dump dump:
                TakeDump(dump);
                break;
            case Message message:
                _transfers += continues ? 0 : 1;
                _addresses.UnionWith(message is { Address: { } address, Ending: not Ending.AddressRefused } ? [address] : []);
                Print(message, message.Address, On(_i2c, message.Bus, OnI2c).Take(message));
                break;
            case Polls(var first, var refused, var transfers):
                _transfers++;
                _addresses.Add(first.Address!.Value);
                Print(first, first.Address, [On(_i2c, first.Bus, OnI2c).TakePolls(first, refused)]);
                _transfers += transfers - 1;
                break;
            case Frame frame:
                _transfers++;
                TakeFrame(frame);
                break;
        }
    }

    private void TakeFrame(Frame frame)
    {
        foreach (ChipFollower chip in On(_spi, frame.Bus, OnSpi))
        {
            if (chip.Take(frame) is { } findings)
            {
                Print(frame, chip.Chip.Map.ReadPointer.Pattern.Pins.Width > 0 ? chip.Address : null, [new(chip.Chip, findings)]);
                return;
            }
        }

        Print(frame, null, [new(null, [new Unnamed("unknown", frame.Sent, "for other address pins")])]);
    }

    private void TakeDump(Dump dump)
    {
        int? address = dump.Command?.Address;
        ChipChoice[] meant = Array.FindAll(chips, chip => address is null || (chip.LikelyAddress ?? address) == address);
        if (meant is not [var chosen])
        {
            report.Add(
                new(address),
                meant is []
                    ? new Note("this dump is of another chip, and is left out")
                    : throw new ToolException("The dump does not say which chip it is of. Give only that one.")
            );
            return;
        }

        var origin = new Origin(chosen.LikelyAddress is null ? address : chosen.I2cAddress(), chosen.Schema);
        Array.ForEach(new DumpDecoder(chosen.Schema, dump, firstPage).Decode(), finding => report.Add(origin, finding));
    }

    private void Print(Traffic traffic, int? address, ChipFindings[] byChip)
    {
        var place = new Origin(address)
        {
            Transfer = _transfers,
            Time = traffic.Start,
            Bus = _i2c.Count + _spi.Count > 1 ? traffic.Bus : null,
        };
        foreach ((ChipSchema? chip, Finding[] findings, string? group) in byChip)
        {
            Origin origin = place with { Chip = chip, Group = group };
            foreach (Finding finding in findings)
            {
                if (finding is Pointing pointing && traffic is Message { Ending: Ending.Complete })
                {
                    _pointer = (origin, traffic.Bus, pointing);
                }
                else
                {
                    report.Add(origin, finding);
                }
            }
        }

        if (traffic.Ending == Ending.CutShort)
        {
            report.Add(place, new Note($"the recording does not show the end of transfer {_transfers}"));
        }
    }

    private void ReleasePointer()
    {
        if (_pointer is var (origin, _, finding))
        {
            report.Add(origin, finding);
        }

        _pointer = null;
    }

    private T On<T>(Dictionary<string, T> buses, string name, Func<T> create)
    {
        if (!buses.TryGetValue(name, out T? bus))
        {
            if (_i2c.Keys.Concat(_spi.Keys).ToArray() is [var first])
            {
                report.Add(
                    default,
                    new Note(
                        $"all above was on {first}, and now {name} appears; the chips are followed on each bus apart, and --bus keeps to one"
                    )
                );
            }

            buses[name] = bus = create();
        }

        return bus;
    }

    private I2cFollower OnI2c() =>
        new(
            Followers(
                "I2C",
                chips.Where(chip => !chip.Schema.Map.IsSpi).Select(chip => new ChipFollower(chip.Schema, chip.I2cAddress(), firstPage))
            )
        );

    private ChipFollower[] OnSpi() =>
        Followers(
            "SPI",
            chips
                .Where(chip => chip.Schema.Map.OnSpi is not null)
                .Select(chip => new ChipFollower(chip.Schema.OnSpi, chip.SpiPins(), firstPage))
        );

    private static ChipFollower[] Followers(string bus, IEnumerable<ChipFollower> chips)
    {
        ChipFollower[] all = [.. chips];
        return all.Length == 0 ? throw new ToolException($"The recording is of {bus}, which no given chip has in its schema.")
            : all.DistinctBy(chip => chip.Address).Count() < all.Length
                ? throw new ToolException($"Two of the given chips have the same address on {bus}.")
            : all;
    }
}
