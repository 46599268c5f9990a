namespace Registers.Tests.Tool;

public sealed class SpiFormTests
{
    private const string Panel = """
        spi: { mode: 0, pointer: { read: 1aaa_aaaa, write: 0aaa_aaaa } }
        registers: { ROW: { address: 0, count: 8 } }
        """;

    private const string Flash = """
        spi: { mode: 0, byteOrder: big }
        commands:
          Identify: { code: 0x90, reply: { MAKER: { size: 8 }, PART: { size: 8 } } }
          Program: { code: 0x02, arguments: { AT: { size: 16 }, DATA: { size: 16 } } }
        """;

    private const string Table = "name,type,start_time,mosi,miso\n";

    [Theory]
    [InlineData("Time [s],Packet ID,MOSI,MISO\n0.1,0,0x05,0xFF\n0.2,0,0xC4,0xFF\n0.3,1,0x86,0xFF\n0.4,1,0x00,0x2B\n", "")]
    [InlineData("Time [s],Packet ID,MOSI,MISO\n0.1,0,5,255\n0.1001,0,196,255\n0.3,0,134,255\n0.3001,0,0,43\n", " --gap 1ms")]
    [InlineData(
        "10-90 SPI: MISO transfer: FF FF\n110-190 SPI: MISO transfer: FF 2B\n10-50 SPI: MOSI data: 05\n10-90 SPI: MOSI transfer: 05 C4\n110-190 SPI: MOSI transfer: 86 00\n",
        ""
    )]
    [InlineData("Id,Time[ns],0:SPI: MISO transfer,0:SPI: MOSI transfer\n1,100.00,FF FF,05 C4\n2,900.00,FF 2B,86 00\n", "")]
    [InlineData("spi-1: 00\nspi-1: 5C4\nspi-1: 2B\nspi-1: 8600\n", "")]
    [InlineData("> spi-1: 00 00\n> spi-1: 05 C4\n>\n> spi-1: 00 2B\n> spi-1: 86 00\n", "")]
    [InlineData(
        Table + "S,enable,1,,\nS,result,1,0x05C4,0x0000\nS,disable,1,,\nS,enable,2,,\nS,result,2,0x8600,0x002B\nS,disable,2,,\n",
        ""
    )]
    [InlineData(Table + "S,enable,1,,\nS,result,1,1476,0\nS,disable,1,,\nS,enable,2,,\nS,result,2,-31232,43\nS,disable,2,,\n", "")]
    [InlineData(
        Table
            + "S,enable,1,,\nS,result,1,5,0\nS,result,1,-60,0\nS,disable,1,,\nS,enable,2,,\nS,result,2,-122,0\nS,result,2,0,43\nS,disable,2,,\n",
        ""
    )]
    public void Each_form_gives_the_same_two_frames(string recording, string options)
    {
        Outcome outcome = InlineChip.Decode(Panel, recording, options);
        outcome.Succeeded();
        Assert.Equal(["write ROW5 0xC4", "read ROW6 0x2B"], outcome.Accesses());
    }

    [Theory]
    [InlineData("spi-1: 05 C4\nspi-1: 00 07\nspi-1: 04 10\nspi-1: 86 00\n", " --miso no")]
    [InlineData("spi-1: 05 C4\nspi-1: 00 07\nspi-1: 04 10\nspi-1: 86 00\n", "")]
    [InlineData(
        "1-2 SPI: MOSI transfers: 05 C4\n3-4 SPI: MOSI transfers: 00 07\n5-6 SPI: MOSI transfers: 04 10\n7-8 SPI: MOSI transfers: 86 00\n",
        ""
    )]
    [InlineData(
        "Time [s],Packet ID,MOSI,MISO\n1,0,0x05,\n2,0,0xC4,\n3,1,0x00,\n4,1,0x07,\n5,2,0x04,\n6,2,0x10,\n7,3,0x86,\n8,3,0x00,\n",
        ""
    )]
    public void Without_MISO_every_write_is_there_and_a_read_has_no_data(string recording, string options) =>
        Assert.Equal(
            ["write ROW5 0xC4", "write ROW0 0x07", "write ROW4 0x10", "read ROW6 (no data, because MISO was not recorded)"],
            InlineChip.Decode(Panel, recording, options).Accesses()
        );

    [Fact]
    public void Lines_that_may_be_pairs_or_MOSI_alone_are_said_to_be_so_and_an_option_decides()
    {
        const string Recording = "spi-1: 01 00\nspi-1: 02 05\nspi-1: 01 00\nspi-1: 02 06\n";
        Assert.Contains("--miso no", InlineChip.Decode(Panel, Recording).Output);
        Assert.Equal(4, InlineChip.Decode(Panel, Recording, " --miso no").Accesses().Length);
        Assert.Equal(
            ["1 write ROW2 0x05", "2 write ROW2 0x06 (was 0x05)"],
            InlineChip.Decode(Panel, Recording, " --miso yes").Lines()[..^1]
        );
    }

    [Theory]
    [InlineData("Time [s],Packet ID,MOSI,MISO\n1,0,5,0\n2,0,196,0\n3,1,134,0\n4,1,0,12")]
    [InlineData("spi-1: 00 00\nspi-1: 0607\nspi-1: 00 00\nspi-1: 05 C4\n")]
    [InlineData("spi-1: 02 0A\nspi-1: 05 C4\n")]
    public void A_cut_number_a_damaged_line_or_a_busy_MISO_invents_no_access(string recording) =>
        Assert.Equal(["write ROW5 0xC4"], InlineChip.Decode(Panel, recording).Accesses());

    [Fact]
    public void Words_that_all_look_like_bytes_take_their_size_from_an_option() =>
        Assert.Equal(["write ROW0 0x2A"], InlineChip.Decode(Panel, "spi-1: 00\nspi-1: 2A\n", " --word-bits 16").Accesses());

    [Theory]
    [InlineData("00 EF", "90 00", "read Identify EF MAKER=239", "Identify has 3 bytes with its reply, and not 2")]
    [InlineData("00 EF 17 EF", "90 00 00 00", "read Identify EF 17 EF MAKER=239 PART=23", "Identify has 3 bytes with its reply, and not 4")]
    [InlineData("00 00 00 00", "02 01 00 AA", "write Program 02 01 00 AA AT=256", "Program has 5 bytes, and not 4")]
    [InlineData("00 00 00 00 00 00", "02 01 00 00 07 BB", "write Program 02 01 00 00 07 AT=256 DATA=7", "Program has 5 bytes, and not 6")]
    public void A_command_of_another_length_is_named_decoded_and_noted(string received, string sent, string access, string note)
    {
        Outcome outcome = InlineChip.Decode(Flash, $"spi-1: {received}\nspi-1: {sent}\n");
        Assert.Contains($"note: {note}", outcome.Succeeded());
        Assert.Contains(access, outcome.Accesses());
    }

    [Theory]
    [InlineData(Table + "S,result,1,0x05,0x00\nS,result,2,0xC4,0x00\n", "no enable row")]
    [InlineData("Time [s],Packet ID,MOSI,MISO\n0.1,0,0x05,0xFF\n0.2,0,0xC4,0xFF\n", "--gap")]
    [InlineData("spi-1: MOSI transfer: 85 00\nspi-1: MISO transfer: 00 0A\nspi-1: MOSI transfer: 86 00\n", "with sample numbers")]
    public void Words_with_no_frames_fail_with_the_cause(string recording, string cause) =>
        InlineChip.Decode(Panel, recording).Refused(cause);
}
