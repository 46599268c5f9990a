namespace Registers.Tests.Generator;

/// <summary>Faults in the keys for scales that follow settings, constants, ranges, write pages, checksums and ports.</summary>
public sealed class RuleKeyTests
{
    private const string Registers = """
        i2c: { byteOrder: big }
        registers:
          C: { address: 0, reset: 0, fields: { RANGE: { bits: 1:0, enum: { Low: 0, High: 1 } }, GO: { bits: 2, access: pulse } } }
          CLEARS: { address: 1, access: rc }
          BLIND: { address: 2, access: wo }
          LATCHED: { address: 3, latchedBy: C }
          LONG: { address: 4, size: 24 }
          DIGITS: { address: 7, encoding: bcd }
          SIDES: { address: 8, reset: 0, fields: { SET: { bits: 0, access: wo }, BUSY: { bits: 0, access: ro } } }

        """;

    [Theory]
    [InlineData("scale: { by: §C.RANGES, values: [1] }", "REG007", "did you mean 'RANGE'")]
    [InlineData("scale: { by: §D.RANGE, values: [1] }", "REG007", "no register 'D'")]
    [InlineData("§scale: { values: [1] }", "REG004", "needs 'by'")]
    [InlineData("§scale: { by: C.RANGE }", "REG004", "needs 'values'")]
    [InlineData("scale: { by: §CLEARS, values: [1] }", "REG013", "cannot be known")]
    [InlineData("scale: { by: §BLIND, values: [1] }", "REG013", "write-only with no 'reset'")]
    [InlineData("scale: { by: §LATCHED, values: [1] }", "REG013", "cannot be known")]
    [InlineData("scale: { by: §C.GO, values: [1] }", "REG013", "holds no setting")]
    [InlineData("scale: { by: §LONG, values: [1] }", "REG013", "more than 16 bits")]
    [InlineData("scale: { by: §DIGITS, values: [1] }", "REG013", "has an 'encoding'")]
    [InlineData(
        "fields: { §F: { bits: 1:0, scale: { by: C.RANGE, values: [1] } }, G: { bits: 0, overlaps: true } }",
        "REG013",
        "share bits"
    )]
    [InlineData("fields: { §F: { bits: 7:4, constant: 5, resets: true }, G: { bits: 0 } }", "REG013", "would reset the chip")]
    [InlineData("scale: { by: §SIDES.SET, values: [1] }", "REG013", "one thing when read")]
    [InlineData("fields: { F: { bits: 7:0, resets: true, constant: §0 } }", "REG013", "never counts as a reset")]
    [InlineData("latchedBy: §C, fields: { F: { bits: 7, resets: true } }", "REG013", "waits for no latch")]
    [InlineData("scale: { by: §R, values: [1] }", "REG013", "its own scale")]
    [InlineData("scale: { by: C.RANGE, values: [1, 2, 3, 4, §5] }", "REG010", "has 4 values, and this lists 5")]
    [InlineData("scale: { by: C.RANGE, values: §[] }", "REG005", "a scale for each code")]
    [InlineData("scale: { by: C.RANGE, values: §2 }", "REG005", "a scale for each code")]
    [InlineData("scale: { by: C.RANGE, values: [1, §0] }", "REG005", "cannot be 0")]
    [InlineData("scale: { by: C.RANGE, values: { §4: 1 } }", "REG010", "0 to 3")]
    [InlineData("scale: { by: C.RANGE, values: { §Hihg: 1 } }", "REG007", "did you mean 'High'")]
    [InlineData("scale: { by: C.RANGE, values: { High: 1, §1: 2 } }", "REG003", "has a scale already")]
    [InlineData("range: §[12, 1]", "REG013", "lowest value first")]
    [InlineData("range: §[300, 400]", "REG013", "no code stands for")]
    [InlineData("scale: 10, range: §[1, 9]", "REG013", "no code stands for")]
    [InlineData("range: §[]", "REG005", "such as [1, 12]")]
    [InlineData("range: [1, §many]", "REG005", "a number or a fraction")]
    [InlineData("fields: { F: { bits: 3:0, constant: §16 } }", "REG010", "0 to 15")]
    [InlineData("fields: { F: { bits: 0, access: ro, constant: §1 } }", "REG013", "'rw' or 'wo'")]
    [InlineData("fields: { F: { bits: 0, access: w1c, resets: §true } }", "REG013", "set by a write")]
    [InlineData("size: 72, fields: { F: { bits: 0, constant: §1 } }", "REG013", "moved whole")]
    [InlineData("fields: { F: { bits: 0, settle: [{ value: 0, time: 1ms }, { value: §0, time: 2ms }] } }", "REG003", "has a time already")]
    [InlineData("fields: { F: { bits: 0, settle: [§5ms] } }", "REG005", "is a mapping")]
    [InlineData("port: true, size: §12", "REG005", "8, 16, 24")]
    public void A_fault_of_a_register_gets_one_located_error(string keys, string id, string advice) =>
        Faulty.HasOneProblem($"{Registers}  R: {{ address: 9, {keys} }}", id, advice);

    [Fact]
    public void A_fault_in_a_scale_that_others_are_like_is_reported_once() =>
        Faulty.HasOneProblem(
            $"{Registers}  R: {{ address: 9, scale: {{ by: §C.X, values: [1] }} }}\n  S: {{ like: R, address: 10 }}",
            "REG007",
            "no field 'X'"
        );

