using Iot.Device.Tca954x;
using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Two TMP105 with one address, on two channels of a PCA9548.</summary>
internal sealed class Multiplexer(LinuxBus linux)
{
    private const int Address = Wiring.Tmp105OnChannel;

    public void The_buses_of_the_pca954x_driver_each_reach_their_own_chip()
    {
        using KernelDriver mux = BindMultiplexer();
        using var first = new ChipBus(mux.Channel(0).Id);
        using var second = new ChipBus(mux.Channel(1).Id);
        Expect.Equal(11, first.Open<Tmp105>(Address).Temperature.Read());
        Expect.Equal(22, second.Open<Tmp105>(Address).Temperature.Read());
    }

    public void The_channels_of_a_Tca9548A_object_are_those_of_the_pca954x_driver()
    {
        using (var main = new ChipBus(linux.Id))
        {
            using var channels = new Tca9548A(main.CreateDevice(Wiring.Pca9548), main);
            using var first = new ChipBus(channels[0], syncRoot: main.SyncRoot);
            using var second = new ChipBus(channels[1], syncRoot: main.SyncRoot);
            Tmp105 cool = first.Open<Tmp105>(Address);
            Tmp105 warm = second.Open<Tmp105>(Address);
            cool.High.Write(31);
            warm.High.Write(32);
            Expect.Equal((11.0, 22.0), (cool.Temperature.Read(), warm.Temperature.Read()));
        }

        using KernelDriver mux = BindMultiplexer();
        Expect.Equal((31, 32), (mux.Channel(0).Get(Address, 3, "w"), mux.Channel(1).Get(Address, 3, "w")));
    }

    private KernelDriver BindMultiplexer() => linux.Bind("i2c-mux-pca954x", "pca9548", Wiring.Pca9548);
}
