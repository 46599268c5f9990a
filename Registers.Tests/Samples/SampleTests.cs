namespace Registers.Tests.Samples;

public sealed class SampleTests
{
    [Theory]
    [InlineData("", "0x60 write [Brightness] PWM", "Faulty channels: 5")]
    [InlineData(
        "--chip TLC59108 --address 0x41",
        "0x41 write MODE1 = { AutoIncrement = None, OscillatorOff = False",
        "level %  100  88  75  63  50   0  25  13"
    )]
    [InlineData("--chip tlc59116f", "Blink = True", "No fault scan")]
    [InlineData("--help", "--bus", "untried on hardware")]
    public void The_demo_prints_plain_text_when_redirected(string arguments, string first, string second)
    {
        string output = Run("LedDemo", arguments).Succeeded();
        Assert.Contains(first, output);
        Assert.Contains(second, output);
        Assert.DoesNotContain('\u001b', output);
    }

    [Theory]
    [InlineData("--bus 9999", "I2C bus 9999 cannot be opened")]
    [InlineData("--address 0xC0", "use 0x60")]
    [InlineData("--address sixty", "--address is a number")]
    [InlineData("--chip pca9685", "--chip is one of tlc59116, tlc59116f, tlc59108")]
    [InlineData("--bus 9999 --ft232h", "either")]
    [InlineData("--loud", "--help")]
    public void The_demo_fails_with_one_helpful_line(string arguments, string advice)
    {
        Outcome outcome = Run("LedDemo", arguments);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(advice, Assert.Single(outcome.Error.Trim().Split('\n')));
    }

    [Fact]
    public void OwnChip_reads_a_negative_temperature_and_lights_its_variant()
    {
        string output = Run("OwnChip", "").Succeeded();
        Assert.Contains("It is -5.25 degrees", output);
        Assert.Contains("0x40 write LEDOUT0 = { Led0 = On", output);
    }

    [Fact]
    public void Chips_reads_over_SPI_and_runs_the_recipes()
    {
        string output = Run("Chips", "").Succeeded();
        Assert.Contains("the axes read 0, 0, 1 g", output);
        string[] results =
        [
            "3700.4 mV",
            "{ X = 0 ",
            "write SEC = { Halt = False, S = 45 }",
            "BANK = 0x02",
            "FIFO = 0x000000",
            "21.5 ",
            "\n1 g",
            "write CELL32 = 0x6C",
            "(25.08 ",
        ];
        Assert.All(results, result => Assert.Contains(result, output));
    }

    private static Outcome Run(string sample, string arguments) =>
        Shell.Dotnet(AppContext.BaseDirectory, [$"{sample}.dll", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
