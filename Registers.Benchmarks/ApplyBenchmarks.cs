using System.Device.I2c;
using BenchmarkDotNet.Attributes;
using Registers.Definitions;

namespace Registers.Benchmarks;

/// <summary>One frame of four animations on a TLC59116. Compare each time with its clocks.</summary>
public class ApplyBenchmarks : IOnWire
{
    private Tlc59116 _chip = null!;
    private Tlc59116.State _state = null!;
    private int _frame;

    public RegisterMap Map => Tlc59116.RegisterMap;

    public void Connect(I2cDevice device)
    {
        _chip = new Tlc59116(device);
        _state = _chip.ReadState();
    }

    [GlobalSetup]
    public void Setup() => Connect(new NullDevice(0x60));

    [Benchmark]
    public void OneLed()
    {
        _state.Pwm[5]++;
        _chip.Apply(_state);
    }

    [Benchmark]
    public void All16()
    {
        _state.Pwm.Fill((byte)++_frame);
        _chip.Apply(_state);
    }

    [Benchmark]
    public void MovingDot()
    {
        Span<byte> pwm = _state.Pwm;
        pwm.Clear();
        pwm[++_frame & 15] = 255;
        _chip.Apply(_state);
    }

    [Benchmark]
    public void TwoOppositeDots()
    {
        Span<byte> pwm = _state.Pwm;
        pwm.Clear();
        pwm[++_frame & 15] = pwm[(_frame + 8) & 15] = 255;
        _chip.Apply(_state);
    }
}
