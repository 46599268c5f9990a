using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Registers.Tests.Generator;

public sealed class ValueKeyTests
{
    private const string Registers = """
        i2c: { byteOrder: big }
        registers:
          A: { address: 0, fields: { HI: { bits: 7:4 }, LO: { bits: 3:0 } } }
          IN: { address: 1, access: ro }
          OUT: { address: 2, access: wo }
          LONG: { address: 3, size: 64 }
          ROW: { address: 16, count: 2 }
          FIFO: { address: 32, port: true }

        """;

    [Theory]
    [InlineData("  R: { address: 40, scale: §0 }", "REG005", "cannot be 0")]
    [InlineData("  R: { address: 40, scale: §0/5 }", "REG005", "cannot be 0")]
    [InlineData("  R: { address: 40, scale: §1/0 }", "REG005", "a number or a fraction")]
    [InlineData("  R: { address: 40, scale: §2.5 mV }", "REG005", "with no unit")]
    [InlineData("  R: { address: 40, offset: §1e99 }", "REG005", "up to 60 digits")]
    [InlineData("  R: { address: 40, encoding: §gray }", "REG005", "bcd, signMagnitude, reversed, float")]
    [InlineData("  R: { address: 40, encoding: §float }", "REG013", "16, 32 or 64 bits")]
    [InlineData("  R: { address: 40, signed: true, encoding: §bcd }", "REG013", "BCD has no sign")]
    [InlineData("  R: { address: 40, unit: §V, fields: { F: { bits: 0 } } }", "REG013", "belongs on one of them")]
    [InlineData("  R: { address: 40, fields: { F: { bits: 0, enum: { Off: 0 }, scale: §2 } } }", "REG013", "either an 'enum' or a number")]
    [InlineData("  R: { address: 40, count: 3, reset: §[1, 2] }", "REG013", "2 values for 3 elements")]
    [InlineData("  R: { address: 40, reset: §[1] }", "REG013", "needs an array")]
    [InlineData("  R: { address: 40, count: 2, reset: [1, §256] }", "REG010", "does not fit 8 bits")]
    [InlineData("  R: { address: 40, port: true, count: §2 }", "REG013", "a port is moved as plain bytes")]
    [InlineData("  R: { address: 40, size: §2056 }", "REG005", "up to 2048")]
    [InlineData("  R: { address: 40, size: 72, fields: { F: { bits: §64:0 } } }", "REG010", "up to 64 bits")]
    [InlineData("  R: { address: 40, size: 72, fields: { F: { bits: 70, access: §w1c } } }", "REG013", "moved whole")]
    [InlineData(
        "  R: { address: 40, size: 72, fields: { E: { bits: 6 }, F: { bits: 70:68 }, G: { bits: §70 } } }",
        "REG009",
        "'F' and 'G' overlap"
    )]
    [InlineData("  R: { address: 40, latchedBy: §FIFO }", "REG013", "cannot be named here")]
    [InlineData("values: { V: { parts: [A, §A.LO] } }", "REG009", "overlaps an earlier part")]
    [InlineData("values: { V: { parts: [LONG, §A.LO] } }", "REG010", "68 bits")]
    [InlineData("values: { V: { parts: §[IN, OUT] } }", "REG013", "neither all be read nor all be written")]
    [InlineData("values: { V: { parts: [§A.LOW] } }", "REG007", "did you mean 'LO'")]
    [InlineData("values: { V: { parts: [§ROW] } }", "REG013", "array")]
    [InlineData("values: { V: { parts: §[] } }", "REG004", "at least one")]
    [InlineData("blocks: { B: [IN, §OUT] }", "REG013", "'OUT' cannot be read and 'IN' cannot be written")]
    [InlineData("blocks: { B: [A, §A] }", "REG003", "already in this block")]
    [InlineData("blocks: { B: [A, §FIFO] }", "REG013", "on its own")]
    [InlineData("blocks: { B: §[] }", "REG004", "at least one")]
    [InlineData("identity: { §OUT: 1 }", "REG013", "readable without harm")]
    [InlineData("identity: { A.HI: §16 }", "REG010", "0 to 15")]
    [InlineData("visibility: §private", "REG005", "public, internal")]
    [InlineData("commands: { §C: { wait: 1ms, reply: { R: {} } } }", "REG004", "needs 'code'")]
    [InlineData("commands: { C: { code: §0x2400 } }", "REG010", "[0x24, 0x00]")]
    [InlineData("commands: { C: { code: 0xE1, arguments: { P: { bits: §3:0 } } } }", "REG013", "the code has a 1")]
    [InlineData("commands: { C: { code: 0, arguments: { P: { bits: 3:0 }, Q: { bits: §3 } } } }", "REG009", "overlap in bit 3")]
    [InlineData("commands: { C: { code: 0, reply: { P: { bits: §3:0 } } } }", "REG013", "'size' and 'fields'")]
    [InlineData("commands: { C: { code: 0, reply: { §P: { size: 64, count: 200 } } } }", "REG012", "the limit is 1,024")]
    [InlineData("commands: { C: { code: 0, reply: { P: { §address: 1 } } } }", "REG002", "unknown key")]
    public void A_fault_gets_one_located_error(string addition, string id, string advice) =>
        Faulty.HasOneProblem(Registers + addition, id, advice);

