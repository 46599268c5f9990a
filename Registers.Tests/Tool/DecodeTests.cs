using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Registers.Tests.Tool;

public sealed class DecodeTests
{
    private const string Leds = "--chip tlc59116@0x60";

    [Fact]
    public void A_register_in_JSON_has_its_schema_keys_and_decoded_fields()
    {
        Outcome outcome = Cli.Decode(new Traffic("W68 04 R68 22; W68 0E 1C; W68 0E 04; W68 11 R68 E6 C0").Sigrok, "--chip <ds3231> --json");
        Assert.StartsWith("""{"address":104,"operation":"read","register":"DAY","raw":34,"fields":{"D":22},""", outcome.Succeeded());
        JsonObject control = outcome.Objects()[2],
            temperature = outcome.Objects()[^1];
        Assert.Equal(
            ("1Hz", 0x1C, """["RS"]"""),
            ((string?)control["fields"]!["RS"], (int)control["was"]!, control["changed"]!.ToJsonString())
        );
        Assert.Equal(
            ("Temperature", -25.25, "°C"),
            ((string?)temperature["derived"], (double)temperature["value"]!, (string?)temperature["unit"])
        );
    }

    [Fact]
    public void The_README_shows_what_the_sample_recording_gives()
    {
        Outcome outcome = Cli.Run($"decode {Leds}", more: Path.Combine(Repository.Root, "samples", "Recordings", "tlc59116.txt"));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(outcome.Output.ReplaceLineEndings("\n"), Repository.Read("README.md"));
    }

    [Theory]
    [InlineData("W60 62 01 02", Leds, "auto-increment 011 is reserved")]
    [InlineData("W60 9B D0 11", Leds, "this burst runs past ALLCALLADR (0x1B) and wraps to MODE1 (0x00)")]
    [InlineData("W60 9C FF", Leds, "auto-increment All is undefined from 0x1C")]
    [InlineData("W60 00 91", Leds, "this changes read-only or reserved bit 7 of MODE1 (0x00)")]
    [InlineData("W60 1D 00", Leds, "EFLAG1 (0x1D) is read-only")]
    [InlineData("W60 1F R60 FF", Leds, "there is no register at 0x1F")]
    [InlineData("W60 02 01 !", Leds, "byte 2 of this write is not acknowledged")]
    [InlineData("W6B A5 5A; W60 80 01 00", Leds, "it was accessed within 500 us of changing OSC")]
    [InlineData("W68 00 R68 11", $"{Leds} --chip tlc59116@0x61", "2 chips answer this read at once")]
    [InlineData(
        "W6B A5 5A; W68 00 R68 30",
        $"{Leds} --chip <ds3231>",
        "the TLC59116 at 0x60 answers this address too, as its group AllCall"
    )]
    [InlineData("W40 00 21; W40 FE 79", "--chip <pca9685>@0x40", "PRE_SCALE (0xFE) takes a write only while MODE1.SLEEP is 1")]
    [InlineData("W76 F4 27 F5 A0", "--chip <bme280>@0x76", "a write at 0xF4 takes 1 byte and not 3, because the pointer does not move on")]
    [InlineData("W76 D0 R76 58", "--chip <bme280>@0x76", "this is no BME280: ID reads 0x58, and not 0x60")]
    [InlineData("W76 E0 R76 00", "--chip <bme280>@0x76", "RESET (0xE0) is write-only")]
    [InlineData("W2A 73 01 02", "--chip <meter>", "this burst runs into FIFO (0x74), which is a port")]
    [InlineData("W29 80 01", "--chip <tcs3472>", "its pointer is 101aaaaa, and not 0x80")]
    [InlineData("W10 05 R10 2A", "--chip <slow>@0x10", "it needs a STOP between the pointer and the read")]
    [InlineData("W44 F3 2D R44 BE EF 93", "--chip <sht31>@0x44", "the checksum of 0xBEEF is 0x92, and it came with 0x93")]
    [InlineData("W44 12 34", "--chip <sht31>@0x44", "0x1234 is no command")]
    [InlineData("W61 01 BE EF", "--chip <sniffer>@0x61", "the checksum of 0xBE is 0x0C, and it came with 0xEF")]
    public void What_the_schema_forbids_is_a_problem(string script, string chips, string problem)
    {
        Outcome outcome = Cli.Decode(new Traffic(script).Sigrok, $"{chips} --json");
        Assert.Equal([problem], outcome.Texts("problem"));
        Assert.Equal(1, outcome.ExitCode);
    }

