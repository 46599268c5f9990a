using System.ComponentModel;
using Registers.Leds;
using Registers.Tests.Leds.Datasheet;
using UnitsNet;

namespace Registers.Tests.Leds;

public sealed class LedSoakTests : IDisposable
{
    private readonly Random _random = new(591);
    private readonly LedBusModel _wires;
    private readonly ChipBus _bus;
    private readonly Tlc59116.GroupWriter _group;
    private readonly Member[] _members;

    /// <summary>Each driver alone, and three of them as a strip with a group and as one without.</summary>
    private readonly (LedOutputs Leds, Member[] Members)[] _targets;

    public LedSoakTests()
    {
        // 0x69 is also the address of Sub1 after a reset.
        LedChipModel[] models = [new(0x60), new(0x61, isOpenDrain: true), new(0x69), new(0x41)];
        _wires = new LedBusModel(models);
        _bus = new ChipBus(_wires);
        var rext = ElectricResistance.FromOhms(180);
        LedDriver[] drivers =
        [
            new ConstantCurrentLedDriver(_bus.Open<Tlc59116>(0x60), rext),
            new LedDriver(_bus.Open<Tlc59116F>(0x61)),
            new ConstantCurrentLedDriver(_bus.Open<Tlc59116>(0x69), rext),
            new ConstantCurrentLedDriver(_bus.Open<Tlc59108>(0x41), rext),
        ];
        _members = [.. models.Zip(drivers, (model, driver) => new Member(model, driver, new Picture(model.Channels)))];
        _group = _bus.OpenGroup(Tlc59116.Groups.Sub1, 0x6E);
        _targets =
        [
            .. _members.Select(member => ((LedOutputs)member.Driver, new[] { member })),
            (new LedStrip(drivers[..3], _group), _members[..3]),
            (new LedStrip(drivers[1..]), _members[1..]),
        ];
        Array.ForEach(_members, SetCurrent);
    }

    public void Dispose()
    {
        _bus.Dispose();
        _wires.Dispose();
    }

    [Fact]
    public void Through_any_failure_no_LED_is_lit_above_its_current_and_Restore_brings_every_picture_back()
    {
        _wires.AfterTransfer = () =>
            _wires.Violations.AddRange(
                from member in _members
                where member.Model.LitMilliamperes > member.MostMilliamperes + 1e-6
                select $"0x{member.Model.Address:X2} is lit at {member.Model.LitMilliamperes} mA"
            );
        var failures = new HashSet<Type>();
        (int failed, int restored) = (0, 0);
        for (int step = 0; step < 100_000; step++)
        {
            Disturb();
            (LedOutputs leds, Member[] members) = _targets[_random.Next(_targets.Length)];
            Exception? failure = Record.Exception(() => Call(leds, members));
            _wires.CancelFailure();
            if (failure is not null)
            {
                failures.Add(failure.GetType());
                failed++;
            }

            if (_random.Next(25) == 0)
            {
                restored += RestoreAndCheck(leds, members, step);
            }

            Assert.True(_wires.Violations.Count == 0, $"Step {step}: {_wires.Violations.FirstOrDefault()}");
        }

        Assert.Equal(
            ["InvalidOperationException", "RegisterTransferException", "Win32Exception"],
            failures.Select(type => type.Name).Order()
        );
        Assert.InRange(failed, 5_000, 50_000);
        Assert.InRange(restored, 5_000, 100_000);
    }

    private static int RestoreAndCheck(LedOutputs leds, Member[] members, int step)
    {
        Exception? failure = Record.Exception(() => leds.Restore());
        Assert.Equal(
            Array.Find(members, member => !member.Model.IsConnected)?.Model.Address,
            (failure as RegisterTransferException)?.DeviceAddress
        );
        Member[] connected = Array.FindAll(members, member => member.Model.IsConnected);
        foreach (Member member in connected)
        {
            LedChipModel model = member.Model;
            Assert.True(
                member.Picture.Duties.SequenceEqual(model.Duties),
                $"Step {step}: 0x{model.Address:X2} shows {string.Join(' ', model.Duties)}"
            );
            Assert.True(
                model.LitMilliamperes == 0 || Math.Abs(model.LitMilliamperes - member.Milliamperes) < 1e-6,
                $"Step {step}: the current"
            );
            Assert.True(model.IsOpenDrain || model.IsAsleep || model.HasClearedFlags, $"Step {step}: EFCLR");
            member.MostMilliamperes = member.Milliamperes;
        }

        return connected.Length;
    }

