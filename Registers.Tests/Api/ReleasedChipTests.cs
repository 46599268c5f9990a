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

    [Fact]
    public void Pages_units_values_and_blocks_work() =>
        AssertProbeRuns(
            """
            probe.CheckIdentity();
            probe.Limit.Write(UnitsNet.ElectricPotential.FromVolts(0.25));
            (model[Probe.Register.X], model[Probe.Register.Y]) = (0xFFFC, 10);
            Probe.PlaneValue plane = probe.Plane.Read();
            model[Probe.Register.Low] = 0x01;
            probe.Timing.Write(new() { Level = 0xABC, Min = 59 });
            return $"{plane.X} {plane.Y * 2} {probe.Level.Read():X} {probe.Limit.Read().Millivolts} {model[Probe.Register.Low]:X2} {model[Probe.Register.Min]:X2} {model[Probe.Register.Mode] & 1}";
            """,
            "-1 5 ABC 250 C1 59 1"
        );

    [Fact]
    public void Ports_wide_registers_and_commands_work() =>
        AssertProbeRuns(
            """
            probe.Fifo.Write([1, 2, 3]);
            probe.Setup.Modify(setup => setup with { Top = true });
            string before = $"{Convert.ToHexString(model.TakeWritten("FIFO"))} {probe.Setup.Read()}";
            probe.Dim(5);
            probe.Reset();
            return $"{before} {probe.Setup.Read().Top}";
            """,
            "010203 { Top = True, Step = 1 } False"
        );

    [Fact]
    public void A_struct_that_knows_nothing_of_unnamed_flags_still_shows_them_and_clears_none() =>
        AssertProbeRuns(
            """
            model[Probe.Register.Irq] = 0xF1;
            byte read = probe.Irq.Read().Raw;
            probe.Irq.Write(new() { Done = false });
            return $"{read:X2} {bus.Transfers[^1].Written.Span[1]:X2}";
            """,
            "F1 FE"
        );

    [Fact]
    public void A_chip_works_on_SPI() =>
        AssertProbeRuns(
            """
            var spi = new SimulatedSpiBus();
            spi.Add(Probe.RegisterMap)[Probe.Register.X] = 0x0102;
            using var onSpi = new Probe(spi.CreateDevice(Probe.SpiSettings()));
            long code = onSpi.X.Code.Read();
            return $"{code:X4} {string.Join(' ', spi.Transfers.Select(frame => Convert.ToHexString(frame.Written.Span)))} {Convert.ToHexString(spi.Transfers[^1].Read.Span)}";
            """,
            "0102 3F00 92 0201"
        );

    [Fact]
    public void Commands_with_checksums_work() =>
        AssertRuns(
            "Hygro",
            0x44,
            """
            model.SetValue("Measure.T", 21);
            hygro.SetPressure(0xBEEF);
            return $"{hygro.MeasureAsync().Result.T} {Convert.ToHexString(bus.Transfers[0].Written.Span)}";
            """,
            "21 E000BEEF92",
            transfers: null
        );

    private static void AssertRuns(string statements, string result, string[] transfers) =>
        AssertRuns("Pump", 0x28, statements, result, transfers);

    private static void AssertProbeRuns(string statements, string result) => AssertRuns("Probe", 0x30, statements, result, transfers: null);

    /// <param name="chip">The class, which is run as each release that has it generated it.</param>
    /// <param name="address">Its I2C address.</param>
    /// <param name="statements">What to do with the chip. They return text.</param>
    /// <param name="result">That text.</param>
    /// <param name="transfers">For each, the address, the bytes written and any that were read.</param>
    private static void AssertRuns(string chip, int address, string statements, string result, string[]? transfers)
    {
        string program = $$"""
            using System.Diagnostics;
            using Released;
            internal static class Program
            {
                public static string Run(SimulatedBus bus)
                {
                    SimulatedChip model = bus.Add<{{chip}}>({{address}});
                    using var chips = new ChipBus(bus, shouldDispose: false);
                    {{chip}} {{chip.ToLowerInvariant()}} = chips.Open<{{chip}}>({{chip}}.I2cAddress(pins: 0));
                    {{statements}}
                }
            }
            """;
        string[] releases = Directory.GetFiles(ReleasedApiTests.Released, $"{chip}.g.cs.txt", SearchOption.AllDirectories);
        Assert.NotEmpty(releases);
        foreach (string release in releases)
        {
            Compilation library = UserProject.Compile([
                CSharpSyntaxTree.ParseText(File.ReadAllText(release), UserProject.Language, $"{chip}.g.cs"),
                CSharpSyntaxTree.ParseText(program, UserProject.Language),
            ]);
            var run = UserProject.Load(library).GetType("Program")!.GetMethod("Run")!.CreateDelegate<Func<SimulatedBus, string>>();

            using var bus = new SimulatedBus();
            Assert.Equal(result, run(bus));
            Assert.Empty(bus.Violations);
            if (transfers is not null)
            {
                Assert.Equal(transfers, bus.Transfers.Select(Show));
            }
        }
    }

    private static string Show(Transfer transfer) =>
        $"{transfer.Address:X2} {Convert.ToHexString(transfer.Written.Span)}"
        + (transfer.Read.IsEmpty ? "" : $" > {Convert.ToHexString(transfer.Read.Span)}");
}
