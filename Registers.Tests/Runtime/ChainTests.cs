using Registers.Leds;

namespace Registers.Tests.Runtime;

public sealed class ChainTests
{
    [Fact]
    public void A_frame_of_224_channels_is_one_STOP_and_no_LED_changes_before_it()
    {
        using var wires = new SimulatedBus();
        (LedStrip strip, SimulatedChip[] models, SimulatedLeds[] lights) = Strip(wires);
        double before = -1;
        models[^1].Written += (_, _) => before = lights.Sum(chip => chip.GetDuty(1));
        strip.SetBrightness(Frame(1));
        Assert.Equal((14, 1, 0), (wires.Transfers.Count, Stops(wires), before));
        Assert.Equal(Frame(1), Duties(lights));

        // 14 messages of a START, an address, a pointer and 16 duty cycles, and one STOP.
        wires.ClearLog();
        strip.SetBrightness(Frame(2));
        Assert.Equal((14 * (1 + (9 * 18))) + 1, wires.Clocks);
    }

    [Fact]
    public void An_adapter_that_refuses_chaining_gets_the_same_picture_in_separate_transfers_from_then_on()
    {
        using var wires = new SimulatedBus { ChainsMessages = false };
        (LedStrip strip, _, SimulatedLeds[] lights) = Strip(wires);
        strip.SetBrightness(Frame(1));
        Assert.Equal(15, Stops(wires));
        Assert.Equal(Frame(1), Duties(lights));
        wires.ClearLog();
        strip.SetBrightness(Frame(2));
        Assert.Equal(14, Stops(wires));
        Assert.Equal(Frame(2), Duties(lights));
    }

    [Fact]
    public void A_NACK_costs_only_the_chip_that_gave_it()
    {
        using var wires = new SimulatedBus();
        (LedStrip strip, SimulatedChip[] models, SimulatedLeds[] lights) = Strip(wires);
        models[5].IsConnected = false;
        for (int frame = 1; frame <= 2; frame++)
        {
            wires.ClearLog();
            RegisterTransferException failure = Assert.Throws<RegisterTransferException>(() => strip.SetBrightness(Frame(frame)));
            Assert.Equal((0x65, TransferFailure.NoAcknowledge), (failure.DeviceAddress, failure.Cause));
            Assert.Equal(Frame(frame).Select((level, channel) => channel / 16 == 5 ? 0 : level), Duties(lights));
        }

        Assert.Equal(2, Stops(wires)); // The other thirteen are a chain again.
        models[5].IsConnected = true;
        strip.SetBrightness(Frame(2));
        Assert.Equal(Frame(2), Duties(lights));
    }

    [Fact]
    public void Users_apply_any_chips_together_and_one_whose_change_needs_care_follows_alone()
    {
        using var wires = new SimulatedBus();
        using var bus = new ChipBus(wires);
        (_, _, _) = (wires.Add<Tlc59116>(0x60), wires.Add<Tlc59108>(0x40), wires.Add<Gadget>(0x20));
        (Tlc59116 big, Tlc59108 small, Gadget gadget) = (bus.Open<Tlc59116>(0x60), bus.Open<Tlc59108>(0x40), bus.Open<Gadget>(0x20));
        (Tlc59116.State a, Tlc59108.State b, Gadget.State c) = (big.ReadState(), small.ReadState(), gadget.ReadState());
        wires.ClearLog();
        (a.Pwm[0], a.Pwm[8], b.GroupPwm, c.Ctrl) = (1, 2, 3, new() { Start = true });
        bus.Apply([gadget, big, small], [c, a, b]);
        Assert.Equal([true, true, false, false], wires.Transfers.Select(transfer => transfer.IsChained));
        Assert.Equal(["60: 02 01", "60: 0A 02", "40: 0A 03", "20: 01 C0"], wires.Take(withAddress: true));

        a.Pwm[0] = 9;
        Assert.Throws<ArgumentException>(() => bus.Apply([big, small], [a, a]));
        Assert.Throws<ArgumentException>(() => bus.Apply([big, small], [a]));
        Assert.Empty(wires.Take());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chip_that_takes_no_repeated_start_is_not_chained(bool byOption)
    {
        RegisterMap map = Loaded.Map(
            $"format: 1\nchip: X\ni2c: {{ repeatedStart: {byOption} }}\nregisters: {{ A: {{ address: 0 }}, B: {{ address: 9 }} }}"
        );
        using var wires = new SimulatedBus();
        using var bus = new ChipBus(wires) { TransferOptions = new() { RepeatedStart = !byOption } };
        AnyChip[] chips =
        [
            .. Enumerable.Range(0x10, 2).Select(address => new AnyChip(map, bus.CreateDevice(wires.Add(map, address).Address))),
        ];
        bus.Apply(chips, [new AnyState(map), new AnyState(map)]);
        Assert.Equal((4, 4), (wires.Transfers.Count, Stops(wires)));
    }

    [Fact]
    public void A_scan_of_a_stuck_bus_throws()
    {
        using var wires = new SimulatedBus { IsStuck = true };
        using var bus = new ChipBus(wires);
        Assert.Equal(TransferFailure.BusStuck, Assert.Throws<RegisterTransferException>(() => bus.Scan<Tlc59116>()).Cause);
    }

    [Theory]
    [InlineData("Error 110 (Connection timed out) performing I2C data transfer.", true)]
    [InlineData("Error 95 (Operation not supported) performing I2C data transfer.", true)]
    [InlineData("Error 121 (Remote I/O error) performing I2C data transfer.", false)]
    [InlineData("Error reading from the device", false)]
    [InlineData(null, true)]
    public void On_another_adapter_a_scan_goes_by_the_error_number_in_the_text_or_by_time_outs_alone(string? message, bool throws)
    {
        using var bus = new ChipBus(new FailingBus(message is null ? new TimeoutException() : new IOException(message)));
        Assert.Equal(throws, Record.Exception(() => Assert.Empty(bus.Scan<Tlc59116>())) is RegisterTransferException);
    }

    private static double[] Frame(int number) => [.. Enumerable.Range(0, 224).Select(channel => (channel + number) / 256.0)];

    private static int Stops(SimulatedBus wires) => wires.Transfers.Count(transfer => !transfer.IsChained);

    private static IEnumerable<double> Duties(SimulatedLeds[] lights) =>
        lights.SelectMany(chip => Enumerable.Range(0, 16).Select(chip.GetDuty));

    private static (LedStrip, SimulatedChip[], SimulatedLeds[]) Strip(SimulatedBus wires)
    {
        var bus = new ChipBus(wires);
        SimulatedChip[] models = [.. Tlc59116.RegisterMap.I2cAddresses.Select(wires.Add<Tlc59116>)];
        SimulatedLeds[] lights = Array.ConvertAll(models, model => new SimulatedLeds(model));
        var strip = new LedStrip(models.Select(model => new LedDriver(bus.Open<Tlc59116>(model.Address))));
        wires.ClearLog();
        return (strip, models, lights);
    }

    private sealed class FailingBus(Exception exception) : WatchedBus(new SilentBus())
    {
        protected override void Transfer(System.Device.I2c.I2cDevice device, ReadOnlySpan<byte> written, Span<byte> read) =>
            throw exception;
    }
}
