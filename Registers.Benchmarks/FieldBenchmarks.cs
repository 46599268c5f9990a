using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using static Registers.Definitions.Tlc59116;

namespace Registers.Benchmarks;

/// <summary>
/// Reads and changes a field in 1,024 values. LEDOUT resets to 0. IREF resets to FFh, the worst case for a value
/// that stores its bits XOR its reset value.
/// </summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class FieldBenchmarks
{
    private readonly byte[] _raw = new byte[1024];
    private readonly LedOutValue[] _ledOut;
    private readonly IrefValue[] _iref;

    public FieldBenchmarks()
    {
        new Random(1).NextBytes(_raw);
        (_ledOut, _iref) = (Array.ConvertAll(_raw, LedOutValue.FromRaw), Array.ConvertAll(_raw, IrefValue.FromRaw));
    }

    private interface IAccess<T>
    {
        static abstract int Read(T value);

        static abstract T Change(T value, int to);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Read LEDOUT")]
    public int ReadLedOutByHand() => Read<byte, LedOutByHand>(_raw);

    [Benchmark, BenchmarkCategory("Read LEDOUT")]
    public int ReadLedOut() => Read<LedOutValue, LedOutTyped>(_ledOut);

    [Benchmark(Baseline = true), BenchmarkCategory("Change LEDOUT")]
    public void ChangeLedOutByHand() => Change<byte, LedOutByHand>(_raw);

    [Benchmark, BenchmarkCategory("Change LEDOUT")]
    public void ChangeLedOut() => Change<LedOutValue, LedOutTyped>(_ledOut);

    [Benchmark(Baseline = true), BenchmarkCategory("Read IREF")]
    public int ReadIrefByHand() => Read<byte, IrefByHand>(_raw);

    [Benchmark, BenchmarkCategory("Read IREF")]
    public int ReadIref() => Read<IrefValue, IrefTyped>(_iref);

    [Benchmark(Baseline = true), BenchmarkCategory("Change IREF")]
    public void ChangeIrefByHand() => Change<byte, IrefByHand>(_raw);

    [Benchmark, BenchmarkCategory("Change IREF")]
    public void ChangeIref() => Change<IrefValue, IrefTyped>(_iref);

    // With a struct as TAccess, each loop is compiled anew with the access inlined.
    private static int Read<T, TAccess>(T[] values)
        where TAccess : struct, IAccess<T>
    {
        int sum = 0;
        foreach (T value in values)
        {
            sum += TAccess.Read(value);
        }

        return sum;
    }

    private static void Change<T, TAccess>(T[] values)
        where TAccess : struct, IAccess<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = TAccess.Change(values[i], i);
        }
    }

    private readonly struct LedOutByHand : IAccess<byte>
    {
        public static int Read(byte value) => (value >> 2) & 3;

        public static byte Change(byte value, int to) => (byte)((value & ~0x0C) | ((to & 3) << 2));
    }

    private readonly struct LedOutTyped : IAccess<LedOutValue>
    {
        public static int Read(LedOutValue value) => (int)value.Led1;

        public static LedOutValue Change(LedOutValue value, int to) => value with { Led1 = (LedState)(to & 3) };
    }

    private readonly struct IrefByHand : IAccess<byte>
    {
        public static int Read(byte value) => value & 0x3F;

        public static byte Change(byte value, int to) => (byte)((value & ~0x3F) | (to & 0x3F));
    }

    private readonly struct IrefTyped : IAccess<IrefValue>
    {
        public static int Read(IrefValue value) => value.CurrentCode;

        public static IrefValue Change(IrefValue value, int to) => value with { CurrentCode = to & 0x3F };
    }
}
