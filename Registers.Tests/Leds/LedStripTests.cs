using Registers.Leds;

namespace Registers.Tests.Leds;

public sealed class LedStripTests : OnBus
{
    private readonly List<SimulatedLeds> _lights = [];
    private readonly List<SimulatedChip> _models = [];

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

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_healthy_chips_obey_and_then_the_error_names_the_dead_one(bool giveGroup)
    {
        using var bus = new ChipBus(Bus);
        using var strip = new LedStrip(Drivers(bus, 3), giveGroup ? bus.OpenGroup(Tlc59116.Groups.AllCall) : null);
        strip.Fill(1);
        _models[0].IsConnected = false;
        (Action Call, double Lit)[] calls =
        [
            (strip.Sleep, 0),
            (strip.Wake, 32),
            (() => strip.SetBrightness(40, 0), 31),
            (() => strip.Fill(0), 0),
            (() => strip.Restore(), 0),
        ];
        foreach ((Action call, double lit) in calls)
        {
            Assert.Equal(0x60, Assert.Throws<RegisterTransferException>(call).DeviceAddress);
            Assert.Equal(lit, Duties.Skip(16).Sum());
        }

        _models[0].IsConnected = true;
        strip.TurnOn(47);
        Assert.Equal(1, Duties.Sum());
    }

    [Fact]
    public void A_grouped_strip_can_be_built_again_after_it_was_disposed_or_a_chip_was_missing()
    {
        using var bus = new ChipBus(Bus);
        LedStrip Build() =>
            new(
                new[] { 0x60, 0x61, 0x62 }.Select(address => new LedDriver(bus.Open<Tlc59116>(address))),
                bus.OpenGroup(Tlc59116.Groups.AllCall)
            );

        Bus.Add<Tlc59116>(0x60);
        Bus.Add<Tlc59116>(0x62);
        Assert.Equal(0x61, Assert.Throws<RegisterTransferException>(Build).DeviceAddress);
        _lights.Add(new SimulatedLeds(Bus.Add<Tlc59116>(0x61)));
        Build().Dispose();
        using LedStrip strip = Build();
        strip.Fill(0.5);
        Assert.Equal(8, Duties.Sum());
        Assert.Throws<ArgumentException>(() => bus.OpenGroup(Tlc59116.Groups.AllCall));
    }

    [Fact]
    public void What_a_strip_or_a_driver_let_go_of_still_works_and_is_yours_again_once_used()
    {
        using var bus = new ChipBus(Bus);
        Tlc59116 chip = bus.Open<Tlc59116>(0x60);
        Assert.Throws<RegisterTransferException>(() => new LedDriver(chip));
        SimulatedChip model = Bus.Add<Tlc59116>(0x60);
        var driver = new LedDriver(chip);
        Assert.Throws<ArgumentException>(() => bus.Open<Tlc59116>(0x60));

        Tlc59116.GroupWriter group = bus.OpenGroup(Tlc59116.Groups.AllCall);
        new LedStrip([driver], group).Dispose();
        group.GroupPwm.Write(7);
        Assert.Equal(7UL, model[Tlc59116.Register.GroupPwm]);
        Assert.Throws<ArgumentException>(() => bus.OpenGroup(Tlc59116.Groups.AllCall));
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
                    _models.Add(Bus.Add(chip.Untyped.Map, address));
                    _lights.Add(new SimulatedLeds(_models[^1]));
                    return new LedDriver(chip);
                }),
        ];
}
