namespace Registers.Tests.Generator;

public sealed class BusKeyTests
{
    private const string One = "\nregisters: { A: { address: 0 } }";
    private const string Pointer = "pointer: { read: 1aaa_aaaa, write: 0aaa_aaaa }";
    private const string Paged = "pages: { select: S.P }\nregisters: { S: { address: 9, fields: { P: { bits: 1:0 } } }, ";

    [Theory]
    [InlineData("i2c: { pointer: §101z_aaaa }" + One, "REG005", "'z' means nothing in a pattern")]
    [InlineData("i2c: { pointer: §pppa_aaaa }" + One, "REG005", "address pins on SPI")]
    [InlineData("i2c: { pointer: §1aaa }" + One, "REG005", "whole bytes, and this has 4 bits")]
    [InlineData("i2c: { pointer: §0x80 }" + One, "REG005", "not in hexadecimal")]
    [InlineData("i2c: { pointer: §mmaa_aaaa }" + One, "REG005", "at most one 'm'")]
    [InlineData("i2c: { §pointer: { read: aaaa_aaaa } }" + One, "REG004", "needs 'write'")]
    [InlineData(
        "i2c: { pointer: 101a_aaaa }\nregisters: { A: { address: 0 }, B: { address: §0x20 } }",
        "REG010",
        "5 address bits, and 0x20 of 'B'"
    )]
    [InlineData("i2c: { pointer: 101a_aaaa }\nregisters: { A: { address: §0x1E, count: 3 } }", "REG010", "0x20 of 'A'")]
    [InlineData("i2c: { pointer: aaaa_aaaa, pointerBits: §8 }" + One, "REG013", "remove 'pointerBits'")]
    [InlineData("i2c: { pointer: none }\nregisters: { A: { address: §1 } }", "REG013", "one register, or one 'ro' and one 'wo'")]
    [InlineData("i2c: { pointer: none }\nregisters: { A: { reset: 0 }, §B: { reset: 0 } }", "REG009", "one must be 'ro'")]
    [InlineData("i2c: { readDelay: §5 }" + One, "REG005", "'readDelay' is a duration")]
    [InlineData("i2c: { readDelay: 1ms, repeatedStart: §true }" + One, "REG013", "no repeated start")]
    [InlineData("spi: { mode: 0, " + Pointer + ", §address: 0x20 }" + One, "REG002", "'address' is only for I2C")]
    [InlineData("spi: { mode: 0, " + Pointer + ", §readDelay: 1ms }" + One, "REG002", "only for I2C")]
    [InlineData("§spi: { " + Pointer + " }" + One, "REG004", "needs 'mode'")]
    [InlineData("§spi: { mode: 0 }" + One, "REG004", "needs 'pointer'")]
    [InlineData("spi: { mode: [0, §4], " + Pointer + " }" + One, "REG010", "must be 0 to 3")]
    [InlineData("spi: { mode: 0, frequency: §5, " + Pointer + " }" + One, "REG005", "with its unit")]
    [InlineData("spi: { mode: 0, pointer: §aaaa_aaaa }" + One, "REG013", "each read would also write")]
    [InlineData("extends: TLC59108\nspi: { mode: 0, pointer: §{ read: 1aaa_aaaa, write: 0aaa_aaaa } }", "REG013", "named modes")]
    [InlineData(
        "i2c: { byteOrder: big, addressUnit: register }\nspi: { mode: 0, addressUnit: byte, "
            + Pointer
            + " }\nregisters: { A: { address: 0, size: 16 }, §B: { address: 1 } }",
        "REG009",
        "with the 'addressUnit' of SPI"
    )]
    [InlineData("registers: { A: { address: 6 }, B: { address: §6 } }", "REG009", "give each a 'page' if the chip has banks")]
    [InlineData("registers: { A: { address: 6, page: §1 } }", "REG004", "nothing selects this page")]
    [InlineData(Paged + "A: { address: 6, page: §4 } }", "REG010", "page 4 does not fit 'S.P', which holds 0 to 3")]
    [InlineData(Paged + "A: { address: §9, page: 1 } }", "REG009", "'S' and 'A' overlap")]
    [InlineData(Paged + "A: { address: 6, page: 1 }, B: { address: §6, page: 1 } }", "REG009", "'A' and 'B' overlap")]
    [InlineData("pages: { select: §S }\nregisters: { S: { address: 9, page: 0 } }", "REG013", "must be on every page")]
    [InlineData("pages: { select: §S }\nregisters: { S: { address: 9, access: ro } }", "REG013", "a writable register")]
    [InlineData("pages: { select: §T }\nregisters: { S: { address: 9 } }", "REG007", "no register 'T'")]
    public void A_fault_is_reported_once_where_it_stands(string schema, string id, string advice) =>
        Faulty.HasOneProblem(schema, id, advice);

    [Theory]
    [InlineData("spi: { mode: 0, pointer: none }\nregisters: { OUT: { access: wo } }")]
    [InlineData("spi: { mode: 0, pointer: 0000_aaaa }\nregisters: { DIGIT: { address: 1, count: 8, access: wo } }")]
    [InlineData("spi: { mode: 0, " + Pointer + " }\nregisters: { SPI_SETTINGS: { address: 0xF2 }, SPI_BURST: { address: 0x88 } }")]
    public void A_chip_that_has_only_SPI_builds_and_cannot_be_opened_on_I2C(string body)
    {
        UserProject project = UserProject.Of($"format: 1\nchip: X\n{body}").Clean();
        Assert.Empty(project.Compilation.GetTypeByMetadataName("App.X")!.Interfaces);
    }
}