    [Theory]
    [InlineData("i2c: { §checksum: { every: 2 } }\ncommands: { C: { code: 0 } }", "REG004", "needs 'polynomial'")]
    [InlineData(
        "i2c: { autoIncrement: always, checksum: { polynomial: 7, every: §2 } }\nregisters: { R: { address: 0 } }",
        "REG013",
        "a group of 2 bytes"
    )]
    [InlineData(
        "i2c: { byteOrder: big }\nspi: { mode: 0, byteOrder: little }\ncommands: { C: { arguments: { P: { size: §16 } } } }",
        "REG013",
        "its own 'byteOrder'"
    )]
    [InlineData(
        "commands: { C: { arguments: { P: { fields: §{ F: { bits: 0, settle: { value: 0, time: 1ms } } } } } } }",
        "REG013",
        "'wait'"
    )]
    [InlineData("commands: { C: { code: 0 } }\nblocks: { B: [§R] }", "REG007", "no register 'R'")]
    public void A_fault_of_a_chip_with_commands_gets_one_located_error(string schema, string id, string advice) =>
        Faulty.HasOneProblem(schema, id, advice);

    [Fact]
    public void Quantities_without_UnitsNet_are_a_located_error()
    {
        Compilation bare = UserProject
            .Compile([])
            .RemoveReferences(UserProject.References.Where(reference => reference.Display!.Contains("UnitsNet")));
        GeneratorDriverRunResult result = UserProject
            .NewDriver([(SchemaText)$"format: 1\nchip: X\nquantities: true\n{Registers}"])
            .RunGenerators(bare)
            .GetRunResult();
        Assert.StartsWith("REG013 3:13 'quantities' are the types of UnitsNet", UserProject.Show(Assert.Single(result.Diagnostics)));
        Assert.Empty(result.GeneratedTrees);
    }

    [Fact]
    public void Every_unit_that_the_reference_lists_compiles_to_its_quantity_and_any_other_to_double()
    {
        (string Type, string Unit)[] units =
        [
            .. from row in Regex.Matches(
                Repository.Read("docs/values.md").Split("## UnitsNet")[1].Split("\n## ")[0],
                @"\| `(\w+)` \| (.*) \|"
            )
            from unit in row.Groups[2].Value.Split(", ")
            select (row.Groups[1].Value, unit),
            ("ElectricPotential", "uV"),
            ("Double", "furlongs"),
        ];
        string registers = string.Concat(units.Select((unit, i) => $"  R{i}: {{ address: {i}, unit: \"{unit.Unit}\" }}\n"));
        INamedTypeSymbol chip = UserProject
            .Of($"format: 1\nchip: X\nquantities: true\nregisters:\n{registers}")
            .Clean()
            .Compilation.GetTypeByMetadataName("App.X")!;
        Assert.InRange(units.Length, 50, 100);
        Assert.Equal(
            units.Select(unit => unit.Type),
            units.Select((_, i) => ((INamedTypeSymbol)((IPropertySymbol)chip.GetMembers($"R{i}")[0]).Type).TypeArguments[0].Name)
        );
    }

