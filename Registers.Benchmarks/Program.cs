using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Registers.Benchmarks;

if (args is ["budget"])
{
    WireBudget.Measure();
    return;
}

if (args is ["bystander", .. var project] && project.Length <= 1)
{
    BystanderCost.Measure(project.FirstOrDefault());
    return;
}

if (args is ["first-apply"])
{
    FirstApplyScaling.Measure();
    return;
}

if (args is ["decode"])
{
    DecodeScaling.Measure();
    return;
}

if (args is ["pairs"])
{
    PairedRatios.Measure();
    return;
}

if (args is ["against", var folder])
{
    OtherBuild.Compare(folder);
    return;
}

IConfig config = DefaultConfig
    .Instance.AddJob(
        Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithMaxIterationCount(60)
    )
    .AddColumn(StatisticColumn.Min)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(new WireColumn("Transfers", wire => wire.Transfers), new WireColumn("Clocks", wire => wire.Clocks));
BenchmarkSwitcher.FromAssembly(typeof(NullDevice).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config);
