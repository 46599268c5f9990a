using System.Device.I2c;
using BenchmarkDotNet.Attributes;

namespace Registers.Benchmarks;

/// <summary>Gives all 16 channels of a PCA9685 a new duty cycle, with dotnet/iot's binding and with types made from a schema.</summary>
public class Pca9685Benchmarks : IOnWire
{
    private Iot.Device.Pwm.Pca9685 _binding = null!;
    private Pca9685 _chip = null!;
    private Pca9685.State _state = null!;
    private int _frame;

    public RegisterMap Map => Pca9685.RegisterMap;

    public void Connect(I2cDevice device)
    {
        _binding = new Iot.Device.Pwm.Pca9685(device);
        _chip = new Pca9685(device);
        _state = _chip.ReadState();
    }

    [GlobalSetup]
    public void Setup() => Connect(new NullDevice(0x40));

    [Benchmark(Baseline = true)]
    public void DotnetIot()
    {
        _frame++;
        for (int channel = 0; channel < 16; channel++)
        {
            _binding.SetDutyCycle(channel, Count(channel) / 4096.0);
        }
    }

    [Benchmark]
    public void Apply()
    {
        _frame++;
        Span<Pca9685.LedOffValue> off = _state.LedOff;
        for (int channel = 0; channel < 16; channel++)
        {
            off[channel] = new() { Full = false, Count = Count(channel) };
        }

        _chip.Apply(_state);
    }

    private int Count(int channel) => 1 + (((_frame * 257) + channel) & 2047);
}
