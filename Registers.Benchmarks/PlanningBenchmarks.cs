using BenchmarkDotNet.Attributes;

namespace Registers.Benchmarks;

/// <summary>Applies a change to three registers in ten, with gaps both worth and not worth bridging, in transfers of at most 30 bytes.</summary>
public class PlanningBenchmarks
{
    private static readonly TransferOptions Options = new() { MaxTransferLength = 30 };

    private readonly Bank100 _small = new(new NullDevice(0x10)) { TransferOptions = Options };
    private readonly Bank1000 _big = new(new NullDevice(0x10)) { TransferOptions = Options };
    private readonly Bank100.State _smallState = new();
    private readonly Bank1000.State _bigState = new();

    [Benchmark(Baseline = true)]
    public void Registers100()
    {
        Change(_smallState.Cell);
        _small.Apply(_smallState);
    }

    [Benchmark]
    public void Registers1000()
    {
        Change(_bigState.Cell);
        _big.Apply(_bigState);
    }

    private static void Change(Span<byte> cells)
    {
        for (int i = 0; i < cells.Length; i += 10)
        {
            cells[i]++;
            cells[i + 1]++;
            cells[i + 4]++;
        }
    }
}
