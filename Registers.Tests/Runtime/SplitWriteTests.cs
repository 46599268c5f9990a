namespace Registers.Tests.Runtime;

public sealed class SplitWriteTests : OnBus
{
    private static readonly RegisterInfo[] Settings =
    [
        .. Meter.RegisterMap.Registers.Where(register => register is { CanWrite: true, IsPort: false, Size: <= 64 }),
    ];

    private static readonly Dictionary<string, Action<Meter>> Writes = new()
    {
        ["a value"] = chip => chip.H5.Write(333.5),
        ["a block"] = chip =>
            chip.Gains.Write(
                new()
                {
                    Gain1 = new() { G = 5 },
                    Trim0 = 70_000,
                    Trim1 = -3,
                }
            ),
        ["a block of values"] = chip => chip.Both.Modify(both => both with { H4 = -77, H5 = 9 }),
        ["a block with a condition"] = chip => chip.Keys.Write(new() { Key0 = 1, Key1 = 2 }),
        ["a block in order"] = chip => chip.Output.Write(new() { Drive = 1, Level = 2 }),
        ["a reset"] = chip => chip.Reset(),
    };

    public static TheoryData<string> WriteNames => [.. Writes.Keys];

    [Fact]
    public void A_split_write_touches_no_other_bit()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            // Set behind the chip object's back, so that it cannot go by what it remembers.
            Dictionary<string, ulong> expected = Settings.ToDictionary(
                register => register.Symbol,
                register => model[register] = (ulong)random.Next(256)
            );
            uint code = (uint)random.Next(2048);
            if (round % 2 == 0)
            {
                chip.H4.Write((int)code);
                (expected["E4"], expected["E5"]) = (code / 16, (expected["E5"] & 0xF0) + (code % 16));
            }
            else
            {
                chip.H5.Write(code / 2.0);
                (expected["E6"], expected["E5"]) = (code / 8, (expected["E5"] & 0x1F) + (code % 8 * 32));
            }

            Assert.Equal(expected, Settings.ToDictionary(register => register.Symbol, register => model[register]));
        }
    }

    [Theory]
    [MemberData(nameof(WriteNames))]
    public void With_a_NACK_at_any_byte_the_next_Apply_still_brings_the_chip_to_its_state(string write)
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        var state = new Meter.State
        {
            Shunt = 5,
            E4 = 0x55,
            E6 = 0x66,
            Level = 9,
        };
        int failures = 0;
        foreach ((int transfer, int afterBytes) in Enumerable.Range(0, 44).Select(i => Math.DivRem(i, 11)))
        {
            chip.Apply(state);
            Bus.FailTransfer(afterBytes, transfer);
            failures += Record.Exception(() => Writes[write](chip)) is RegisterTransferException ? 1 : 0;
            Bus.CancelFailures();
            chip.Apply(state);
            Assert.Equal(Settings.Select(register => state[register]), Settings.Select(register => model[register]));
        }

        Assert.InRange(failures, 11, 44);
    }
}
