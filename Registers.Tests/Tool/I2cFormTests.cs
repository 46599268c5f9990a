namespace Registers.Tests.Tool;

/// <summary>The less common exports of I2C, and what Linux really traces.</summary>
public sealed class I2cFormTests
{
    private const string Memory = """
        i2c: { autoIncrement: always }
        registers: { CELL: { address: 0, count: 256 } }
        """;

    private const string Sensor = """
        i2c: { byteOrder: big, addressUnit: register }
        registers: { T: { address: 0, size: 16, access: ro }, CFG: { address: 1 }, LIMIT: { address: 2, size: 16 } }
        """;

    private const string Header = "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f\n";

    [Theory]
    [InlineData(
        "Id,Time[ns],0:I²C: Address/Data\n1,10.00,Start\n2,20.00,Address write: 51\n3,30.00,ACK\n4,40.00,Data write: 07\n5,50.00,ACK\n6,60.00,Data write: 9C\n7,70.00,ACK\n8,80.00,Stop\n"
    )]
    [InlineData(
        "Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0x51] + ACK\n0.15,Serial,x\n0.2,I2C,0x07 + ACK\n0.3,I2C,0x9C + ACK\n"
    )]
    [InlineData(
        "Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to ['162' (0xA2)] + ACK\n0.2,I2C,'7' (0x07) + ACK\n0.3,I2C,'156' (0x9C) + ACK\n"
    )]
    [InlineData("0:I²C: Address/Data,Time[ns],Id\nAddress write: 51,20,1\nData write: 07,40,2\nData write: 9C,60,3\n")]
    public void DSView_and_the_search_of_Logic_1_are_decoded(string recording) =>
        Assert.Equal(["0x51 write CELL7 0x9C"], InlineChip.Decode(Memory, recording, "@0x51").Accesses());

    [Fact]
    public void A_quoted_dump_is_decoded() =>
        Assert.Equal(
            ["0x51 read CELL0 0x0A", "0x51 read CELL1 0x0B"],
            InlineChip.Decode(Memory, $">> $ i2cdump -y -r 0-1 1 0x51\n>> {Header}>> 00: 0a 0b\n", "@0x51").Accesses()
        );

    [Fact]
    public void A_table_with_no_row_that_can_be_read_fails_with_the_cause() =>
        InlineChip
            .Decode(Memory, $"{Header}0100: 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f\n", "@0x51")
            .Refused("two digits and a colon");

    [Theory]
    [InlineData("$ i2cdump -y 1 0x48 W\n")]
    [InlineData("I will probe file /dev/i2c-1, address 0x48, mode word\nOnly probing even register addresses.\n")]
    public void A_dump_of_even_words_shows_no_odd_register(string command) =>
        Assert.Equal(
            ["0x48 read T 0x1980", "0x48 read LIMIT 0x4B00"],
            InlineChip.Decode(Sensor, $"{command}{Header}00: 19 80 4b 00\n", "@0x48").Accesses()
        );

    [Fact]
    public void A_pointer_wraps_at_its_width() =>
        Assert.Equal(
            ["0x51 read CELL255 0x01", "0x51 read CELL0 0x02"],
            InlineChip.Decode(Memory, new Traffic("W51 FF R51 01 02").Ftrace, "@0x51").Accesses()
        );

    [Theory]
    [InlineData("W51 00 01; W51 !; W51 !; W51 !; W51", "3 times", 0)]
    [InlineData("W51 00 01; W51 !; W20 05; W51 !; W51 00 R51 01", "2 times", 0)]
    [InlineData("W51 00 01; W51 !; W51 01 02", "1 time", 0)]
    [InlineData("W51 00 R51 01; W51 !; W51 01 02", null, 1)]
    [InlineData("W51 00 01; W51 !; W51 !", null, 2)]
    [InlineData("W51 00; R51 !; W51 !; W51 !; W51 01 02", null, 3)]
    public void Polls_that_end_in_an_answer_are_one_line_and_no_problem(string script, string? polls, int problems)
    {
        var traffic = new Traffic(script);
        Assert.All(
            [traffic.Sigrok, traffic.Table],
            recording =>
            {
                Outcome outcome = InlineChip.Decode(Memory, recording, "@0x51 --json");
                Assert.Equal(problems, outcome.Texts("problem").Length);
                Assert.Equal(
                    polls is null ? [] : [$"no answer {polls}, and then it answers"],
                    outcome.Objects().Where(item => (string?)item["operation"] == "poll").Select(item => $"{item["remark"]}")
                );
            }
        );
    }

    [Theory]
    [InlineData("W51 00 01; W51 08 02 !; W51 08 02 !; W51 08 02", 0)]
    [InlineData("W51 00 01; W51 08 02 !; W51 08 02 !; W51 09 03", 2)]
    public void A_write_that_Linux_repeats_until_it_is_taken_is_no_problem(string script, int problems) =>
        Assert.Equal(problems, InlineChip.Decode(Memory, new Traffic(script).Ftrace, "@0x51 --json").Texts("problem").Length);

    [Theory]
    [InlineData("i2c_reply: i2c-1 #0 a=050 f=0001 l=65 [00-01]")]
    [InlineData("i2c_read: i2c-1 #0 a=050 f=0001 l=8192")]
    [InlineData("i2c_write: i2c-1 #0 a=050 f=0000 l=65 [00-01]")]
    public void Another_chips_long_transfer_leaves_this_ones_page_known(string traced)
    {
        string recording =
            new Traffic("W10 7F 20").Ftrace
            + $"a-1 [000] 200.01: {traced}\na-1 [000] 200.02: i2c_result: i2c-1 n=1 ret=1\n"
            + new Traffic("W10 06 01").Ftrace;
        Outcome outcome = Cli.Decode(recording, "--chip <banks>@0x10 --json");
        Assert.Equal(["BANK_SEL", "TRIM"], outcome.Texts("register"));
        Assert.Empty(outcome.Texts("assumed"));
    }

    [Theory]
    [InlineData("a-7", "i2c-3 0x48 write CFG 0x60")]
    [InlineData("b-8", "i2c-0 0x48 write CFG 0x60", "i2c-3 0x48 write CFG 0x60")]
    public void A_transfer_that_a_channel_hands_to_its_parent_counts_once(string parentsThread, params string[] expected)
    {
        string recording = $"""
            a-7 [000] 1.0: i2c_write: i2c-5 #0 a=020 f=0000 l=1 [00]
            a-7 [000] 1.1: i2c_result: i2c-5 n=1 ret=1
            a-7 [000] 1.2: i2c_write: i2c-3 #0 a=048 f=0000 l=2 [01-60]
            {parentsThread} [001] 1.3: i2c_write: i2c-0 #0 a=048 f=0000 l=2 [01-60]
            {parentsThread} [001] 1.4: i2c_result: i2c-0 n=1 ret=1
            a-7 [000] 1.5: i2c_result: i2c-3 n=1 ret=1
            """;
        Assert.Equal(expected, InlineChip.Decode(Sensor, recording, "@0x48").Accesses()[1..]);
        Assert.Equal(["0x48 write CFG 0x60"], InlineChip.Decode(Sensor, recording, "@0x48 --bus 0").Accesses());
    }
}
