using System.Text;
using System.Text.RegularExpressions;
using Registers.Tool.Recordings;

namespace Registers.Tests.Tool;

/// <summary>Every form of a recording, however it was saved, gives the same accesses.</summary>
public sealed class FormTests
{
    private const string Leds = "--chip tlc59116@0x60 --json";

    private static readonly Traffic Sample = new("W60 00 R60 11; W60 A2 22 2C 20 31; W60 14 02; W50 07; W60 9A R60 D8 D0; W60 1C 0A");

    private static readonly string[] Accesses =
    [
        "96 read MODE1 17",
        "96 write PWM0 34",
        "96 write PWM1 44",
        "96 write PWM2 32",
        "96 write PWM3 49",
        "96 write LEDOUT0 2",
        "96 read SUBADR3 216",
        "96 read ALLCALLADR 208",
        "96 write IREF 10",
    ];

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["sigrok"] = Sample.Sigrok,
        ["sigrok with only addresses and data"] = Regex.Replace(Sample.Sigrok, @".*: (Start.*|Stop|N?ACK)\n", ""),
        ["sigrok with bits and a stacked decoder"] = Sample.Sigrok.Replace(
            "i2c-1: ACK\n",
            "i2c-1: ACK\ni2c-1: 0\neeprom24xx-1: Control word\n"
        ),
        ["PulseView"] = Sample.PulseView,
        ["ftrace"] = Sample.Ftrace,
        ["ftrace with no results"] = Regex.Replace(Sample.Ftrace, @".*i2c_(result|read).*\n", ""),
        ["table"] = Sample.Table,
        ["table with its columns in another order"] = Regex.Replace(Sample.Table, @"(?m)^(.*),([^,\n]*)$", "$2,$1"),
        ["table among another analyzer's rows"] = Sample.Table.Replace(
            "\"I2C\",\"stop\"",
            "\"Async Serial\",\"data\",0,0,,,,0x55\n\"I2C\",\"stop\""
        ),
        ["table from a German spreadsheet"] = FromSpreadsheet(Sample.Table).Replace("true", "WAHR").Replace("false", "FALSCH"),
        ["export"] = Sample.Export(numbersPackets: true),
        ["export of Logic 2"] = Sample.Export(numbersPackets: false),
        ["export from a spreadsheet"] = FromSpreadsheet(Sample.Export(numbersPackets: false)) + ";;;;;\n",
        ["export with tabs"] = Sample.Export(numbersPackets: false).Replace(',', '\t'),
        ["export with quoted decimal commas"] = Regex.Replace(Sample.Export(numbersPackets: false), @"(\d)\.(\d+)", "\"$1,$2\""),
        ["export with 8-bit addresses"] = Sample.Export(numbersPackets: true, hasEightBits: true),
        ["export in decimal"] = Sample.Export(numbersPackets: true, value => $"{value}"),
        ["export in binary"] = Sample.Export(numbersPackets: true, value => $"0b  {value >> 4:B4}  {value & 15:B4}"),
        ["export in ASCII"] = Sample.Export(numbersPackets: true, Ascii),
        ["export in ASCII and hex"] = Sample.Export(numbersPackets: true, value => $"{Ascii(value)} (0x{value:X2})"),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Each_form_gives_the_same_accesses_however_it_is_saved(string form)
    {
        string text = Forms[form];
        byte[][] files =
        [
            Encoding.UTF8.GetBytes(text),
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))],
            Encoding.BigEndianUnicode.GetBytes(text),
            Encoding.Latin1.GetBytes(text.ReplaceLineEndings("\r")),
            Encoding.UTF8.GetBytes($"pi@bench:~ $ cat capture\n\n{text.TrimEnd('\n')}"),
        ];
        Assert.All(
            files,
            file =>
            {
                Outcome outcome = Cli.Run($"decode - {Leds}", file);
                outcome.Succeeded();
                Assert.Equal(Accesses, AccessesIn(outcome));
            }
        );
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_file_that_is_cut_anywhere_gives_no_access_that_the_whole_does_not(string form)
    {
        string text = Forms[form];
        for (int length = 0; length < text.Length && form != "PulseView"; length += 7)
        {
            string[] found = AccessesIn(Cli.Decode(text[..length], Leds));
            Assert.Equal(Accesses.Take(found.Length), found);
        }

        string[] lines = text.Split('\n');
        for (int skipped = 1; skipped < lines.Length && form.StartsWith("sigrok", StringComparison.Ordinal); skipped++)
        {
            Assert.Empty(AccessesIn(Cli.Decode(string.Join('\n', lines.Skip(skipped)), Leds)).Except(Accesses));
        }
    }

    [Fact]
    public void A_damaged_line_does_not_shift_the_bytes_after_it_onto_other_registers()
    {
        Outcome outcome = Cli.Decode(Sample.Sigrok.Replace("Data write: 2C", "Data wr"), Leds);
        Assert.Equal(Accesses.Where(access => !Regex.IsMatch(access, "PWM[123]")), AccessesIn(outcome));
        Assert.Contains("line 19 is no annotation of I2C, and is left out", outcome.Texts("note"));
    }

    [Theory]
    [InlineData("sigrok")]
    [InlineData("table")]
    [InlineData("export")]
    [InlineData("ftrace")]
    public void A_refused_address_is_a_problem_only_for_a_given_chip(string form)
    {
        var traffic = new Traffic("W61 !; W60 !; W60 02 01");
        Outcome outcome = Cli.Decode(
            form switch
            {
                "sigrok" => traffic.Sigrok,
                "table" => traffic.Table,
                "export" => traffic.Export(false),
                _ => traffic.Ftrace,
            },
            Leds
        );
        Assert.Equal([96], outcome.Objects().Where(item => item["problem"] is not null).Select(item => (int)item["address"]!));
        Assert.Equal(["96 write PWM0 1"], AccessesIn(outcome));
        Assert.Equal(1, outcome.ExitCode);
    }

    [Fact]
    public void Pauses_that_part_transfers_are_named_and_can_be_set()
    {
        string export = new Traffic("W60 02 01; W60 03 04").Export(numbersPackets: false);
        Assert.Contains("a pause of over 171 us", Assert.Single(Cli.Decode(export, Leds).Texts("note")));
        Assert.Equal(["96 write PWM0 1", "96 write PWM0 3", "96 write PWM0 4"], AccessesIn(Cli.Decode(export, $"{Leds} --gap 5ms")));
        Cli.Decode(Regex.Replace(export, @"0\.\d+", "0.00"), Leds).Refused("rounded");
    }

    [Fact]
    public void A_pause_that_is_barely_long_enough_is_a_guess()
    {
        const string Export =
            "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0,0,0x60,0x82,Write,ACK\n24e-6,0,0x60,0x11,Write,ACK\n74e-6,0,0x60,0x40,Write,ACK\n98e-6,0,0x60,0x33,Write,ACK\n";
        Outcome outcome = Cli.Decode(Export, Leds);
        outcome.Succeeded();
        Assert.Equal(["true"], outcome.Texts("assumed"));
    }

    [Fact]
    public void A_message_with_no_START_goes_on_from_the_last_and_one_with_10_bits_is_another_chips()
    {
        const string Trace = """
            i2c_write: i2c-1 #0 a=060 f=0000 l=1 [a2]
            i2c_write: i2c-1 #1 a=060 f=4000 l=2 [10-20]
            i2c_result: i2c-1 n=2 ret=2
            i2c_write: i2c-1 #0 a=060 f=0010 l=2 [04-00]
            i2c_result: i2c-1 n=1 ret=1
            """;
        Assert.Equal(["96 write PWM0 16", "96 write PWM1 32"], AccessesIn(Cli.Decode(Trace, Leds)));
    }

    [Fact]
    public void Low_addresses_of_8_bits_are_told_by_the_given_chip_and_said_to_be()
    {
        string export = new Traffic("W20 14 05").Export(numbersPackets: true, hasEightBits: true);
        Outcome outcome = Cli.Decode(export, "--chip <mcp23017>@0x20 --json");
        Assert.Equal(["32 write OLATA 5"], AccessesIn(outcome));
        Assert.Contains(outcome.Texts("note"), note => note.Contains("taken as 8-bit"));
        Assert.Empty(AccessesIn(Cli.Decode(export, "--chip <mcp23017>@0x20 --json --address-bits 7")));
    }

    [Fact]
    public void An_SMBus_call_counts_once_with_or_without_its_I2C_messages_and_buses_stay_apart()
    {
        const string Trace = """
            a-1 [0] .... 1.0: smbus_read: i2c-1 a=060 f=0000 c=0 BYTE_DATA
            a-1 [0] .... 1.1: i2c_write: i2c-1 #0 a=060 f=0000 l=1 [00]
            b-2 [1] .... 1.2: smbus_write: i2c-3 a=060 f=0000 c=a2 I2C_BLOCK_DATA l=3 [02-07-08]
            a-1 [0] .... 1.3: i2c_read: i2c-1 #1 a=060 f=0001 l=1
            b-2 [1] .... 1.4: smbus_result: i2c-3 a=060 f=0000 c=a2 I2C_BLOCK_DATA wr res=0
            a-1 [0] .... 1.5: i2c_reply: i2c-1 #1 a=060 f=0001 l=1 [11]
            a-1 [0] .... 1.6: i2c_result: i2c-1 n=2 ret=2
            a-1 [0] .... 1.7: smbus_reply: i2c-1 a=060 f=0000 c=0 BYTE_DATA l=1 [11]
            a-1 [0] .... 1.8: smbus_result: i2c-1 a=060 f=0000 c=0 BYTE_DATA rd res=0
            b-2 [1] .... 1.9: smbus_read: i2c-3 a=060 f=0000 c=a2 WORD_DATA
            b-2 [1] .... 2.0: smbus_reply: i2c-3 a=060 f=0000 c=a2 WORD_DATA l=2 [07-09]
            b-2 [1] .... 2.1: smbus_result: i2c-3 a=060 f=0000 c=a2 WORD_DATA rd res=0
            """;
        Assert.Equal(
            ["96 write PWM0 7", "96 write PWM1 8", "96 read MODE1 17", "96 read PWM0 7", "96 read PWM1 9"],
            AccessesIn(Cli.Decode(Trace, Leds))
        );
        Assert.Equal(["96 read MODE1 17"], AccessesIn(Cli.Decode(Trace, $"{Leds} --bus 1")));
        Assert.Equal(["1.2", "1.2", "1.9", "1.9"], Cli.Decode(Trace, $"{Leds} --bus 3").Texts("time"));
        Cli.Decode(Trace, $"{Leds} --bus 2").Refused("It has i2c-1, i2c-3");
    }

    [Theory]
    [InlineData("spi-1: 00 00\nspi-1: 2D 08\nspi-1: 00 D1 FF\nspi-1: F2 00 00\n")]
    [InlineData(
        "name,type,start_time,duration,\"mosi\",\"miso\"\nSPI,enable,0,0,,\nSPI,result,0,0,0x2D,0x00\nSPI,result,0,0,0x08,0x00\nSPI,disable,0,0,,\n"
            + "SPI,enable,1,0,,\nSPI,result,1,0,0xF2,0x00\nSPI,result,1,0,0x00,0xD1\nSPI,result,1,0,0x00,0xFF\nSPI,disable,1,0,,\n"
    )]
    public void SPI_frames_are_read_from_sigrok_and_from_the_table(string recording) =>
        Assert.Equal([" write POWER_CTL 8", " read DATA0 65489"], AccessesIn(Cli.Decode(recording, "--chip <adxl345> --json")));

    [Fact]
    public void SPI_that_starts_with_half_a_frame_is_not_read_with_its_lines_swapped()
    {
        Outcome outcome = Cli.Decode("spi-1: AC 00\nspi-1: 00 08\nspi-1: AD 00\nspi-1: 00 E5\nspi-1: 80 00\n", "--chip <adxl345> --json");
        Assert.Equal([" read POWER_CTL 8", " read DEVID 229"], AccessesIn(outcome));
        Assert.Contains("first line", Assert.Single(outcome.Texts("note")));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("name,type,start_time,address,read\n", "no rows")]
    [InlineData("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n,,,,,\n", "no rows")]
    [InlineData("Dear diary\n", "It starts with 'Dear diary'")]
    [InlineData("PK\u0003\u0004zip", "ZIP archive")]
    [InlineData("0.1,0,0x60,0x02,Write,ACK\n", "names of all the columns")]
    [InlineData("name,type,start_time,address,read\nI2C,address,0,sixty,no\n", "None of the recording's data")]
    [InlineData("Time [s],Channel 0,Channel 1\n0,1,1\n", "levels of the wires")]
    [InlineData("Time [s],Packet ID,MOSI,MISO\n0,0,0x01,0x02\n", "where each frame ends")]
    [InlineData("spi-1: 00 00\nspi-1: 2D 08\n", "which no given chip has")]
    public void A_file_that_cannot_be_decoded_is_told_why(string text, string cause) => Cli.Decode(text, Leds).Refused(cause);

    [Theory]
    [InlineData("table")]
    [InlineData("export")]
    [InlineData("export in ASCII")]
    public void A_space_after_each_comma_or_a_code_fence_changes_no_word_of_the_output(string form)
    {
        string plain = Cli.Decode(Forms[form], Leds).Succeeded();
        Assert.Equal(plain, Cli.Decode(Forms[form].Replace(",", ", "), Leds).Succeeded());
        Assert.Equal(plain, Cli.Decode($"```csv\n{Forms[form]}```\n", Leds).Succeeded());
    }

    [Fact]
    public void A_line_may_have_65536_characters()
    {
        Cli.Decode($"{new string('#', 65_536)}\r\n{Sample.Sigrok}", Leds).Succeeded();
        Cli.Decode($"\r\n{new string('#', 65_537)}\r\n{Sample.Sigrok}", Leds).Refused("Line 2 is longer than 65,536 characters");
    }

    [Fact]
    public void Only_a_long_file_shows_progress()
    {
        Assert.Empty(Cli.Decode(Sample.Sigrok, Leds).Error);
        Outcome outcome = Cli.Decode(string.Concat(Enumerable.Repeat(new string('#', 999) + "\n", 5300)) + Sample.Sigrok, Leds);
        Assert.Contains("regs: read 50 % of 5 MB", outcome.Error);
        Assert.Equal(Accesses, AccessesIn(outcome));
    }

    [Fact]
    public void Sorting_through_a_file_gives_the_order_of_sorting_in_memory()
    {
        var random = new Random(1);
        int[] numbers = [.. Enumerable.Range(0, 3000).Select(_ => random.Next(500))];
        Assert.Equal(numbers.Order(), ExternalSort.Sorted(numbers, runLength: 700));
    }

    internal static string[] AccessesIn(Outcome outcome) =>
        [
            .. outcome
                .Objects()
                .Where(item => item["register"] is not null)
                .Select(item => $"{item["address"]} {item["operation"]} {item["register"]} {item["raw"]}"),
        ];

    private static string FromSpreadsheet(string csv) => csv.Replace("\"", "").Replace(',', ';').Replace('.', ',');

    private static string Ascii(int value) =>
        value switch
        {
            ',' => "COMMA",
            ' ' => "' '",
            '\n' => @"\n",
            > ' ' and <= '~' => $"{(char)value}",
            _ => $"'{value}'",
        };
}
