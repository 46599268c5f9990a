namespace Registers.Tests.Runtime;

/// <summary>The checksums are Sensirion's, whose datasheets give 0x92 for 0xBEEF. The others were calculated with a script.</summary>
public sealed class CommandTests : OnBus
{
    [Fact]
    public void A_code_goes_out_as_it_is_and_arguments_follow_with_their_checksums()
    {
        (Sniffer chip, SimulatedChip model) = Bus.Connect<Sniffer>();
        var received = new List<string>();
        model.CommandReceived += received.Add;
        chip.SetPressure(0xBEEF);
        Assert.Equal("0x61 command SetPressure { p = 48879 }", Bus.Transfers[0].ToString());
        chip.Setup(Sniffer.SetupMode.Fast, new() { Fan = true }, [95, 119.5], new byte[10]);
        Assert.Equal(["E0 00 BE EF 92", "E1 02 81 13 BE EF 92 00 00 81 00 00 81 00 00 81 00 00 81 00 00 81"], Bus.Take());
        Assert.Equal(["SetPressure", "Setup"], received);
        Assert.Equal(
            (48879, 119.5, 1),
            (model.GetValue("SetPressure.P"), model.GetValue("Setup.LEVELS1"), model.GetValue("Setup.OPTIONS.FAN"))
        );

#pragma warning disable REG105 // The mistake that the runtime must refuse.
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.SetPressure(65536));
#pragma warning restore REG105
        Assert.Throws<ArgumentException>(() => chip.Setup(default, default, [1], new byte[10]));
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void An_argument_can_lie_in_the_code()
    {
        (Meter chip, _) = Bus.Connect<Meter>();
        chip.Dim(9, softly: true);
#pragma warning disable REG105 // The mistake that the runtime must refuse.
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.Dim(16, softly: false));
#pragma warning restore REG105
        Assert.Equal(["D9"], Bus.Take());
    }

    [Fact]
    public async Task A_reply_comes_after_the_wait_or_without_one_in_the_same_transfer()
    {
        (Sniffer chip, SimulatedChip model) = Bus.Connect<Sniffer>();
        model.SetBytes("Measure", [0x66, 0x66, 0x43, 0xDB, 0x80, 0x00]);
        model.SetBytes("Describe", [0x80, 0, 3, 4, .. "0123456789"u8]);
        Assert.Equal((25, 439), (chip.Measure().T, (await chip.MeasureAsync()).Co2));
        Assert.Equal("0x61 reply to Measure = { T = 25 °C, Co2 = 439 }", Bus.Transfers[1].ToString());
        Sniffer.DescribeReply reply = chip.Describe();
        Assert.Equal(("{ Warm = True }", 4), (reply.Flags.ToString(), reply.GetCounts(1)));
        Assert.Equal("0123456789"u8, reply.Label);
        Assert.Equal(["A4 00", "r9", "A4 00", "r9", "E2 r21"], Bus.Take());
    }

    [Fact]
    public void On_SPI_a_reply_is_in_the_frame_of_its_code_or_after_a_wait_in_its_own()
    {
        var spi = new SimulatedSpiBus();
        SimulatedChip model = spi.Add(Sniffer.RegisterMap);
        using var chip = new Sniffer(spi.CreateDevice(Sniffer.SpiSettings()));
        model.SetValue("Measure.T", -45);
        model.SetValue("Describe.COUNTS0", 7);
        chip.Word[0].Write(0xBEEF);
        Assert.Equal((-45.0, 7, 0xBEEF), (chip.Measure().T, (int)chip.Describe().Counts0, (int)chip.Word[0].Read()));
        Assert.Equal([(4, 0), (2, 0), (0, 9), (1, 21), (1, 3)], spi.Transfers.Select(frame => (frame.Written.Length, frame.Read.Length)));
        Assert.Empty(spi.Violations);
    }

    [Fact]
    public void Registers_have_the_checksums_too_within_the_adapters_limit()
    {
        (Sniffer chip, _) = Bus.Connect<Sniffer>();
        var state = new Sniffer.State();
        state.Word.Fill(0xBEEF);
        chip.Apply(state);
        Assert.Equal("0x61 write WORD0 = 0xBEEF, WORD1 = 0xBEEF, WORD2 = 0xBEEF", Bus.Transfers[0].ToString());
        Assert.Empty(chip.VerifyState(state));
        Assert.Equal(["01 BE EF 92 BE EF 92 BE EF 92", "01 r9"], Bus.Take());
        Assert.Contains(
            "Setup of the SNIFFER needs transfers of 22",
            Assert.Throws<ArgumentOutOfRangeException>(() => chip.TransferOptions = new() { MaxTransferLength = 21 }).Message
        );
    }

    [Fact]
    public void A_short_group_fits_the_adapters_limit_and_a_port_is_cut_only_after_a_whole_one()
    {
        (Ledger chip, SimulatedChip model) = Bus.Connect<Ledger>();
        chip.TransferOptions = new() { MaxTransferLength = 6 };
        Ledger.State state = chip.ReadState();
        Bus.ClearLog();
        (state.Small[1], state.Odd) = (9, 0xBEEF00);
        chip.Apply(state);
        chip.Fifo.Write([0xBE, 0xEF, 0xBE, 0xEF, 0]);
        Assert.Equal(["02 09 24", "03 BE EF 92 00 AC", "04 BE EF 92", "04 BE EF 92 00 AC"], Bus.Take());
        Assert.Equal([0xBE, 0xEF, 0xBE, 0xEF, 0], model.TakeWritten("FIFO"));
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.TransferOptions = new() { MaxTransferLength = 5 });
    }

    [Fact]
    public async Task Commands_that_wait_their_turn_send_nothing_once_they_are_cancelled()
    {
        (SampleChips.Bh1750 chip, SimulatedChip model) = Bus.Connect<SampleChips.Bh1750>();
        using var source = new CancellationTokenSource();
        int sent = 0;
        model.CommandReceived += _ =>
        {
            if (++sent == 2)
            {
                source.Cancel();
            }
        };
        Task[] commands = [.. Enumerable.Range(0, 5).Select(_ => chip.MeasureOnceAsync(source.Token))];
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.WhenAll(commands));
        Assert.Equal(2, sent);
    }

    [Fact]
    public async Task A_scan_lets_a_command_finish_first()
    {
        using var bus = new ChipBus(Bus);
        Bus.Add<Sniffer>(0x61).SetValue("Measure.T", 130);
        Task<Sniffer.MeasureReply> reply = bus.Open<Sniffer>(0x61).MeasureAsync();
        Assert.Equal([0x61], bus.Scan<Sniffer>());
        Assert.Equal((130, 9), ((await reply).T, Bus.Transfers[1].Read.Length));
    }

    [Fact]
    public void A_bad_checksum_throws_once_and_the_simulator_reports_one_that_it_is_sent()
    {
        (Sniffer chip, SimulatedChip model) = Bus.Connect<Sniffer>();
        model.CorruptNextChecksum();
        Assert.Equal(
            "Read of Measure from the SNIFFER at I2C address 0x61 failed: the checksum of 0x0000 is 0x81, and it came with 0x80.",
            Assert.Throws<IOException>(() => chip.Measure()).Message
        );
        Assert.Equal(-45, chip.Measure().T);
        model.CorruptNextChecksum();
        Assert.Throws<IOException>(() => chip.Word[0].Read());

        chip.WriteRaw([0xE0, 0x00, 0xBE, 0xEF, 0x93]);
        Assert.Contains("the checksum of 0xBEEF is 0x92, and it came with 0x93", Assert.Single(Bus.Violations));
        Assert.Equal(0, model.GetValue("SetPressure.P"));
    }

    [Fact]
    public void The_simulator_reports_a_reply_that_is_read_too_early_and_a_code_that_it_does_not_know()
    {
        Bus.Add<SampleChips.Bh1750>(0x23);
        using System.Device.I2c.I2cDevice device = Bus.CreateDevice(0x23);
        device.Write([0x99]);
        device.WriteRead([0x20], new byte[2]);
        Assert.Equal(
            [
                "Transfer 1: BH1750 at 0x23: 0x99 is no command",
                "Transfer 2: BH1750 at 0x23: its reply was read within 180000 us of MeasureOnce",
            ],
            Bus.Violations
        );
    }

    [Fact]
    public void A_bare_read_after_a_reply_is_the_command_that_has_no_code()
    {
        (SampleChips.Bh1750 chip, SimulatedChip model) = Bus.Connect<SampleChips.Bh1750>();
        model.SetValue("MeasureOnce.LIGHT", 5);
        model.SetValue("ReadLatest.LIGHT", 10);
        Assert.Equal((5, 10), (chip.MeasureOnce().Light, chip.ReadLatest().Light));
    }

    [Fact]
    public async Task The_next_use_of_a_chip_waits_for_its_command_and_leaves_the_reply_for_the_sender()
    {
        (Sniffer chip, SimulatedChip model) = Bus.Connect<Sniffer>();
        model.SetValue("Measure.T", 130);
        Task<Sniffer.MeasureReply> reply = chip.MeasureAsync();
        chip.Word[0].Read();
        Assert.Equal(130, (await reply).T);
        Assert.Equal(["A4 00", "r9", "01 r3"], Bus.Take());
    }

    [Fact]
    public async Task A_synchronous_wait_leaves_the_bus_to_other_threads_and_each_gets_its_own_reply()
    {
        (Sniffer chip, SimulatedChip model) = Bus.Connect<Sniffer>();
        int count = 0;
        model.CommandReceived += _ => model.SetValue("Measure.CO2", ++count);
        Task<float>[] threads =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ =>
                    Task.Factory.StartNew(() => chip.Measure().Co2, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                ),
        ];
        bool wasFree = false;
        while (!wasFree && !threads.All(thread => thread.IsCompleted))
        {
            lock (chip.SyncRoot)
            {
                wasFree = Bus.Transfers is [.., { Read.IsEmpty: true }];
            }
        }

        Assert.Equal([1, 2, 3, 4], (await Task.WhenAll(threads)).Order());
        Assert.True(wasFree);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public async Task A_cancelled_command_still_holds_the_chip_and_one_that_is_cancelled_first_sends_nothing()
    {
        (SampleChips.Bh1750 chip, SimulatedChip model) = Bus.Connect<SampleChips.Bh1750>();
        using var source = new CancellationTokenSource();
        model.CommandReceived += _ => source.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => chip.MeasureOnceAsync(source.Token));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => chip.PowerOnAsync(source.Token));
        await chip.PowerDownAsync();
        Assert.Equal(["20", "00"], Bus.Take());
    }

    [Fact]
    public void After_a_reset_the_cache_knows_and_after_a_raw_one_it_doubts()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        var state = new Meter.State { Shunt = 5 };
        chip.Apply(state);
        Bus.ClearLog();
        chip.Reset();
        chip.Apply(state);
        Assert.Equal(["7E A2", "01 00 02"], Bus.Take());

        chip.WriteRaw([0x7E, 0xA2]);
        chip.Apply(state);
        Assert.Equal(2UL, model[Meter.Register.Shunt]);
    }

    [Fact]
    public void A_chip_with_only_commands_has_an_empty_state_and_names_a_command_that_fails()
    {
        (SampleChips.Sht31 chip, SimulatedChip model) = Bus.Connect<SampleChips.Sht31>();
        chip.RestoreState(chip.ReadState());
        Assert.Empty(Bus.Take());
        model.IsConnected = false;
        Assert.StartsWith(
            "Write of Measure to the SHT31 at I2C address 0x44 failed",
            Assert.Throws<RegisterTransferException>(() => chip.Measure()).Message
        );
    }
}
