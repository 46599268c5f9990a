using System.Device.I2c;
using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Registers.Simulation;

namespace Registers.Benchmarks;

/// <summary>Benchmarks that can also run on the simulator, to count what they send.</summary>
public interface IOnWire
{
    RegisterMap Map { get; }

    void Connect(I2cDevice device);
}

/// <summary>What one call of a benchmark puts on the bus, as the mean of 16 calls on the simulator.</summary>
internal sealed class WireColumn(string name, Func<(double Transfers, double Clocks), double> select) : IColumn
{
    private const int Calls = 16;

    public string Id => name;

    public string ColumnName => name;

    public string Legend => $"{name} per call, counted on the simulator. At 1 MHz a clock takes 1,000 ns";

    public bool AlwaysShow => false;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public bool IsAvailable(Summary summary) =>
        summary.BenchmarksCases.All(benchmark => benchmark.Descriptor.Type.IsAssignableTo(typeof(IOnWire)));

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
    {
        var benchmarks = (IOnWire)Activator.CreateInstance(benchmarkCase.Descriptor.Type)!;
        using var bus = new SimulatedBus();
        benchmarks.Connect(bus.CreateDevice(bus.Add(benchmarks.Map, benchmarks.Map.I2cAddress(0)).Address));
        benchmarkCase.Descriptor.WorkloadMethod.Invoke(benchmarks, null);
        bus.ClearLog();
        for (int i = 0; i < Calls; i++)
        {
            benchmarkCase.Descriptor.WorkloadMethod.Invoke(benchmarks, null);
        }

        return (select((bus.Transfers.Count, bus.Clocks)) / Calls).ToString("0.#", CultureInfo.InvariantCulture);
    }
}
