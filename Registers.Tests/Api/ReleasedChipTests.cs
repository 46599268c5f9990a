using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Registers.Tests.Api;

/// <summary>A library that was compiled against a release has that generator's code in it, and runs on today's runtime.</summary>
public sealed class ReleasedChipTests
{
    [Fact]
    public void Registers_fields_and_arrays_are_read_and_written() =>
        AssertRuns(
            """
            model[Pump.Register.Ctrl] = 0xC0;
            pump.Ctrl.Modify(c => c.WithDir(1, Pump.Direction.Back));
            pump.Speed.Write([1, 2, 3]);
            pump.Limit.Write(new() { Trim = -2 });
            pump.Key.Write(0x5A);
            model[Pump.Register.Flow] = 0xFFFE;
            model[Pump.Register.Events] = 5;
            return $"{model[Pump.Register.Ctrl]:X2} {pump.Flow.Read()} {pump.Events.Read()} {pump.Events.Read()}";
            """,
            "C8 -2 5 0",
            ["28 00 > C0", "28 0088", "28 C1010203", "28 86E100", "28 0A5A", "28 88 > FEFF", "28 0B > 05", "28 0B > 00"]
        );

    [Fact]
    public void Apply_sends_what_changed_and_leaves_the_volatile_register_alone() =>
        AssertRuns(
            """
            model[Pump.Register.Timer] = 9;
            Pump.State state = pump.ReadState();
            model[Pump.Register.Timer] = 10;
            bus.ClearLog();
            state.Group = 0xE2;
            state.Limit = state.Limit with { Max = 0x234 };
            pump.Apply(state);
            pump.Apply(state);
            return $"{state.Timer} {model[Pump.Register.Timer]}";
            """,
            "9 10",
            ["28 04E2", "28 860234"]
        );

    [Fact]
    public void The_chip_is_left_to_settle() =>
        AssertRuns(
            """
            long start = Stopwatch.GetTimestamp();
            pump.Ctrl.Write(new() { Sleep = false });
            pump.Speed[0].Write(7);
            return $"{Stopwatch.GetElapsedTime(start).TotalMilliseconds >= 20}";
            """,
            "True",
            ["28 0000", "28 0107"]
        );

    [Fact]
    public void A_group_write_and_a_software_reset_reach_the_chip() =>
        AssertRuns(
            """
            Pump.GroupWriter everyone = chips.OpenGroup(Pump.Groups.Everyone);
            everyone.Join(pump);
            bus.ClearLog();
            everyone.Speed[2].Write(0x33);
            ulong written = model[Pump.Register.Speed2];
            chips.SoftwareReset<Pump>();
            return $"{written:X2} {model[Pump.Register.Speed2]:X2}";
            """,
            "33 00",
            ["70 0333", "00 06"]
        );

    [Fact]
    public void A_burst_wraps_as_its_mode_says() =>
        AssertRuns(
            """
            byte[] wire = new byte[3];
            Pump.Burst.Write(wire, Pump.AutoIncrement.Speeds, Pump.Register.Speed2, [8, 9]);
            pump.WriteRaw(wire);
            return $"{string.Concat(Pump.Burst.Decode(wire).ToArray())} {model[Pump.Register.Speed0]}";
            """,
            "(Speed2, 8)(Speed0, 9) 9",
            ["28 C30809"]
        );

    /// <param name="statements">What to do with the chip. They return text.</param>
    /// <param name="result">That text.</param>
    /// <param name="transfers">For each, the address, the bytes written and any that were read.</param>
    private static void AssertRuns(string statements, string result, string[] transfers)
    {
        string program = $$"""
            using System.Diagnostics;
            using Released;
            internal static class Program
            {
                public static string Run(SimulatedBus bus)
                {
                    SimulatedChip model = bus.Add<Pump>(0x28);
                    using var chips = new ChipBus(bus, shouldDispose: false);
                    Pump pump = chips.Open<Pump>(Pump.I2cAddress(pins: 0));
                    {{statements}}
                }
            }
            """;
        string[] releases = Directory.GetDirectories(Path.Combine(Repository.Root, "Registers.Tests", "Api", "Released"));
        Assert.NotEmpty(releases);
        foreach (string release in releases)
        {
            string chip = File.ReadAllText(Path.Combine(release, "Pump.g.cs.txt"));
            Compilation library = UserProject.Compile(
                [
                    CSharpSyntaxTree.ParseText(chip, UserProject.Language, "Pump.g.cs"),
                    CSharpSyntaxTree.ParseText(program, UserProject.Language),
                ]
            );
            var run = UserProject.Load(library).GetType("Program")!.GetMethod("Run")!.CreateDelegate<Func<SimulatedBus, string>>();

            using var bus = new SimulatedBus();
            Assert.Equal(result, run(bus));
            Assert.Equal(transfers, bus.Transfers.Select(Show));
            Assert.Empty(bus.Violations);
        }
    }

    private static string Show(Transfer transfer) =>
        $"{transfer.Address:X2} {Convert.ToHexString(transfer.Written.Span)}"
        + (transfer.Read.IsEmpty ? "" : $" > {Convert.ToHexString(transfer.Read.Span)}");
}
