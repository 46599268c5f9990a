namespace Registers.Tests.Tool;

public sealed class DumpTableTests
{
    private const string Header = "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n";

    [Fact]
    public void A_dump_marks_what_differs_from_reset_and_says_what_it_lacks()
    {
        Outcome outcome = Cli.Decode(
            $"$ i2cdump -y -r 0x11-0x1c 1 0x61\nNo size specified (using byte-data access)\n{Header}10:    40 ff 00 XX 00 00 00 d2 d4 d8 d0 e0              ab cd\n",
            "--chip tlc59108@0x40 --chip tlc59116@0x61"
        );
        Assert.Contains("0x61 TLC59116 read PWM15 0x40 (reset 0x00)", outcome.Lines());
        Assert.Contains("0x61 TLC59116 read IREF 0xE0 CM=1 HC=1 CC=32 (reset 63)", outcome.Lines());
        Assert.Contains("0x61 TLC59116 problem: the read of LEDOUT0 (0x14) failed", outcome.Lines());
        Assert.Contains("0x61 TLC59116 note: the dump does not have 19 registers from MODE1 to EFLAG2", outcome.Lines());
        Assert.Equal(2, outcome.Lines().Count(line => line.Contains("(reset")));
    }

    [Theory]
    [InlineData("i2cdump -y -r 0-0x1e 1 96 | tee 0x41.txt", "00: 11", "", "0x60 read MODE1 0x11 AI")]
    [InlineData("i2cdump -y -r0-0x1e 1 65", "00: 11", "", "another chip")]
    [InlineData("I will probe file /dev/i2c-1, address 0x41, mode byte", "00: 11", "", "another chip")]
    [InlineData("i2cdump -y 1 0x60 i", "00: 11 11", "", "ALLCALL=1 (assumed)")]
    [InlineData("i2cdump -y 2 0x60", "00: 01\ni2cdump -y 1 0x60\n00: 11", "--bus 1", "OSC=1")]
    [InlineData("", "80: 91 00 07", "", "PWM0 0x07")]
    [InlineData("", "00: 11 00 00 55 0", "", "PWM1 0x55")]
    public void A_dump_is_read_as_it_was_made(string command, string rows, string options, string expected)
    {
        string[] lines = Cli.Decode($"{command}\n{Header}{rows}", $"--chip tlc59116@0x60 {options}").Lines();
        Assert.Contains(lines, line => line.Contains(expected));
        Assert.DoesNotContain(lines, line => line.Contains("OSC=0"));
    }

    [Fact]
    public void A_table_of_i2cdetect_is_no_dump() =>
        Cli.Decode($"{Header}00:          -- -- --\n60: 60 -- --\n", "--chip tlc59116@0x60").Refused("i2cdetect");

    [Fact]
    public void A_word_is_printed_with_its_second_byte_first() =>
        Assert.Equal(
            [
                "0x48 read TEMP 0x1E80 30.5 °C",
                "0x48 read CONFIG 0x60 R=3 (reset 0) F=0 POL=0 INT=0 SD=0",
                "0x48 read THYST 0x4B00 75 °C",
                "0x48 read TOS 0x5000 80 °C",
            ],
            Cli.Decode("     0,8  1,9  2,a  3,b  4,c  5,d  6,e  7,f\n00: 801e ff60 004b 0050 XXXX XXXX XXXX XXXX \n", "--chip <fm75>@0x48")
                .Lines()
        );

    [Fact]
    public void A_byte_is_not_taken_for_a_whole_word()
    {
        Outcome outcome = Cli.Decode($"{Header}00: 1e 60 4b 50\n", "--chip <fm75>@0x48 --json");
        Assert.Equal(["CONFIG"], outcome.Texts("register"));
        Assert.Contains("mode w", Assert.Single(outcome.Texts("note")));
    }

    [Fact]
    public void Cells_go_by_the_pointer_byte_and_not_by_the_address() =>
        Assert.Equal(
            ["41 read ENABLE 3", "41 read CDATA 4660"],
            FormTests.AccessesIn(Cli.Decode($"{Header}00: 77\na0: 03\nb0:             34 12\n", "--chip <tcs3472> --json"))
        );

    [Fact]
    public void The_page_is_that_which_the_dump_shows() =>
        Assert.Equal(
            ["TRIM", "BANK_SEL"],
            Cli.Decode($"{Header}00: {new string(' ', 18)}05\n70: {new string(' ', 45)}20\n", "--chip <banks>@0x10 --json")
                .Texts("register")
        );

    [Fact]
    public void Cells_that_have_lost_their_places_are_not_guessed_at()
    {
        Outcome outcome = Cli.Decode($"{Header}00: 40 00 .............\n", "--chip tlc59116@0x60 --json");
        Assert.Empty(outcome.Texts("register"));
        Assert.Contains(outcome.Texts("note"), note => note.StartsWith("line 2 cannot be read", StringComparison.Ordinal));
    }

    [Fact]
    public void A_dump_of_an_absent_or_another_chip_is_not_decoded()
    {
        string rows = $"{Header}00: {string.Concat(Enumerable.Repeat("XX ", 16))}\n";
        Assert.Contains("nothing answers", Assert.Single(Cli.Decode(rows, "--chip tlc59116@0x60 --json").Texts("problem")));
        Assert.Contains(
            "another chip",
            Assert.Single(Cli.Decode($"i2cdump -y 1 0x50\n{rows}", "--chip tlc59116@0x60 --json").Texts("note"))
        );
        Cli.Decode(rows, "--chip tlc59116@0x60 --chip <ds3231>").Refused("which chip");
        Cli.Decode(rows, "--chip <at24c32>@0x50").Refused("pointer of one byte");
    }
}