    [Theory]
    [InlineData("W60 B1 01 02", Leds, "PWM15 PWM0")]
    [InlineData("W60 D3 01 02 03", Leds, "GRPFREQ GRPPWM GRPFREQ")]
    [InlineData("W60 82; R60 01 02; R60 03", Leds, "PWM0 PWM1 PWM2")]
    [InlineData("W40 00 31 04; W40 00 11; W40 02 E2 E4", "--chip <pca9685>@0x40", "MODE1 MODE2 MODE1 SUBADR1 SUBADR1")]
    [InlineData(
        "W10 7F 20; W10 06 01; W10 7F 10; W10 06 R10 02; W00 06; W10 06 03",
        "--chip <banks>@0x10",
        "BANK_SEL TRIM BANK_SEL LIMIT PWR"
    )]
    [InlineData("W74 00 01", "--chip <is31fl3731>@0x74 --page 11", "CONFIGURATION")]
    [InlineData("W48 02; R48 4B 00; R48 4B 00", "--chip <fm75>@0x48", "THYST THYST")]
    [InlineData("R20 FF 00; W20 01 02 03 04", "--chip <pcf8575>@0x20", "PINS OUTPUTS OUTPUTS")]
    [InlineData("W50 05 E1 R50 01 02", "--chip <at24c32>@0x50", "BYTE1505 BYTE1506")]
    [InlineData("W53 31 R53 00 01 02; W53 2D R53 08 00 00", "--chip <adxl345>@0x53", "DATA_FORMAT DATA0 POWER_CTL INT_ENABLE INT_MAP")]
    [InlineData("W2A 06 R2A 12 FF 00", "--chip <meter>", "HOUR E4")]
    [InlineData("W61 01 BE EF 92 BE EF 92", "--chip <sniffer>@0x61", "WORD0 WORD1")]
    public void The_pointer_is_followed_as_the_chip_moves_it(string script, string chips, string registers)
    {
        Outcome outcome = Cli.Decode(new Traffic(script).Sigrok, $"{chips} --json");
        outcome.Succeeded();
        Assert.Equal(registers.Split(' '), outcome.Texts("register"));
        Assert.Empty(outcome.Texts("assumed"));
    }

    [Theory]
    [InlineData("R4F 1E 00", "--chip <fm75>@0x4F", "the pointer has not been set", "read TEMP 0x1E00 30 °C (assumed)")]
    [InlineData("R44 BE EF 92 BE EF 92", "--chip <sht31>@0x44", "no command comes before", "T=85.523003 °C")]
    [InlineData("W10 06 01", "--chip <banks>@0x10", "taken to be 0, as after a reset", "write PWR 0x01 (assumed)")]
    [InlineData("W40 06 01 00", "--chip <pca9685>@0x40", "the recording has not shown MODE1", "LED_ON0 0x0001")]
    [InlineData("W68 02 05", Leds, "this address is taken as AllCall", "write PWM0 0x05 (group AllCall)")]
    [InlineData("R68 30 35; W68 00", "--chip <ds3231>", "does not show where the pointer is", "read 30 35 (the pointer is not known)")]
    [InlineData("W44 24 00; R44 !", "--chip <sht31>@0x44", "at work on a command", "read (no answer)")]
    public void What_is_guessed_or_unknown_is_said_and_is_no_problem(string script, string chips, string note, string line)
    {
        Outcome outcome = Cli.Decode(new Traffic(script).Sigrok, chips);
        outcome.Succeeded();
        Assert.Contains(outcome.Lines(), text => text.Contains("note: ") && text.Contains(note));
        Assert.Contains(outcome.Lines(), text => text.Contains(line));
    }

