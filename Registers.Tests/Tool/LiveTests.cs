using System.Device.Spi;

namespace Registers.Tests.Tool;

public sealed class LiveTests : IDisposable
{
    private const string Leds = "--chip tlc59116@0x60";

    private readonly SimulatedBus _bus = new();

    public void Dispose() => _bus.Dispose();

    [Theory]
    [InlineData("MODE1.OSC=0 LEDOUT1.LDR2=Pwm PWM6=0x40")]
    [InlineData("mode1.oscillatoroff=false ledout[1].led2=PWM Pwm[6]=64")]
    public void Set_takes_keys_or_names_in_any_case_and_keeps_the_other_bits(string assignments)
    {
        SimulatedChip chip = _bus.Add<Tlc59116>(0x60);
        chip[Tlc59116.Register.LedOut1] = 0x41;
        Cli.On(_bus, $"set {Leds} {assignments}").Succeeded();
        Assert.Equal(["0001", "1561", "0840"], Writes());
        Assert.Empty(_bus.Violations);
    }

    [Theory]
    [InlineData("tlc59116", "MODE1.OSC=0 PWM0=1 IREF=0x40", "1C40 0001 0201")]
    [InlineData("tlc59116", "BlinkPeriod=0.5s MODE2.OCH=1 MODE2.DMBLNK=1", "130B 0128")]
    [InlineData("meter", "SHUNT=-5 LIMIT.V=1.2V SEC.S=59 MIN=0x45", "01FFFE 03D1 0459 0545")]
    [InlineData("meter", "H4=-2", "08FF0E")]
    [InlineData("meter", "KEY0=7", "3000 3107 3001")]
    [InlineData("weather", "CTRL_HUM=1", "F201 F400")]
    [InlineData("banks", "TRIM=5", "7F20 0605 7F00")]
    [InlineData("banks", "BANK_SEL.BANK=1 TRIM=5", "7F20 7F10 7F20 0605 7F10")]
    [InlineData("pca9685", "LED_ON0.COUNT=0x123", "0031 062301 0011")]
    [InlineData("mute", "CTRL.GAIN=2 CTRL.JOIN=0", "0002")]
    public void Set_follows_the_schemas_rules_and_puts_back_what_it_borrows(string chip, string assignments, string writes)
    {
        Cli.On(_bus, $"set {Add(chip)} {assignments}").Succeeded();
        Assert.Equal(writes.Split(' '), Writes());
        Assert.Empty(_bus.Violations);
    }

    [Theory]
    [InlineData("tlc59116", "MDOE1=1", "did you mean 'MODE1'?")]
    [InlineData("tlc59116", "MODE1.OSK=1", "did you mean 'OSC'?")]
    [InlineData("tlc59116", "OSC=1", "did you mean 'MODE1.OSC'?")]
    [InlineData("tlc59116", "PWM16=1", "there are PWM0 to PWM15")]
    [InlineData("tlc59116", "PWM=1", "is an array")]
    [InlineData("tlc59116", "PWM1=256", "0 to 255")]
    [InlineData("tlc59116", "PWM1=0x100", "has 8 bits")]
    [InlineData("tlc59116", "PWM1=00010001", "write 0b00010001")]
    [InlineData("tlc59116", "PWM1", "NAME=VALUE")]
    [InlineData("tlc59116", "MODE1=0x81", "write 0x01")]
    [InlineData("tlc59116", "MODE1.AI=0", "read-only")]
    [InlineData("tlc59116", "EFLAG1=0", "read-only")]
    [InlineData("tlc59116", "LEDOUT0.LDR0=Pmw", "did you mean 'Pwm'?")]
    [InlineData("tlc59116", "MODE2.EFCLR=1 MODE2.EFCLR=0", "run set twice")]
    [InlineData("tlc59116", "BlinkPeriod=0,5", "not a comma")]
    [InlineData("tlc59116", "BlinkPeriod=500ms", "a number in s")]
    [InlineData("tlc59116", "BlinkPeriod=NaN", "does not fit")]
    [InlineData("meter", "SEC=59", "SEC.S=59")]
    [InlineData("meter", "MIN=0x4A", "digit over 9")]
    [InlineData("tlc59116", "BlinkPeriod=2h", "a number in s")]
    [InlineData("ds3231", "CONTROL.RS=1", "the bits 1 are 1024Hz")]
    [InlineData("meter", "FIFO=1", "moved as bytes")]
    [InlineData("meter", "Time=1", "is a block")]
    [InlineData("mute", "CTRL.GAIN=2", "would lose JOIN")]
    [InlineData("clock", "CTRL.EN=1", "would lose GAIN")]
    [InlineData("vault", "KEY.CODE=3", "write 0x3")]
    public void One_bad_assignment_sends_nothing(string chip, string assignment, string cause)
    {
        Cli.On(_bus, $"set {Add(chip)} {(chip == "tlc59116" ? "PWM0=1" : "")} {assignment}").Refused(cause);
        Assert.Empty(_bus.Transfers);
    }