    [Theory]
    [InlineData("spi: { mode: 0, checksum: §pec }\ncommands: { C: { code: 0 } }", "REG013", "SPI does not have")]
    [InlineData("spi: { mode: 0 }\ncommands: { C: { code: 0, checksum: §pec } }", "REG013", "SPI does not have")]
    [InlineData("i2c: { checksum: §crc }\ncommands: { C: { code: 0 } }", "REG005", "pec, none or a mapping")]
    [InlineData("i2c: { checksum: pec, repeatedStart: §false }\ncommands: { C: { code: 0 } }", "REG013", "no STOP can come between")]
    [InlineData(
        "i2c: { repeatedStart: false }\ncommands: { C: { code: 0, checksum: §pec, reply: { N: { size: 8 } } } }",
        "REG013",
        "no STOP can come between"
    )]
    [InlineData(
        "registers: { R: { address: 0 } }\ncommands: { C: { arguments: { D: { port: §true } } } }",
        "REG013",
        "give the command a 'code'"
    )]
    [InlineData(
        "i2c: { byteOrder: big, autoIncrement: never }\nregisters: { §R: { address: 0, size: 16, fields: { F: { bits: 15, resets: true } } } }",
        "REG013",
        "several transfers"
    )]
    [InlineData(
        "registers: { G: { address: 0 }, R: { address: 1 } }\nvalues: { V: { parts: [R], scale: { by: G, values: [1] } } }\nblocks: { B: [R, §V] }",
        "REG013",
        "has its bits too"
    )]
    [InlineData("i2c: { writePage: §0 }\ncommands: { C: { code: 0 } }", "REG010", "1 to 65536")]
    [InlineData("i2c: { writeDelay: §5 }\ncommands: { C: { code: 0 } }", "REG005", "with its unit")]
    [InlineData(
        "i2c: { pointerBits: 7, writePage: §8, autoIncrement: { bits: 7, modes: { M: { value: 0 } } } }\nregisters: { R: { address: 0 } }",
        "REG013",
        "already say where a write wraps"
    )]
    [InlineData("commands: { C: { code: 0, arguments: { D: { port: §true }, N: { size: 8 } } } }", "REG013", "the last argument")]
    [InlineData("commands: { C: { code: 0, reply: { N: { size: 8 }, D: { port: §true } } } }", "REG013", "the only member")]
    [InlineData("commands: { C: { code: 0, reply: { D: { port: true, scale: §2 } } } }", "REG013", "plain bytes")]
    [InlineData(
        "spi: { mode: 0 }\ncommands: { C: { arguments: { D: { port: true } }, reply: { D: { port: §true } } } }",
        "REG013",
        "both ports"
    )]
    [InlineData("commands: { C: { code: 0, page: §1 } }", "REG004", "nothing selects this page")]
    [InlineData(
        "pages: { select: B.P }\nregisters: { B: { address: 0, fields: { P: { bits: 0 } } } }\ncommands: { C: { code: 9, page: §2 } }",
        "REG010",
        "0 to 1"
    )]
    public void A_fault_of_a_bus_or_a_command_gets_one_located_error(string schema, string id, string advice) =>
        Faulty.HasOneProblem(schema, id, advice);

    [Fact]
    public void Names_that_the_new_members_would_take_are_kept() =>
        new UserProject(
            [
                "format: 1\nchip: X\ncommands: { A: { code: 0, reply: { COPY_TO: { size: 8 } } }, B: { code: 1, arguments: { D: { port: true } }, reply: { D: { port: true } } } }",
            ],
            "internal class C { int M(App.X x) { x.B(d: [1], dReply: new byte[1]); return x.A().CopyTo + x.A().CopyToBytes(new byte[1]); } }"
        ).Clean();

    [Theory]
    [InlineData("warden", "chip.Month.Write(12); chip.Month.Write(13)", "13 does not fit MONTH on the WARDEN, which holds 1 to 12")]
    [InlineData("warden", "chip.Ctrl.Write(new() { Day = 0 })", "0 does not fit CTRL.Day on the WARDEN, which holds 1 to 7")]
    [InlineData("ranger", "chip.Limit.Write(400); chip.Limit.Write(501)", "501 does not fit LIMIT on the RANGER, which holds 10 to 500")]
    [InlineData(
        "ranger",
        "chip.Level[0].Write(500); chip.Level[0].Write(510)",
        "510 does not fit LEVEL on the RANGER, which holds -512 to 508"
    )]
    public void The_analyzers_see_a_constant_that_no_scale_and_no_range_allows(string chip, string statements, string message)
    {
        var project = new UserProject(
            [File.ReadAllText(Cli.SchemaOf(chip))],
            $"internal class C {{ void M(App.{char.ToUpperInvariant(chip[0])}{chip[1..]} chip) {{ {statements}; }} }}"
        );
        Assert.EndsWith(message, UserProject.Show(Assert.Single(UserProject.Analyze(project.Clean().Compilation))));
    }

    [Fact]
    public void The_analyzers_see_a_wrong_constant()
    {
        var project = new UserProject(
            ["format: 1\nchip: X\nregisters: { R: { address: 0, fields: { KEY: { bits: 7:4, constant: 5 }, N: { bits: 3:0 } } } }"],
            "internal class C { void M([I2cTarget<App.X>] I2cDevice device) { device.Write([0, 0x51]); device.Write([0, 0x41]); } }"
        );
        Assert.EndsWith(
            "which is constant on the X; write 0x51",
            UserProject.Show(Assert.Single(UserProject.Analyze(project.Compilation)))
        );
    }
}