    [Theory]
    [InlineData("R68 30 35", "--chip <ds3231>", "does not show where the pointer is", "read 30 35 (the pointer is not known)")]
    [InlineData("W74 00 01", "--chip <is31fl3731>@0x74", "has not shown which page", "write 01 (at 0x00 of a page that is not known)")]
    [InlineData("R44 BE EF 92 BE EF 92 BE EF 92", "--chip <sht31>@0x44", "that the schemas know", "read BE EF 92 BE EF 92 BE EF 92")]
    [InlineData("W50 00 01", Leds, "the recording has 0x50", "write 00 01 (another chip)")]
    public void A_recording_in_which_nothing_gets_a_name_is_printed_and_fails(string script, string chips, string cause, string line)
    {
        Outcome outcome = Cli.Decode(new Traffic(script).Sigrok, chips);
        outcome.Refused(cause);
        Assert.Contains(outcome.Lines(), text => text.Contains(line));
    }

    [Fact]
    public void A_group_is_followed_from_its_address_and_its_enable_bit_to_a_reset()
    {
        Outcome outcome = Cli.Decode(
            new Traffic("W60 18 E0; W60 00 18; W70 02 07; W68 02 09; W60 02 08; W6B A5 5A; W70 02 01; W60 02 03").Sigrok,
            Leds
        );
        Assert.Equal(
            [
                "3 0x70 write PWM0 0x07 (group Sub1)",
                "4 0x68 write 02 09 (another chip)",
                "5 0x60 write PWM0 0x08 (was 0x07)",
                "6 0x6B reset",
                "7 0x70 write 02 01 (another chip)",
                "8 0x60 write PWM0 0x03 (was 0x00)",
                "8 transfers, 0 problems",
            ],
            outcome.Lines()[2..]
        );
    }

    [Fact]
    public void Bytes_and_parts_that_come_one_by_one_are_joined_only_in_their_order()
    {
        Outcome outcome = Cli.Decode(
            new Traffic("W53 33 R53 01; W53 32 R53 D1; W53 33 R53 FF; W68 12 R68 40; W68 11 R68 19; W68 12 R68 80").Sigrok,
            "--chip <adxl345>@0x53 --chip <ds3231> --json"
        );
        Assert.Equal(["-47", "25.5"], outcome.Texts("value"));
    }

    [Fact]
    public void A_write_that_failed_is_not_shown_as_done_and_leaves_its_register_unknown()
    {
        Outcome outcome = Cli.Decode(new Traffic("W60 02 01; W60 03 01; W60 02 05 !; W60 82 R60 05 02").Ftrace, $"{Leds} --json");
        Assert.Equal(["96 write PWM0 1", "96 write PWM1 1", "96 read PWM0 5", "96 read PWM1 2"], FormTests.AccessesIn(outcome));
        Assert.Equal(["1"], outcome.Texts("was"));
        Assert.StartsWith("the transfer failed with error 6", Assert.Single(outcome.Texts("problem")));
    }

    [Theory]
    [InlineData("7E A2", "48")]
    [InlineData("7E A2 00")]
    public void Only_a_reset_command_of_the_right_length_tells_what_the_registers_hold(string command, params string[] was) =>
        Assert.Equal(was, Cli.Decode(new Traffic($"W2A {command}; W2A 05 R2A 59").Sigrok, "--chip <meter> --json").Texts("was"));

    [Fact]
    public void The_given_page_ends_with_a_write_of_the_selector_that_failed() =>
        Assert.Equal(
            ["CONFIGURATION"],
            Cli.Decode(new Traffic("W74 00 01; W74 FD 00 !; W74 00 01").Ftrace, "--chip <is31fl3731>@0x74 --page 11 --json")
                .Texts("register")
        );

    [Fact]
    public void A_part_that_was_read_does_not_make_up_an_earlier_value() =>
        Assert.EndsWith(
            "26 °C (was 25.5 °C)",
            Cli.Decode(new Traffic("W4F 00 R4F 19 80; R4F 1A; R4F 1A 00").Sigrok, "--chip <fm75>@0x4F").Lines()[^2]
        );

