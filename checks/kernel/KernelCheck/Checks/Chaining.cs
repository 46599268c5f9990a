using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Several chips on one STOP.</summary>
internal sealed class Chaining(LinuxBus linux)
{
    public void Two_chips_change_in_the_one_transfer_that_i2ctransfer_makes()
    {
        using var bus = new ChipBus(linux.Id);
        Pca9552 left = bus.Open<Pca9552>(Wiring.LeftPca9552);
        Pca9552 right = bus.Open<Pca9552>(Wiring.RightPca9552);
        Pca9552.State leftState = left.ReadState();
        Pca9552.State rightState = right.ReadState();
        leftState.Period0 = 0x11;
        leftState.Duty0 = 0x22;
        rightState.Select[3] = 0xE4;

        string[] sent = Ftrace.Writes(() => bus.Apply([left, right], [leftState, rightState]));
        Expect.Sequence<byte>([0x11, 0x22, 0xFF, 0x80, 0x55, 0x55, 0x55, 0x55], ReadAll(Wiring.LeftPca9552));
        Expect.Sequence<byte>([0xFF, 0x80, 0xFF, 0x80, 0x55, 0x55, 0x55, 0xE4], ReadAll(Wiring.RightPca9552));
        Expect.Sequence(["#0 a=060 l=3 [12-11-22]", "#1 a=061 l=2 [09-e4]"], sent);
        Expect.Sequence(Ftrace.Writes(() => linux.Transfer("w3@0x60 0x12 0x11 0x22 w2@0x61 0x09 0xE4")), sent);
    }

    public void Several_bursts_for_each_of_three_chips_are_still_one_transfer()
    {
        using var bus = new ChipBus(linux.Id);
        Pca9552 left = bus.Open<Pca9552>(Wiring.LeftPca9552);
        Pca9552 right = bus.Open<Pca9552>(Wiring.RightPca9552);
        Tmp105 thermometer = bus.Open<Tmp105>(Wiring.Tmp105);
        var lights = new Pca9552.State { Period1 = 0x33 };
        var limits = new Tmp105.State { Low = 40, High = 45 };

        TraceEvent[] trace = Ftrace.Record(() => bus.Apply([left, thermometer, right], [lights, limits, lights]));
        Expect.Sequence(["n=5 ret=5"], from step in trace where step.Name == "i2c_result" select step.Detail);
        Expect.Sequence<byte>([0xFF, 0x80, 0x33, 0x80, 0x55, 0x55, 0x55, 0x55], ReadAll(Wiring.LeftPca9552));
        Expect.Sequence<byte>([0xFF, 0x80, 0x33, 0x80, 0x55, 0x55, 0x55, 0x55], ReadAll(Wiring.RightPca9552));
        Expect.Equal((40, 45), (linux.Get(Wiring.Tmp105, 2, "w"), linux.Get(Wiring.Tmp105, 3, "w")));
    }

    private byte[] ReadAll(int address) => linux.Transfer($"w1@{address} 0x12 r8");
}
