using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Registers.Definitions;

namespace Registers.Benchmarks;

/// <summary>Reads and changes a flag and a six-bit field in 1,024 values of IREF.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class FieldBenchmarks
{
    private readonly byte[] _raw = new byte[1024];
    private readonly Tlc59116.IrefValue[] _typed;

    public FieldBenchmarks()
    {
        new Random(1).NextBytes(_raw);
        _typed = Array.ConvertAll(_raw, Tlc59116.IrefValue.FromRaw);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Read")]
    public int ReadByHand()
    {
        int sum = 0;
        foreach (byte value in _raw)
        {
            sum += (value & 0x3F) + ((value & 0x80) != 0 ? 1 : 0);
        }

        return sum;
    }

    [Benchmark, BenchmarkCategory("Read")]
    public int ReadTyped()
    {
        int sum = 0;
        foreach (Tlc59116.IrefValue value in _typed)
        {
            sum += value.CurrentCode + (value.HighCurrent ? 1 : 0);
        }

        return sum;
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Change")]
    public void ChangeByHand()
    {
        byte[] values = _raw;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (byte)((values[i] & ~0x3F) | (i & 0x3F) | 0x80);
        }
    }

    [Benchmark, BenchmarkCategory("Change")]
    public void ChangeTyped()
    {
        Tlc59116.IrefValue[] values = _typed;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = values[i] with { CurrentCode = i & 0x3F, HighCurrent = true };
        }
    }
}
