using Registers.Schemas.Loading;
using Registers.Schemas.Model;

namespace Registers.Tests.Drawn;

/// <summary>Schemas that combine blocks, values, commands, pages, order rules, checksums, groups, scales, passwords and write pages, also on SMBus.</summary>
public sealed class DrawnChipTests
{
    private static readonly int Count = int.TryParse(Environment.GetEnvironmentVariable("REGISTERS_CASES"), out int count) ? count : 3000;

    [Fact]
    public void A_call_changes_only_the_bits_that_it_names_and_a_retry_ends_as_a_first_try_would()
    {
        var retried = new HashSet<Verb>();
        foreach (Case drawn in Cases(Count))
        {
            var trial = new Trial(drawn);
            if (Record.Exception(trial.Run) is not null)
            {
                Assert.Fail(
                    $"Case {drawn.Seed}, shrunk:{Trial.Describe(drawn.Shrink(other => Record.Exception(new Trial(other).Run) is not null))}"
                );
            }

            retried.UnionWith(trial.Retried);
        }

        Assert.Equal(Enum.GetValues<Verb>(), retried.Order());
    }

    [Fact]
    public void Their_generated_code_compiles() =>
        UserProject
            .Of([
                .. Cases(20)
                    .Select((drawn, i) => new SchemaText($"{i}.regs.yaml", new Datasheet(drawn).Schema().Replace("DRAWN", $"DRAWN{i}"))),
            ])
            .Clean();

    [Fact]
    public void A_block_is_said_to_tear_exactly_if_its_read_takes_several_transfers()
    {
        var verdicts = new HashSet<bool>();
        foreach (Datasheet sheet in Cases(400).Select(drawn => new Datasheet(drawn)))
        {
            (ChipModel model, List<string> log) = (Loaded.Model(sheet.Schema()), []);
            using var wires = new ModelBus([new(sheet, 0x20, new(0))], log);
            using var chip = new TypedChip(sheet, MapLoader.Load(model), wires.CreateDevice(0x20));
            foreach (
                (Layout block, LayoutModel layout) in sheet
                    .Blocks.Zip(model.Blocks.Skip(sheet.Values.Length))
                    .Where(pair => !Tearing.IsLatched(pair.Second))
            )
            {
                chip.Read(block); // The first also prepares the chip.
                log.Clear();
                chip.Read(block);
                bool tears = new Tearing(model).CauseFor(layout) is not null;
                Assert.True(tears == log.Count > 1, $"{block.Key} takes {log.Count} transfers in\n{sheet.Schema()}");
                verdicts.Add(tears);
            }
        }

        Assert.Equal(2, verdicts.Count);
    }

    private static IEnumerable<Case> Cases(int count) => Enumerable.Range(0, count).Select(Case.Draw);
}
