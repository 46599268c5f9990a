using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks the <c>spi</c> section.</summary>
internal sealed class SpiChecker
{
    private readonly Reporter _reporter;
    private readonly Section? _section;

    public SpiChecker(Reporter reporter, Section top, Section? i2c)
    {
        _reporter = reporter;
        Entry[] strays = [.. (top["spi"] as Mapping)?.Entries.Where(entry => Keys.I2c.Except(Keys.Spi).Contains(entry.Key.Text)) ?? []];
        foreach (Entry stray in strays)
        {
            reporter.Report(
                stray.Key,
                Catalog.UnknownKey,
                $"{Problem.Quote(stray.Key.Text)} is only for I2C; remove it, or move it under 'i2c'"
            );
        }

        _section = top.Open("spi", Keys.Spi, ignored: [.. strays.Select(stray => stray.Key.Text)]);
        if (!CommandChecker.AnyIn(top) || (top["registers"] as Mapping)?.Keys.Any() == true)
        {
            _section?.Require("pointer", "{ read: 1aaa_aaaa, write: 0aaa_aaaa }");
        }

        Bus = new BusChecker(reporter, "spi", _section, i2c, failed: _section is null);
    }

    public BusChecker Bus { get; }

    /// <param name="registers">The checked registers.</param>
    /// <param name="placedByRegister">Whether they were placed with one address for each.</param>
    public SpiModel Complete(RegisterSet registers, bool placedByRegister)
    {
        if (placedByRegister != Bus.AddressPerRegister)
        {
            CheckPlaces(registers);
        }

        Node? node = _section?.Require("mode", "0");
        if (node is Sequence { Items.Count: 0 })
        {
            _reporter.Report(node, Catalog.BadValue, "the list of modes is empty; write 0, 1, 2 or 3");
        }

        int[] modes = [.. Sequence.OneOrMany(node).Select(mode => (int?)_reporter.Number(mode, "an SPI mode", 0, 3)).OfType<int>()];
        return new SpiModel(Bus.Complete(registers), modes, CheckFrequency(_section?["frequency"]));
    }

    private int CheckFrequency(Node? node)
    {
        int? hertz = node is Scalar text ? Notation.Frequency(text.Text) : null;
        if (node is not null && hertz is null)
        {
            _reporter.Report(
                node,
                Catalog.BadValue,
                "'frequency' is the highest clock with its unit, such as 500kHz or 5MHz, up to 2,000 MHz"
            );
        }

        return hertz ?? 0;
    }

    /// <summary>Both buses share each register's address, so the places must also work with this bus's address unit.</summary>
    private void CheckPlaces(RegisterSet registers)
    {
        var places = new OverlapFinder<RegisterModel>();
        foreach (RegisterModel register in registers.Models)
        {
            Section section = registers.SectionOf(register);
            int span = Bus.AddressPerRegister ? 1 : register.Size / 8;
            string? fault =
                register is { Count: > 1, Size: > 8 } && section["stride"] is null ? "has elements at other addresses; give it a 'stride'"
                : section.Flag("overlaps") != true
                && places.Take(register, register.Page, register.Address, span, register.Elements, register.Stride, register.Roles)
                    is var (other, _)
                    ? $"overlaps {Problem.Quote(other.Key)}; move one"
                : null;
            if (fault is not null)
            {
                _reporter.Report(section.Owner, Catalog.Overlap, $"with the 'addressUnit' of SPI, {Problem.Quote(register.Key)} {fault}");
            }
        }
    }
}
