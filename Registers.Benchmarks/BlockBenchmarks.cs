using System.Buffers.Binary;
using System.Device.I2c;
using BenchmarkDotNet.Attributes;

namespace Registers.Benchmarks;

/// <summary>Reads three axes in g, against a hand-written driver that also locks.</summary>
public class BlockBenchmarks
{
    private readonly Mpu6050 _chip = new(new NullDevice(0x68));
    private readonly HandWritten _byHand = new(new NullDevice(0x68));

    [Benchmark(Baseline = true)]
    public double ByHand()
    {
        (double x, double y, double z) = _byHand.Read();
        return x + y + z;
    }

    [Benchmark]
    public double Typed()
    {
        Mpu6050.AccelerationValue g = _chip.Acceleration.Read();
        return g.X + g.Y + g.Z;
    }

    private sealed class HandWritten(I2cDevice device)
    {
        private readonly object _gate = new();

        public (double X, double Y, double Z) Read()
        {
            Span<byte> reply = stackalloc byte[6];
            lock (_gate)
            {
                device.WriteRead([0x3B], reply);
            }

            return (Axis(reply), Axis(reply[2..]), Axis(reply[4..]));
        }

        private static double Axis(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadInt16BigEndian(bytes) / 16384.0;
    }
}
