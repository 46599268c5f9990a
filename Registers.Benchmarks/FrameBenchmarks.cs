using System.Device.I2c;
using BenchmarkDotNet.Attributes;
using Registers.Definitions;

namespace Registers.Benchmarks;

/// <summary>Writes the 16 duty cycles of a TLC59116, against a hand-written driver that also locks and keeps a copy.</summary>
public class FrameBenchmarks
{
    private readonly byte[] _frame = new byte[16];
    private readonly Tlc59116 _chip = new(new NullDevice(0x60));
    private readonly HandWritten _byHand = new(new NullDevice(0x60));

    [Benchmark(Baseline = true)]
    public void ByHand() => _byHand.Write(_frame);

    [Benchmark]
    public void Typed() => _chip.Pwm.Write(_frame);

    private sealed class HandWritten(I2cDevice device)
    {
        private readonly object _gate = new();
        private readonly byte[] _copy = new byte[16];

        public void Write(ReadOnlySpan<byte> frame)
        {
            lock (_gate)
            {
                Span<byte> wire = stackalloc byte[17];
                wire[0] = 0xA2;
                frame.CopyTo(wire[1..]);
                device.Write(wire[..(1 + frame.Length)]);
                frame.CopyTo(_copy);
            }
        }
    }
}
