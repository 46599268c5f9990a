using Registers.Definitions;
using Registers.Leds;

namespace Registers.Benchmarks;

/// <summary>Each way to use an LED driver chip, in calls that every release has, so that two builds can be compared.</summary>
internal static class LedPaths
{
    public static (string Name, Action Call)[] All()
    {
        static Tlc59116 NewChip() => new(new NullDevice(0x60));

        (Tlc59116 chip, Tlc59108 small, Tlc59116F openDrain) = (NewChip(), new(new NullDevice(0x40)), new(new NullDevice(0x61)));
        (Tlc59116.State state, Tlc59108.State smallState, Tlc59116F.State openDrainState) = (
            chip.ReadState(),
            small.ReadState(),
            openDrain.ReadState()
        );
        (var frames, var leds) = (new ApplyBenchmarks(), new LedDriver(NewChip()));
        frames.Setup();
        var bus = new ChipBus(new NullBus());
        var strip = new LedStrip(Tlc59116.RegisterMap.I2cAddresses.Select(address => new LedDriver(bus.Open<Tlc59116>(address))));
        Tlc59116.GroupWriter group = bus.OpenGroup(Tlc59116.Groups.Sub1, 0x70);
        (byte[] bytes, byte[] wire, double[] levels, double[] stripLevels, int turn) = (
            new byte[16],
            new byte[17],
            new double[16],
            new double[224],
            0
        );
        double NextLevel() => (++turn & 127) / 256.0;
        return
        [
            ("Read", () => chip.Mode2.Read()),
            ("Write", () => chip.Pwm[3].Write(7)),
            ("Modify", () => chip.Mode2.Modify(static mode => mode with { Blink = true })),
            ("Read an array", () => chip.Pwm.Read(bytes)),
            ("Write an array", () => chip.Pwm.Write(bytes)),
            ("Write a part of it", () => chip.Pwm.Write(4, bytes.AsSpan(0, 8))),
            (
                "Burst and WriteRaw",
                () =>
                    chip.WriteRaw(
                        wire.AsSpan(0, Tlc59116.Burst.Write(wire, Tlc59116.AutoIncrement.Brightness, Tlc59116.Register.Pwm0, bytes))
                    )
            ),
            ("ReadState", () => chip.ReadState(state)),
            ("Apply, one LED", frames.OneLed),
            ("Apply, all 16", frames.All16),
            ("Apply, a dot", frames.MovingDot),
            ("Apply, two dots", frames.TwoOppositeDots),
            (
                "Apply, TLC59108",
                () =>
                {
                    smallState.Pwm.Fill((byte)++turn);
                    small.Apply(smallState);
                }
            ),
            (
                "Apply, TLC59116F",
                () =>
                {
                    openDrainState.Pwm.Fill((byte)++turn);
                    openDrain.Apply(openDrainState);
                }
            ),
            ("Group write", () => group.Pwm.Write(bytes)),
            ("Driver, one channel", () => leds.SetBrightness(3, NextLevel())),
            (
                "Driver, a frame",
                () =>
                {
                    Array.Fill(levels, NextLevel());
                    leds.SetBrightness(levels);
                }
            ),
            (
                "Strip, a frame",
                () =>
                {
                    Array.Fill(stripLevels, NextLevel());
                    strip.SetBrightness(stripLevels);
                }
            ),
            ("Strip, one channel", () => strip.SetBrightness(100, NextLevel())),
        ];
    }

    private sealed class NullBus : System.Device.I2c.I2cBus
    {
        public override System.Device.I2c.I2cDevice CreateDevice(int deviceAddress) => new NullDevice(deviceAddress);

        public override void RemoveDevice(int deviceAddress) { }
    }
}