    [Theory]
    [InlineData("", "ReadWriteValue")]
    [InlineData(", OTHER: { bits: 6 }", "ReadOnlyValue")]
    public void A_value_is_not_written_if_keeping_the_bits_around_it_would_clear_a_flag(string other, string handle)
    {
        UserProject project = UserProject.Of(
            $$"""{ format: 1, chip: X, values: { V: { parts: [R.F] } }, registers: { R: { address: 0, fields: { F: { bits: 1:0 }, SEEN: { bits: 7, access: rc }{{other}} } } } }"""
        );
        Assert.Equal(handle, ((IPropertySymbol)project.Clean().Compilation.GetTypeByMetadataName("App.X")!.GetMembers("V")[0]).Type.Name);
    }

    [Fact]
    public void Keys_that_look_like_generated_names_or_like_code_still_compile() =>
        UserProject
            .Of(
                """
                format: 1
                chip: X
                spi: { mode: 0, byteOrder: big, pointer: { read: 1aaa_aaaa, write: 0aaa_aaaa } }
                identity: { CHECK_IDENTITY: 1 }
                registers:
                  CHECK_IDENTITY: { address: 0, access: ro }
                  V: { address: 1, unit: "\"); //\n<b>*/" }
                  V_CODE: { address: 2, fields: { A: { bits: 1:0, count: 2, scale: 2 }, A_CODE1: { bits: 7 } } }
                  RAW: { address: 3, size: 64, scale: 1e-20 }
                  EQUALS: { address: 11, size: 64, encoding: float }
                  BITS: { address: 19, size: 40, encoding: bcd, access: wo, count: 2 }
                values: { V: { parts: V_CODE.A_CODE1, encoding: reversed }, State: { parts: [RAW] } }
                blocks: { V: [V, V_CODE, RAW, EQUALS], Out: { members: [BITS], name: Bits0, description: "<x>" } }
                commands:
                  Dispose: { code: 1, arguments: { CLASS: {}, CancellationToken: { size: 64 }, this: { size: 32, signed: true } } }
                  Go: { code: 2, reply: { GO_REPLY: { enum: { A: 1 } }, ToString: { size: 24 }, BITS: { fields: { A: { bits: 1, scale: 2 } } } } }
                  GoAsync: { arguments: { A: { count: 2, size: 16, fields: { A: { bits: 0 } } } } }
                """
            )
            .Clean();

    [Theory]
    [InlineData("GRPFREQ: { count: 1 }")]
    [InlineData("BLINK_PERIOD: { address: 0x1F }")]
    [InlineData("GRPFREQ: { access: ro }")]
    public void A_variant_that_changed_the_parts_or_took_the_name_of_a_shipped_value_still_builds(string change) =>
        UserProject.Of($"format: 1\nchip: MINE\nextends: TLC59116\nregisters: {{ {change} }}").Clean();

    [Fact]
    public void The_analyzers_take_no_value_port_or_command_for_a_mistake()
    {
        const string Code = """
            internal class Code(App.Meter meter, [I2cTarget<App.Meter>] I2cDevice device, [I2cTarget<App.Queue>] I2cDevice queue)
            {
                public void Run()
                {
                    meter.Trim[0].Write(-4_000_000);
                    meter.Sec.Write(new() { S = 79 });
                    meter.Setup.Write(new() { Step0 = 150 });
                    device.Write([0x7E, 0xA2]);
                    queue.Write([0x00, 1, 2, 3]);
                    queue.Write([0x01, 0x01, 0x82]);
                    meter.Trim[2].Write(0);
                }
            }
            """;
        const string Queue =
            "format: 1\nchip: QUEUE\ni2c: { autoIncrement: always }\nregisters: { FIFO: { address: 0, port: true }, R: { address: 1, count: 2, reset: [0, 0x80], fields: { F: { bits: 1:0 } } } }";
        UserProject project = new UserProject(
            [new("meter.regs.yaml", Repository.Read("Registers.Tests/Schemas/meter.regs.yaml")), Queue],
            Code
        ).Clean();
        Assert.StartsWith("REG105 11:20 Index 2", UserProject.Show(Assert.Single(UserProject.Analyze(project.Compilation))));
    }
}
