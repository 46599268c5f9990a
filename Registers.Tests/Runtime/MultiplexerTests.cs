using System.Device.I2c;
using Iot.Device.Tca954x;

namespace Registers.Tests.Runtime;

/// <summary>dotnet/iot's own <see cref="Tca9548A"/>, over a model of the wires.</summary>
public sealed class MultiplexerTests : IDisposable
{
    private readonly SimulatedBus _upstream = new();
    private readonly SimulatedBus _left = new();
    private readonly SimulatedBus _right = new();
    private readonly Switchboard _wires;

    public MultiplexerTests() => _wires = new Switchboard(_upstream, [_left, _right]);

    public void Dispose() => Array.ForEach<IDisposable>([_wires, _upstream, _left, _right], bus => bus.Dispose());

    [Fact]
    public void One_address_on_two_channels_is_two_chips_that_close_and_reopen_apart()
    {
        (SimulatedChip a, SimulatedChip b) = (_left.Add<Tlc59116>(0x60), _right.Add<Tlc59116>(0x60));
        using var mux = new Tca9548A(_wires.CreateDevice(0x70), _wires);
        using var first = new ChipBus(mux[0]);
        using var second = new ChipBus(mux[1], syncRoot: first.SyncRoot);
        (Tlc59116 one, Tlc59116 two) = (first.Open<Tlc59116>(0x60), second.Open<Tlc59116>(0x60));
        one.Apply(new() { GroupPwm = 100 });
        two.Apply(new() { GroupPwm = 200 });
        Assert.Equal((100UL, 200UL), (a[Tlc59116.Register.GroupPwm], b[Tlc59116.Register.GroupPwm]));

        one.Dispose();
        Assert.Equal([0x60], first.Scan<Tlc59116>());
        first.SoftwareReset<Tlc59116>();
        _right.ClearLog();
        two.Apply(new() { GroupPwm = 200 });
        Assert.Empty(_right.Transfers);
        Assert.Equal((0xFF, 200), (first.Open<Tlc59116>(0x60).GroupPwm.Read(), two.GroupPwm.Read()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Two_threads_on_two_channels_each_reach_their_own_chip(bool throughChipBus)
    {
        SimulatedChip[] models = [_left.Add<Tlc59116>(0x60), _right.Add<Tlc59116>(0x60)];
        using var mux = new Tca9548A(_wires.CreateDevice(0x70), _wires);
        using I2cBus first = throughChipBus ? new ChipBus(mux[0]) : mux[0],
            second = throughChipBus ? new ChipBus(mux[1]) : mux[1];
        Tlc59116[] chips = [new(first.CreateDevice(0x60)), new(second.CreateDevice(0x60))];
        int[] heard = new int[2];
        models[0].Written += (_, raw) => heard[0] += raw == 0 ? 1 : 1000;
        models[1].Written += (_, raw) => heard[1] += raw == 1 ? 1 : 1000;

        Threads.Run(2, channel => Array.ForEach(new int[500], _ => chips[channel].GroupPwm.Write((byte)channel)));
        Assert.Same(chips[0].SyncRoot, chips[1].SyncRoot);
        Assert.Equal([500, 500, 0], [.. heard, _wires.Collisions]);
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_scan_or_a_reset_on_a_channel_leaves_the_main_bus_usable_and_its_chips_true(bool muxIsOnChipBus, bool sharesLock)
    {
        SimulatedChip model = _upstream.Add<Tlc59116>(0x61);
        _left.Add<Tlc59116>(0x60);
        using var main = new ChipBus(_wires);
        I2cBus under = muxIsOnChipBus ? main : _wires;
        using var mux = new Tca9548A(under.CreateDevice(0x70), under);
        using var channel = new ChipBus(mux[0], syncRoot: sharesLock ? main.SyncRoot : null);

        Assert.Equal([0x60, 0x61], channel.Scan<Tlc59116>());
        mux.SelectChannel(MultiplexerChannel.Channel1);
        Assert.Equal([0x61], main.Scan<Tlc59116>());
        Tlc59116 chip = main.Open<Tlc59116>(0x61);
        var state = new Tlc59116.State { GroupPwm = 7 };
        chip.Apply(state);

        channel.SoftwareReset<Tlc59116>();
        Assert.Equal(0xFFUL, model[Tlc59116.Register.GroupPwm]);
        chip.Apply(state);
        Assert.Equal(7UL, model[Tlc59116.Register.GroupPwm]);

        channel.Scan<Tlc59116>();
        Assert.Throws<ArgumentException>(() => main.Open<Tlc59116>(0x61));
        Assert.Equal(0xFF, channel.Open<Tlc59116>(0x60).GroupPwm.Read());
    }

    [Fact]
    public void A_reset_on_the_main_bus_is_not_lost_on_the_selected_channel()
    {
        SimulatedChip model = _left.Add<Tlc59116>(0x60);
        using var main = new ChipBus(_wires);
        using var mux = new Tca9548A(main.CreateDevice(0x70), main);
        using var channel = new ChipBus(mux[0], syncRoot: main.SyncRoot);
        Tlc59116 chip = channel.Open<Tlc59116>(0x60);
        chip.Apply(new() { GroupPwm = 7 });
        main.SoftwareReset<Tlc59116>();
        chip.Apply(new() { GroupPwm = 7 });
        Assert.Equal(7UL, model[Tlc59116.Register.GroupPwm]);
        Assert.Throws<ArgumentException>(() => main.Open<Tlc59116>(0x60));
    }

    [Fact]
    public void A_chip_that_was_closed_while_its_channel_could_not_be_selected_opens_again()
    {
        _left.Add<Tlc59116>(0x60);
        using var mux = new Tca9548A(_wires.CreateDevice(0x70), _wires);
        using var channel = new ChipBus(mux[0]);
        Tlc59116 chip = channel.Open<Tlc59116>(0x60);
        mux.SelectChannel(MultiplexerChannel.Channel1);
        _wires.IsJammed = true;
        chip.Dispose();
        Assert.Throws<IOException>(() => channel.Open<Tlc59116>(0x60));
        _wires.IsJammed = false;
        Assert.Equal(0xFF, channel.Open<Tlc59116>(0x60).GroupPwm.Read());
    }

    [Fact]
    public void A_group_write_on_the_main_bus_prepares_a_member_on_a_channel()
    {
        SimulatedChip model = _left.Add<Keeper>(0x30);
        using var main = new ChipBus(_wires, shouldDispose: false);
        using var mux = new Tca9548A(main.CreateDevice(0x70), main);
        using var channel = new ChipBus(mux[0], syncRoot: main.SyncRoot);
        Keeper chip = channel.Open<Keeper>(0x30);
        chip.Group.Write(0xE2);
        chip.Mode.Write(new() { Join = true });
        Keeper.GroupWriter group = main.OpenGroup(Keeper.Groups.All, 0x71);
        group.Trim.Write(7);
        group.Pre.Write(5);
        group.T.Write(0xABCD);
        Assert.Equal(
            (0UL, 7UL, 5UL, 0xABCDUL),
            (model[Keeper.Register.Pwr], model[Keeper.Register.Trim], model[Keeper.Register.Pre], model[Keeper.Register.T])
        );
    }

    [Fact]
    public void A_group_write_on_the_main_bus_goes_to_the_channels_that_were_selected_or_is_refused()
    {
        SimulatedChip[] models = [_left.Add<Keeper>(0x30), _right.Add<Keeper>(0x31)];
        using var main = new ChipBus(_wires, shouldDispose: false);
        using var mux = new Tca9548A(main.CreateDevice(0x70), main);
        using var first = new ChipBus(mux[0], syncRoot: main.SyncRoot);
        using var second = new ChipBus(mux[1], syncRoot: main.SyncRoot);
        Keeper[] chips = [first.Open<Keeper>(0x30), second.Open<Keeper>(0x31)];
        Array.ForEach(models, model => (model[Keeper.Register.Group], model[Keeper.Register.Mode]) = (0xE2, 0x01));
        Keeper.GroupWriter group = main.OpenGroup(Keeper.Groups.All, 0x71);

        mux.SelectChannel(MultiplexerChannel.Channel0);
        group.T.Write(0xABCD);
        group.Ctrl.Write(new() { Gain = 5 });
        Assert.Equal([0xABCDUL, 0x1234UL], models.Select(model => model[Keeper.Register.T]));
        chips[0].Ctrl.Modify(ctrl => ctrl with { En = true });
        Assert.Equal(0x51UL, models[0][Keeper.Register.Ctrl]);

        mux.SelectChannel(MultiplexerChannel.Channel0 | MultiplexerChannel.Channel1);
        group.Level.Write(7);
        Assert.Contains("without switching", Assert.Throws<InvalidOperationException>(() => group.T.Write(0x5678)).Message);
        Assert.Equal([(7UL, 0xABCDUL), (7UL, 0x1234UL)], models.Select(model => (model[Keeper.Register.Level], model[Keeper.Register.T])));
    }

    [Fact]
    public void A_chip_on_a_channel_that_is_not_selected_has_no_say_in_a_group_write()
    {
        SimulatedChip model = _upstream.Add<Tlc59116>(0x61);
        _right.Add<Tlc59116F>(0x60);
        using var main = new ChipBus(_wires, shouldDispose: false);
        using var mux = new Tca9548A(main.CreateDevice(0x70), main);
        using var channel = new ChipBus(mux[1], syncRoot: main.SyncRoot);
        channel.Open<Tlc59116F>(0x60);
        mux.SelectChannel(MultiplexerChannel.Channel0);
        main.OpenGroup(Tlc59116.Groups.AllCall).Iref.Write(Tlc59116.IrefValue.FromRaw(0x3F));
        Assert.Equal(0x3FUL, model[Tlc59116.Register.Iref]);
    }

    /// <summary>A bus with a TCA9548A at 0x70, whose one register connects a segment to the chips that are upstream of it.</summary>
    private sealed class Switchboard(SimulatedBus upstream, SimulatedBus[] segments) : WatchedBus(new SimulatedBus())
    {
        private byte _selected;

        public bool IsJammed { get; set; }

        protected override void Transfer(I2cDevice device, ReadOnlySpan<byte> written, Span<byte> read)
        {
            int address = device.ConnectionSettings.DeviceAddress;
            Assert.IsNotType<ObjectDisposedException>(Record.Exception(() => device.Write([]))); // The multiplexer may dispose it.
            bool answered = address == 0x70 && !IsJammed;
            if (answered)
            {
                _selected = written.IsEmpty ? _selected : written[0];
                read.Fill(_selected);
            }

            foreach (SimulatedBus bus in segments.Where((_, index) => (_selected >> index & 1) == 1).Append(upstream))
            {
                using I2cDevice there = bus.CreateDevice(address);
                try
                {
                    base.Transfer(there, written, read);
                    answered = true;
                }
                catch (IOException)
                {
                    // Another segment may answer.
                }
            }

            if (!answered)
            {
                throw new IOException("No acknowledge.");
            }
        }
    }
}