    private void Disturb()
    {
        LedChipModel model = _members[_random.Next(_members.Length)].Model;
        if (_random.Next(40) == 0)
        {
            model.Reset();
        }

        model.IsConnected = model.IsConnected ? _random.Next(100) > 0 : _random.Next(4) == 0;
        if (_random.Next(5) == 0)
        {
            Exception? other = _random.Next(8) switch
            {
                0 => new InvalidOperationException(),
                1 => new Win32Exception(5),
                _ => null,
            };
            _wires.Fail(_random.Next(2) == 0 ? 0 : _random.Next(10), _random.Next(_random.Next(2) == 0 ? 3 : 30), other);
        }
    }

    /// <summary>Notes what is asked for before asking, because a driver keeps it even if the call fails.</summary>
    private void Call(LedOutputs leds, Member[] members)
    {
        (Picture Picture, int Index)[] channels =
        [
            .. members.SelectMany(member => member.Picture.Levels.Select((_, index) => (member.Picture, index))),
        ];
        (int channel, int level) = (_random.Next(channels.Length), Level());
        Member one = members[_random.Next(members.Length)];
        switch (_random.Next(100))
        {
            case < 30:
                channels[channel].Picture.Levels[channels[channel].Index] = level;
                leds.SetBrightness(channel, level / 256.0);
                break;
            case < 45:
                leds.SetBrightness([.. channels.Select(item => (item.Picture.Levels[item.Index] = Level()) / 256.0)]);
                break;
            case < 65:
                Array.ForEach(members, member => Array.Fill(member.Picture.Levels, level));
                leds.Fill(level / 256.0);
                break;
            case < 72:
                Array.ForEach(channels, item => (item.Picture.InGroup[item.Index], item.Picture.GroupLevel) = (true, level));
                (channel % 2 == 0 ? () => leds.Dim(level / 256.0) : (Action)(() => leds.Blink(TimeSpan.FromSeconds(1), level / 256.0)))();
                break;
            case < 77:
                Array.ForEach(members, member => Array.Clear(member.Picture.InGroup));
                leds.LeaveGroup();
                break;
            case < 79:
                Array.ForEach(members, member => member.Picture.IsAsleep = true);
                leds.Sleep();
                break;
            case < 86:
                Array.ForEach(members, member => member.Picture.IsAsleep = false);
                leds.Wake();
                break;
            case < 90:
                SetCurrent(one);
                break;
            case < 92:
                Assert.Empty((one.Driver as ConstantCurrentLedDriver)?.FindFaults() ?? []);
                break;
            case < 95:
                Assert.Empty((one.Driver as ConstantCurrentLedDriver)?.ReadFaults() ?? []);
                break;
            case < 97:
                leds.Restore();
                break;
            case < 99:
                UseRegisters(_members[2 * (channel % 2)]);
                break;
            default:
                (channel % 2 == 0 ? _bus.SoftwareReset<Tlc59116> : (Action)_bus.SoftwareReset<Tlc59108>)();
                break;
        }
    }

    private int Level() => _random.Next(3) == 0 ? 256 * _random.Next(2) : _random.Next(257);

    private void SetCurrent(Member member)
    {
        if (member.Driver is ConstantCurrentLedDriver driver)
        {
            // Until the call has succeeded, the chip may still have the current that was set before.
            member.Milliamperes = LedChipModel.MilliamperesOf(_random.Next(0x40));
            member.MostMilliamperes = Math.Max(member.MostMilliamperes, member.Milliamperes);
            driver.SetCurrent(ElectricCurrent.FromMilliamperes(member.Milliamperes));
            member.MostMilliamperes = member.Milliamperes;
        }
    }

    private void UseRegisters(Member member)
    {
        var chip = (Tlc59116)member.Driver.Chip;
        switch (_random.Next(member.Picture.IsAsleep ? 3 : 5))
        {
            case 0:
                chip.Mode1.Modify(mode => mode with { AllCall = !mode.AllCall });
                break;
            case 1:
                _group.Join(chip);
                break;
            case 2:
                chip.ReadState();
                break;
            case 3:
                chip.Mode1.Modify(mode => mode with { OscillatorOff = false });
                break;
            default:
                chip.Mode1.Write(new() { OscillatorOff = false, Sub1 = true });
                break;
        }
    }

    private sealed record Member(LedChipModel Model, LedDriver Driver, Picture Picture)
    {
        public double Milliamperes { get; set; }

        public double MostMilliamperes { get; set; }
    }
}