    [Fact]
    public void A_wait_is_checked_where_the_recording_has_times()
    {
        var traffic = new Traffic("W44 24 00; R44 BE EF 92");
        Assert.Equal(
            ["it was accessed within 16000 us of Measure"],
            Cli.Decode(traffic.Table, "--chip <sht31>@0x44 --json").Texts("problem")
        );
        Cli.Decode(traffic.Ftrace, "--chip <sht31>@0x44").Succeeded();
        Cli.Decode(traffic.Sigrok, "--chip <sht31>@0x44").Succeeded();
    }

    [Fact]
    public void Commands_on_SPI_have_their_arguments_and_replies()
    {
        const string Frames = "spi-1: 00 00 00 00 00\nspi-1: E0 00 BE EF 92\nspi-1: 00 BE EF 92\nspi-1: 42 00 00 00\n";
        Assert.Equal(
            ["1 write SetPressure E0 00 BE EF P=48879", "2 read WORD1 0xBEEF", "2 transfers, 0 problems"],
            Cli.Decode(Frames, "--chip <sniffer>").Lines()
        );
    }

    [Fact]
    public void Random_traffic_breaks_a_rule_in_the_same_transfers_as_on_the_simulator()
    {
        var random = new Random(12);
        var bus = new SimulatedBus();
        bus.Add<Tlc59108>(0x40);
        using var device = bus.CreateDevice(0x40);
        var script = new List<string> { "W4B A5 5A" };
        for (int i = 0; i < 600; i++)
        {
            // The oscillator stays off, because its wait depends on the clock.
            int mode = random.Next(8),
                address = random.Next(0x16);
            byte[] bytes =
            [
                (byte)((mode << 5) | address),
                .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (byte)(random.Next(256) | 0x10)),
            ];
            device.Write(bytes);
            script.Add($"W40 {Convert.ToHexString(bytes)}");
        }

        int[] expected = [.. bus.Violations.Select(text => int.Parse(Regex.Match(text, @"\d+").Value, null) + 1).Distinct()];
        JsonObject[] found = Cli.Decode(new Traffic(string.Join(';', script)).Sigrok, "--chip tlc59108@0x40 --json").Objects();
        Assert.InRange(expected.Length, 200, 500);
        Assert.Equal(expected, found.Where(item => item["problem"] is not null).Select(item => (int)item["transfer"]!).Distinct());
    }

    [Fact]
    public void No_traffic_makes_the_decoder_fail_on_any_chip()
    {
        var random = new Random(3);
        byte[] Bytes(int least) =>
            [.. Enumerable.Range(0, random.Next(least, 7)).Select(_ => (byte)(random.Next(3) > 0 ? random.Next(12) : random.Next(256)))];

        foreach (
            string chip in "meter sniffer ledger banks vault mute gadget clock pca9685 sht31 bh1750 pcf8575 tcs3472 bme280 max31856 fm75".Split(
                ' '
            )
        )
        {
            string address = chip switch
            {
                "meter" => "2A",
                "sniffer" => "61",
                "sht31" => "44",
                "bh1750" or "pcf8575" => "23",
                "tcs3472" => "29",
                "bme280" => "76",
                "gadget" => "20",
                _ => "48",
            };
            string i2c = new Traffic(
                string.Join(
                    ';',
                    Enumerable
                        .Range(0, 300)
                        .Select(_ => $"{"WWR"[random.Next(3)]}{address} {Convert.ToHexString(Bytes(0))}{(random.Next(20) == 0 ? "!" : "")}")
                )
            ).Table;
            string spi = string.Concat(
                Enumerable
                    .Range(0, 300)
                    .Select(_ => $"spi-1: {BitConverter.ToString(Bytes(1)).Replace('-', ' ')}\n")
                    .Select(line => line + line)
            );
            Outcome[] outcomes = [Cli.Decode(i2c, $"--chip <{chip}>@0x{address} --json"), Cli.Decode(spi, $"--chip <{chip}>")];
            Assert.Contains(outcomes, outcome => outcome.Output.Length > 1000);
        }
    }
}
