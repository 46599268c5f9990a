using System.Diagnostics;
using Registers.CompilerServices;

namespace Registers.Benchmarks;

/// <summary>Times the first <c>Apply</c> on chips of three sizes, whose every register must be read and sent alone for a volatile field.</summary>
internal static class FirstApplyScaling
{
    private const int Turns = 41;

    public static void Measure()
    {
        RegisterMap[] maps = [MapOf(100), MapOf(1000), MapOf(10_000)];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 3;)
        {
            Time(maps[1]);
        }

        double[][] turns = [.. Enumerable.Range(0, Turns).Select(_ => Array.ConvertAll(maps, Time))];
        double Median(Func<double[], double> figure) => turns.Select(figure).Order().ElementAt(Turns / 2);
        for (int i = 1; i < maps.Length; i++)
        {
            Console.WriteLine(
                $"{maps[i].Registers.Count:N0} registers: {Median(turn => turn[i]):F2} ms, {Median(turn => turn[i] / turn[i - 1]):F1} times as long as a tenth of them"
            );
        }
    }

    private static RegisterMap MapOf(int registers)
    {
        var map = new RegisterMapBuilder("BANK", pointerBits: 16, increment: IncrementStyle.Always);
        for (int i = 0; i < registers; i++)
        {
            map.Register($"R{i}", $"R{i}", address: i, reset: 1);
            map.Field("LEVEL", "Level", shift: 0, width: 4);
            map.Field("COUNT", "Count", shift: 4, width: 4, isVolatile: true);
        }

        return map.Build();
    }

    private static double Time(RegisterMap map)
    {
        using var chip = new Bank(map);
        var state = new BankState(map);
        long start = Stopwatch.GetTimestamp();
        chip.Apply(state);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private sealed class BankState(RegisterMap map) : ChipState(map);

    private sealed class Bank(RegisterMap map) : Chip<BankState>(map, new NullDevice(0x10), () => new(map));
}