    [Theory]
    [InlineData("0x1A", "0x1A")]
    [InlineData("0x0A", "0x0A")]
    [InlineData("1A", "0x14")]
    public void The_last_digit_of_hex_is_not_taken_for_a_unit(string value, string written)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Add("a.regs.yaml", "format: 1\nchip: A\nregisters: { LIMIT: { address: 2, scale: 0.05, unit: A } }");
        Assert.StartsWith($"0x10 write LIMIT {written} ", Cli.Run($"set LIMIT={value} --simulate --chip", more: $"{path}@0x10").Lines()[0]);
    }

    [Fact]
    public void A_value_that_may_be_half_written_is_said_to_be()
    {
        string chip = Add("meter");
        _bus.FailTransfer(afterBytes: 2, skipTransfers: 5);
        Cli.On(_bus, $"set {chip} H4=-2").Refused("may now hold a part of the new H4");
    }

    [Fact]
    public void Set_leaves_a_pending_flag_and_another_kind_of_chip_alone()
    {
        SimulatedChip chip = _bus.Add<Meter>(0x2A);
        chip.SetValue("E5.FLAG", 1);
        Cli.On(_bus, "set --chip <meter> E5.LOW=3").Succeeded();
        Assert.Equal([0x13], chip.GetBytes("E5"));

        chip.SetValue("ID.PART", 7);
        Cli.On(_bus, "set --chip <meter> E4=1").Refused("This is no METER");
        Assert.Equal(["0903"], Writes());
    }

    [Fact]
    public void A_failure_says_what_was_written_before_it_and_a_failed_read_writes_nothing()
    {
        _bus.Add<Tlc59116>(0x60);
        _bus.FailTransfer(skipTransfers: 1);
        Cli.On(_bus, $"set {Leds} PWM0=1 PWM1=2").Refused("Read of PWM1");
        Assert.Empty(Writes());

        _bus.FailTransfer(skipTransfers: 6);
        Outcome outcome = Cli.On(_bus, $"set {Leds} PWM0=1 PWM1=2");
        outcome.Refused("Write of PWM1");
        Assert.Equal(["0x60 write PWM0 0x01 (was 0x00)"], outcome.Lines());
    }

    [Fact]
    public void A_write_that_does_not_hold_is_a_problem()
    {
        SimulatedChip chip = _bus.Add<Tlc59116>(0x60);
        chip.Written += (register, _) => chip[register] = 0xE0;
        Outcome outcome = Cli.On(_bus, $"set {Leds} IREF=0x40 --json");
        Assert.Equal(["IREF (0x1C) reads back as 0xE0, with bits 7, 5 not as written"], outcome.Texts("problem"));
        Assert.Equal(1, outcome.ExitCode);
    }

    [Fact]
    public void Get_reads_fields_arrays_values_blocks_and_replies()
    {
        SimulatedChip chip = _bus.Add<Meter>(0x2A);
        chip.SetBytes("EVENTS", [5]);
        chip.SetBytes("E6", [1]);
        Assert.Equal(
            ["0x2A read LIMIT 0x81 V=0.7 V", "0x2A read EVENTS 0x05", "0x2A read H5 = 4 V"],
            Cli.On(_bus, "get --chip <meter> limit.v events h5").Lines().Where(line => !line.Contains(" E5 ") && !line.Contains(" E6 "))
        );
        Assert.Equal(
            ["GAIN0", "GAIN1", "GAIN2", "SEC", "MIN", "HOUR", "SETUP"],
            Cli.On(_bus, "get --chip <meter> Gain Time Setup --json").Texts("register")
        );

        _bus.Add<SampleChips.Sht31>(0x44).SetBytes("Measure", [0x66, 0x66, 0xFF, 0xFF]);
        Assert.Equal(["0x44 read Measure 66 66 FF FF T=25 °C RH=100 %RH"], Cli.On(_bus, "get --chip <sht31>@0x44 measure").Lines());
        Cli.On(_bus, "get --chip <sht31>@0x44 reset").Refused("has a reply");
        Cli.On(_bus, "get --chip <clock>@0x10 DAC").Refused("write-only");
    }

    [Fact]
    public void Dump_reads_nothing_that_reading_changes()
    {
        SimulatedChip chip = _bus.Add<Meter>(0x2A);
        var read = new List<string>();
        chip.Reading += register => read.Add(register.Symbol);
        Outcome outcome = Cli.On(_bus, "dump --chip <meter> --json");
        Assert.Equal(["EVENTS", "FIFO"], chip.Map.Registers.Select(register => register.Symbol).Except(read));
        Assert.Equal(read, outcome.Texts("register"));
        Assert.Equal(["not read, because reading changes them: EVENTS, FIFO"], outcome.Texts("note"));
        Assert.Empty(Writes());
    }

    [Fact]
    public void Dump_visits_every_page_and_shows_and_leaves_the_selected_one()
    {
        SimulatedChip chip = _bus.Add<Banks>(0x10);
        chip.SetValue("BANK_SEL.BANK", 1);
        chip.SetValue("TRIM", 9);
        string[] lines = Cli.On(_bus, "dump --chip <banks>@0x10").Lines();
        Assert.Equal(
            ["0x10 read BANK_SEL 0x10 BANK=1 (reset 0) JOIN=0", "0x10 read TRIM 0x09 (reset 0x00)"],
            lines.Where(line => line.Contains("reset"))
        );
        Assert.Equal(1, chip.GetValue("BANK_SEL.BANK"));
    }

    [Fact]
    public void A_watch_prints_only_what_changes()
    {
        SimulatedChip chip = _bus.Add<Tlc59116>(0x60);
        using var stop = new CancellationTokenSource();
        int rounds = 0;
        chip.Reading += register =>
        {
            rounds += register.Symbol == "MODE1" ? 1 : 0;
            chip[Tlc59116.Register.Pwm3] = rounds >= 3 ? 7UL : 0;
            if (rounds == 5)
            {
                stop.Cancel();
            }
        };
        Outcome outcome = Cli.Run(
            $"dump {Leds} --bus 1 --watch --interval 1ms",
            setUp: host => host with { OpenI2c = _ => _bus, Interruption = stop.Token }
        );
        outcome.Succeeded();
        Assert.EndsWith("0x60 read PWM3 0x07 (was 0x00)", Assert.Single(outcome.Lines().Skip(31 + 2)));
    }

    [Fact]
    public void A_chip_on_SPI_gets_its_mode_and_its_line()
    {
        var bus = new SimulatedSpiBus();
        SimulatedChip chip = bus.Add(SampleChips.Adxl345.RegisterMap, chipSelectLine: 1);
        Outcome Run(string command) => Cli.Run($"{command} --spi --chip <adxl345>", setUp: host => host with { OpenSpi = Open });
        SpiDevice Open(SpiConnectionSettings settings) =>
            settings.BusId == 2 ? bus.CreateDevice(settings) : throw new IOException("Another bus.");

        Run("set --bus 2.1 OFS1=-2").Succeeded();
        Assert.Equal([0xFE], chip.GetBytes("OFS1"));
        Assert.Empty(bus.Violations);
        Assert.Contains("when no chip is there", Run("dump --bus 2").Output);
    }

    [Theory]
    [InlineData($"get {Leds} MODE1", "0x60 read MODE1 0x11 AI=None OSC=1 SUB1=0 SUB2=0 SUB3=0 ALLCALL=1")]
    [InlineData("get --chip <max31856> MASK", "read MASK 0xFF")]
    [InlineData("scan --chip tlc59108@0x41", "0x41 could be TLC59108")]
    public void A_simulated_chip_stands_in_for_a_bus(string command, string line) =>
        Assert.Equal(line, Cli.Run($"{command} --simulate").Lines()[0]);

    [Fact]
    public void A_scan_only_reads_and_never_from_several_chips_at_once()
    {
        _bus.Add<Tlc59116>(0x60);
        _bus.Add<Tlc59116>(0x62);
        _bus.Add<Banks>(0x10);
        _bus.Add<SampleChips.Fm75>(0x4F);
        Assert.Equal(
            [
                "0x10 no known chip",
                "0x4F could be FM75, TLC59108",
                "0x60 could be TLC59116, TLC59116F",
                "0x62 could be TLC59116, TLC59116F",
                "0x68 could be group TLC59116.AllCall, group TLC59116F.AllCall (not asked, because several chips may answer at once)",
            ],
            Cli.On(_bus, "scan --chip <fm75>").Lines()
        );
        Assert.All(_bus.Transfers, transfer => Assert.True(transfer.Written.IsEmpty && transfer.Address != 0x68));

        _bus.IsStuck = true;
        Cli.On(_bus, "scan").Refused("stuck");
    }

    [Theory]
    [InlineData("get --chip tlc59116@0xC0 --simulate MODE1", "use 0x60")]
    [InlineData("get --chip tlc59116@60 --simulate MODE1", "For hex, write 0x60")]
    [InlineData("get --chip tlc59116 --simulate MODE1", "such as @0x60")]
    [InlineData("get --chip tlc59161@0x60 MODE1", "did you mean 'TLC59116'?")]
    [InlineData($"get {Leds} MODE1", "Give the bus")]
    [InlineData($"get {Leds} --spi --simulate MODE1", "has no SPI")]
    [InlineData("dump --chip <sht31>@0x44 --simulate", "regs get")]
    [InlineData("dump", "'--chip' is required")]
    [InlineData("frobnicate", "See regs --help")]
    public void A_wrong_command_line_is_told_what_to_write(string command, string cause) => Cli.Run(command).Refused(cause);

    private string Add(string chip)
    {
        (RegisterMap map, int address) = chip switch
        {
            "tlc59116" => (Tlc59116.RegisterMap, 0x60),
            "meter" => (Meter.RegisterMap, 0x2A),
            "weather" => (Weather.RegisterMap, 0x76),
            "banks" => (Banks.RegisterMap, 0x10),
            "pca9685" => (Pca9685.RegisterMap, 0x40),
            "ds3231" => (SampleChips.Ds3231.RegisterMap, 0x68),
            "clock" => (Clock.RegisterMap, 0x10),
            "vault" => (Vault.RegisterMap, 0x10),
            _ => (Mute.RegisterMap, 0x10),
        };
        _bus.Add(map, address);
        return $"--chip {(chip == "tlc59116" ? chip : $"<{chip}>")}@{address}";
    }

    private string[] Writes() =>
        [
            .. _bus
                .Transfers.Where(transfer => transfer is { Read.IsEmpty: true, Acknowledged: true })
                .Select(transfer => Convert.ToHexString(transfer.Written.Span)),
        ];
}
