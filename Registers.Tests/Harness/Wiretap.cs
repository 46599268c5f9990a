namespace Registers.Tests.Harness;

internal static class Wiretap
{
    /// <summary>The transfers since the last call, as "A2 01 02" for a write and "80 r4" for a read.</summary>
    public static string[] Take(this SimulatedBus bus, bool withAddress = false)
    {
        Assert.Empty(bus.Violations);
        string[] lines =
        [
            .. bus.Transfers.Select(transfer =>
                $"{(withAddress ? $"{transfer.Address:X2}: " : "")}{Hex(transfer.Written.Span)}{(transfer.Read.IsEmpty ? "" : $" r{transfer.Read.Length}")}".Trim()
            ),
        ];
        bus.ClearLog();
        return lines;
    }

    public static string Hex(ReadOnlySpan<byte> bytes) => BitConverter.ToString(bytes.ToArray()).Replace('-', ' ');

    public static (TChip Chip, SimulatedChip Model) Connect<TChip>(this SimulatedBus bus, int? address = null)
        where TChip : Chip, IChip<TChip>
    {
        address ??= TChip.RegisterMap.I2cAddresses.First(allowed => allowed >= 0x08);
        SimulatedChip model = bus.Add<TChip>(address.Value);
        return (TChip.Create(bus.CreateDevice(address.Value)), model);
    }

    /// <summary>The bytes that an action allocates, once it has run.</summary>
    public static long Allocations(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}

/// <summary>A test with a simulated bus of its own.</summary>
public abstract class OnBus : IDisposable
{
    private static int s_nextBusId = 100;

    protected SimulatedBus Bus { get; } = new(Interlocked.Increment(ref s_nextBusId));

    public void Dispose()
    {
        Bus.Dispose();
        GC.SuppressFinalize(this);
    }
}
