using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Xunit.Abstractions;

namespace Registers.Tests.Analyzers;

/// <summary>Makes drivers of random helpers, calls them with random constants, and compares the warnings with what the simulator sees.</summary>
public sealed class RandomDriverTests(ITestOutputHelper output)
{
    private const int Drivers = 120,
        CallsEach = 10;

    /// <summary>What a helper may do before it sends. Each # is a random byte.</summary>
    private static readonly string[] Steps =
    [
        "reg &= #;",
        "value &= #;",
        "reg |= 0x80;",
        "value = (byte)(value << 1);",
        "value ^= #;",
        "reg = (byte)(reg + 1);",
        "value = Math.Min(value, (byte)#);",
        "if (value > #) value = #;",
        "if (reg > #) return;",
        "if ((value & #) != 0) throw new ArgumentException();",
        "ArgumentOutOfRangeException.ThrowIfGreaterThan(reg, (byte)#);",
        "reg = reg switch { < 2 => 2, > 0x1C and < 0x80 => 0x1C, _ => reg };",
        "for (int i = 0; i < 2; i++) value >>= 1;",
        "while (reg > 0x9B) reg -= 0x20;",
        "ObjectDisposedException.ThrowIf(_disposed, this);",
        "_count++;",
    ];

    /// <summary>Steps past which the manual does not promise to see. _flag and _limit are random in each run.</summary>
    private static readonly string[] OpaqueSteps =
    [
        "try { value = checked((byte)(value + #)); } catch (OverflowException) { value = 0; }",
        "(reg, value) = (reg, (byte)(value & #));",
        "if (_flag) value &= 0x10;",
        "if (reg > _limit) return;",
        "if (_flag && value > #) throw new ArgumentException();",
        "if (!_allowed.Contains(reg)) return;",
        "value = Filter(value);",
        "if (_flag) { _device.Write([2, value]); return; }",
    ];

    private static readonly string[] Sends =
    [
        "_device.Write([reg, value]);",
        "_device.Write(new byte[] { reg, value, value });",
        "Span<byte> all = stackalloc byte[2]; all[0] = reg; all[1] = value; _device.Write(all);",
        "_buffer[0] = reg; _buffer[1] = value; _device.Write(_buffer.AsSpan(0, 2));",
        "Span<byte> all = stackalloc byte[3]; all[0] = reg; BinaryPrimitives.WriteUInt16BigEndian(all[1..], (ushort)(value << 8 | #)); _device.Write(all);",
        "_device.Burst(reg, value, #, #);",
        "lock (_buffer) { _device.WriteByte(reg); _device.ReadByte(); }",
        "void Local(int at) => _device.Write([(byte)at, value]); Local(reg);",
    ];

    [Fact]
    public void Every_warning_is_matched_by_a_violation_and_each_in_plain_sight_is_found()
    {
        var random = new Random(13);
        string source =
            "using System.Buffers.Binary;\n"
            + "static class Wire { public static void Burst(this I2cDevice device, byte reg, params byte[] data) { var all = new byte[data.Length + 1]; all[0] = reg; data.CopyTo(all, 1); device.Write(all); } }\n"
            + string.Concat(Enumerable.Range(0, Drivers).Select(index => DriverOf(random, index)));
        Compilation compilation = UserProject.Compile([CSharpSyntaxTree.ParseText(source, UserProject.Language)]);
        compilation = compilation.WithOptions(((CSharpCompilationOptions)compilation.Options).WithOverflowChecks(false));
        string[] lines = source.Split('\n');
        HashSet<string> warned =
        [
            .. UserProject.Analyze(compilation).Select(item => lines[item.Location.GetLineSpan().StartLinePosition.Line]),
        ];

        Assembly assembly = UserProject.Load(compilation);
        string[] calls = [.. lines.Where(line => line.StartsWith("public void Call", StringComparison.Ordinal))];
        HashSet<string> wrong = [.. calls.Where(call => Violates(assembly, call, random))];
        string[] plain = [.. wrong.Where(call => !HasOpaqueSteps(int.Parse(Regex.Match(call, @"\d+").Value, null)))];
        output.WriteLine(
            $"{warned.Count} of {wrong.Count} violations found in {calls.Length} calls; {plain.Length} were in drivers with no opaque step"
        );
        Assert.Empty(warned.Except(wrong));
        Assert.InRange(wrong.Count, calls.Length / 5, calls.Length * 4 / 5);
        Assert.Empty(plain.Except(warned));
    }

    private static bool HasOpaqueSteps(int driver) => driver % 2 == 0;

    private static string DriverOf(Random random, int index)
    {
        string Any(string[] choices) => Regex.Replace(choices[random.Next(choices.Length)], "#", _ => $"{random.Next(256)}");
        string Helper(int level) =>
            $"void H{level}(byte reg, byte value) {{ {string.Concat(Enumerable.Range(0, random.Next(3)).Select(_ => Any(HasOpaqueSteps(index) ? [.. Steps, .. OpaqueSteps] : Steps)))} {(level == 0 ? Any(Sends) : $"H{level - 1}(reg, value);")} }}\n";
        int Register() =>
            random.Next(3) == 0
                ? random.Next(256)
                : (random.Next(2) << 7) | (random.Next(2) == 0 ? random.Next(2) : random.Next(0x16, 0x20));

        int levels = random.Next(1, 4);
        return $$"""
            public class D{{index}}([I2cTarget<Tlc59116>] I2cDevice _device, bool _flag, int _limit) {
            readonly byte[] _buffer = new byte[4]; readonly HashSet<byte> _allowed = [0, 1, 2, 0x1D]; public bool _disposed; int _count;
            protected virtual byte Filter(byte value) => (byte)(value & 0x31);
            {{string.Concat(Enumerable.Range(0, levels).Select(Helper))}}
            {{string.Concat(
                Enumerable.Range(0, CallsEach).Select(call =>
                    $"public void Call{index}_{call}() => H{random.Next(levels)}({Register()}, {random.Next(256) >> random.Next(4)});\n"
                )
            )}}
            }

            """;
    }

    /// <summary>The simulator's waits are no fault of the bytes.</summary>
    private static bool Violates(Assembly assembly, string call, Random random)
    {
        Match name = Regex.Match(call, @"Call(\d+)_\d+");
        using var bus = new SimulatedBus();
        bus.Add<Tlc59116>(0x60);
        object driver = Activator.CreateInstance(
            assembly.GetType($"D{name.Groups[1]}")!,
            bus.CreateDevice(0x60),
            random.Next(2) == 0,
            random.Next(256)
        )!;
        Exception? refusal = Record.Exception(() => driver.GetType().GetMethod(name.Value)!.Invoke(driver, null));
        Assert.True(refusal is null or { InnerException: ArgumentException }, refusal?.ToString());
        return bus.Violations.Any(violation => !violation.Contains("within"));
    }
}
