using Registers.Leds;

namespace Registers.Tests.Leds;

public sealed class LedStripTests : OnBus
{
    private readonly List<SimulatedLeds> _lights = [];

    private IEnumerable<double> Duties => _lights.SelectMany(chip => Enumerable.Range(0, chip.ChannelCount).Select(chip.GetDuty));

    [Fact]
    public void Fourteen_chips_are_224_channels_and_a_common_change_goes_out_once()
    {
        using var bus = new ChipBus(Bus);
        using var strip = new LedStrip(Drivers(bus, 14), bus.OpenGroup(Tlc59116.Groups.AllCall));
        Bus.Take();
        strip.Fill(0.5);
        strip.Dim(0.5);
        Assert.Equal([0x68, 0x68], Bus.Transfers.Select(transfer => transfer.Address));
        Assert.Equal(Enumerable.Repeat(0.25, 224), Duties);

        Bus.Take();
        strip.SetBrightness(223, 0.25);
        strip.Dim(0.25);
        Assert.Equal(["6F: 11 40", "68: 12 40"], Bus.Take(withAddress: true));

        double[] frame = [.. Enumerable.Range(0, 224).Select(channel => channel / 256.0)];
        strip.LeaveGroup();
        strip.SetBrightness(frame);
        strip.Sleep();
        strip.Wake();
        Assert.Equal(frame, Duties);
        Assert.Empty(Bus.Violations);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_group_is_written_unasked_or_while_another_open_chip_answers_it(bool giveGroup)
    {
        using var bus = new ChipBus(Bus);
        using var strip = new LedStrip(Drivers(bus, 3)[..2], giveGroup ? bus.OpenGroup(Tlc59116.Groups.AllCall) : null);
        Bus.Take();
        strip.Fill(1);
        Assert.Equal([0x60, 0x61], Bus.Transfers.Select(transfer => transfer.Address));
        Assert.Equal(32, Duties.Sum());
    }

    [Fact]
    public void A_failed_group_write_is_finished_by_the_next_call_and_frames_allocate_nothing()
    {
        using var bus = new ChipBus(Bus);
        using var strip = new LedStrip(Drivers(bus, 2), bus.OpenGroup(Tlc59116F.Groups.Sub1));
        Bus.FailTransfer(afterBytes: 5);
        Assert.Throws<RegisterTransferException>(() => strip.Fill(0.5));
        strip.TurnOff(0);
        Assert.Equal(Enumerable.Repeat(0.5, 31).Prepend(0), Duties);

        using var silent = new ChipBus(new SilentBus());
        using var quiet = new LedStrip(
            [new(silent.Open<Tlc59116>(0x60)), new(silent.Open<Tlc59116>(0x61))],
            silent.OpenGroup(Tlc59116.Groups.Sub1)
        );
        double[] frame = new double[32];
        Assert.Equal(
            0,
            Wiretap.Allocations(() =>
            {
                quiet.Fill(0.5);
                frame[20] = 1;
                quiet.SetBrightness(frame);
            })
        );
    }

    [Fact]
    public void After_a_reset_the_next_call_brings_the_picture_back_with_what_a_group_write_added()
    {
        using var bus = new ChipBus(Bus);
        using var strip = new LedStrip(Drivers(bus, 2));
        strip.Fill(0.5);
        bus.OpenGroup(Tlc59116.Groups.AllCall).Pwm.Write([64]);
        bus.SoftwareReset<Tlc59116>();
        strip.TurnOff(1);
        Assert.Equal([0.25, 0, 0.5], Duties.Take(3));
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Drivers_that_cannot_make_a_strip_are_refused()
    {
        using var bus = new ChipBus(Bus);
        LedDriver driver = Drivers(bus, 1)[0],
            apart = new(Bus.Connect<Tlc59108>().Chip);
        Assert.All<LedDriver[]>(
            [
                [],
                [driver, driver],
                [driver, apart],
            ],
            drivers => Assert.Throws<ArgumentException>(() => new LedStrip(drivers))
        );
    }

    private LedDriver[] Drivers(ChipBus bus, int count) =>
        [
            .. Tlc59116
                .RegisterMap.I2cAddresses.Take(count)
                .Select(address =>
                {
                    Chip chip = address % 2 == 0 ? bus.Open<Tlc59116>(address) : bus.Open<Tlc59116F>(address);
                    _lights.Add(new SimulatedLeds(Bus.Add(chip.Untyped.Map, address)));
                    return new LedDriver(chip);
                }),
        ];
}
