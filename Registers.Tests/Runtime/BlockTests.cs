namespace Registers.Tests.Runtime;

/// <summary>Values from parts, blocks, ports and registers over 64 bits.</summary>
public sealed class BlockTests : OnBus
{
    [Fact]
    public void A_split_value_is_one_burst_and_its_write_keeps_the_bits_around_it_and_clears_no_flag()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        (model[Meter.Register.E4], model[Meter.Register.E5]) = (0xFE, 0xB7);
        Assert.Equal(-25, chip.H4.Read());
        chip.H4.Write(0x123);
        Assert.Equal(["08 r2", "09 r1", "08 12 A3"], Bus.Take());
        Assert.Equal(0xB3UL, model[Meter.Register.E5]);
    }

    [Fact]
    public void A_block_is_written_in_one_burst_with_reset_values_for_what_was_not_set()
    {
        (Meter chip, _) = Bus.Connect<Meter>();
        chip.Time.Write(new() { Sec = new() { S = 45 } });
        chip.Time.Modify(time => time with { Min = time.Min + 1 });
        chip.Both.Write(new() { H4 = -1, H5 = 4.5 });
        Assert.Equal(["04 45 30 12", "04 r3", "04 45 31 12", "08 FF 2F 01"], Bus.Take());
        Assert.Equal(
            new()
            {
                Sec = new() { S = 45 },
                Min = 31,
            },
            chip.Time.Read()
        );
        Assert.NotEqual(new(), chip.Time.Read());
    }

    [Fact]
    public void A_read_passes_a_harmless_register_to_stay_one_burst_but_never_one_that_reading_clears()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        (model[Meter.Register.X], model[Meter.Register.Y], model[Meter.Register.Z], model[Meter.Register.Events]) = (
            0x0100,
            0xFF80,
            0x0040,
            9
        );
        Assert.Equal("{ X = 1 g, Y = -0.5 g, Z = 0.25 g }", chip.Space.Read().ToString());
        Assert.Equal(["20 r5", "26 r2"], Bus.Take());
        Assert.Equal(9UL, model[Meter.Register.Events]);
    }

    [Fact]
    public void A_block_obeys_order_rules_and_sends_the_written_side_of_a_bit_that_has_two()
    {
        (Meter chip, _) = Bus.Connect<Meter>();
        chip.Keys.Write(new Meter.KeysValue { Key0 = 1 }.WithKey(1, 2));
        Assert.Equal(["30 r1", "30 00", "31 01 02", "30 01"], Bus.Take());
        chip.Output.Write(
            new()
            {
                Drive = 1,
                Level = 2,
                Door = new() { Open = true },
            }
        );
        Assert.Equal(["39 02", "38 01", "3A 01"], Bus.Take());
    }

    [Fact]
    public void A_page_selector_in_a_block_ends_up_as_it_was_set()
    {
        (Ledger chip, SimulatedChip model) = Bus.Connect<Ledger>();
        chip.Banks.Write(
            new()
            {
                First = 5,
                Bank = 2,
                Second = 6,
            }
        );
        Assert.Equal((5, 2, 6), (model.GetValue("FIRST"), model.GetValue("BANK"), model.GetValue("SECOND")));
    }

    [Fact]
    public void On_SPI_the_same_structs_follow_that_buss_byte_order()
    {
        var spi = new SimulatedSpiBus();
        SimulatedChip model = spi.Add(Meter.RegisterMap);
        using var chip = new Meter(spi.CreateDevice(Meter.SpiSettings()));
        model.SetValue("Plane.Y", -0.5);
        Assert.Equal(-0.5, chip.Plane.Read().Y);
        chip.Gains.Write(new() { Trim0 = 1 });
        chip.Setup.Write(new() { Top = true });
        chip.Fifo.Write([1, 2]);
        Assert.Equal(
            ["81 20|00 00 00 80 FF", "01 10 81 02 44 FE FF FF 00 00 00|", "01 90 00 01 00 00 00 00 00 00 00 00 00 80|", "00 74 01 02|"],
            spi.Transfers.Select(frame => $"{Wiretap.Hex(frame.Written.Span)}|{Wiretap.Hex(frame.Read.Span)}")
        );
        Assert.Empty(spi.Violations);
    }

    [Fact]
    public void A_port_moves_any_number_of_bytes_at_one_address_and_no_bulk_transfer_touches_it()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        byte[] queued = [.. Enumerable.Range(1, 40).Select(i => (byte)i)],
            read = new byte[40];
        model.Enqueue("FIFO", queued);
        chip.RestoreState(chip.ReadState());
        Assert.DoesNotContain(Bus.Transfers, transfer => transfer.ToString().Contains(" FIFO") || transfer.ToString().Contains("SERIAL"));
        Bus.ClearLog();

        chip.TransferOptions = new() { MaxTransferLength = 32 };
        chip.Fifo.Read(read);
        chip.Fifo.Write(queued);
        chip.Fifo.Read([]);
        Assert.Equal(queued, read);
        Assert.Equal(queued, model.TakeWritten("FIFO"));
        Assert.Equal(["74 r32", "74 r8", $"74 {Wiretap.Hex(queued.AsSpan(0, 31))}", $"74 {Wiretap.Hex(queued.AsSpan(31))}"], Bus.Take());
#pragma warning disable REG104 // The mistake that the runtime must refuse.
        Assert.Contains(
            "which is a port",
            Assert.Throws<ArgumentException>(() => Meter.Burst.Write(new byte[9], Meter.Register.BeforeFifo, [1, 2])).Message
        );
#pragma warning restore REG104
        Assert.Throws<ArgumentException>(() => chip.Untyped.Read(Meter.RegisterMap.Find("FIFO")[0]));
    }

    [Fact]
    public void A_register_over_64_bits_is_moved_whole()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        byte[] serial = new byte[16];
        model.SetBytes("SERIAL", "0123456789abcdef"u8);
        chip.Serial.Read(serial);
        Assert.Equal("0123456789abcdef"u8, serial);
        Assert.Contains("has 16 bytes, not 15", Assert.Throws<ArgumentException>(() => chip.Serial.Read(new byte[15])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => chip.TransferOptions = new() { MaxTransferLength = 16 });

        model.SetBytes("SETUP", [0x01, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x01, 0]);
        chip.Setup.Modify(setup => setup with { Top = true, Wide = 0xFEDC_BA98_7654_3211, Step1 = 150 });
        Assert.Equal(["80 r16", "90 r12", "90 81 00 0F ED CB A9 87 65 43 21 11 F0"], Bus.Take());
        Assert.Equal(
            "{ Top = True, Wide = 18364758544493064721, Mode = Slow, Step0 = 0 ms, Step1 = 150 ms }",
            chip.Setup.Read().ToString()
        );
    }

    [Fact]
    public void A_chip_does_not_open_on_a_bus_whose_transfers_are_too_short_for_a_register()
    {
        using var bus = new ChipBus(Bus) { TransferOptions = new() { MaxTransferLength = 16 } };
        Assert.Contains(
            "SERIAL (0x80) of the METER needs transfers of 17 bytes",
            Assert.Throws<ArgumentOutOfRangeException>(() => bus.Open<Meter>(0x2A)).Message
        );
    }

    [Fact]
    public async Task WaitUntil_returns_the_value_or_says_what_it_still_is()
    {
        (Meter chip, SimulatedChip model) = Bus.Connect<Meter>();
        Assert.Equal(
            "STATUS of the METER at 0x2A is still { Ready = False } after 0 ms.",
            Assert.Throws<TimeoutException>(() => chip.Status.WaitUntil(status => status.Ready, TimeSpan.Zero)).Message
        );
        await Assert.ThrowsAsync<TimeoutException>(() => chip.H4.WaitUntilAsync(h => h > 0, TimeSpan.FromMilliseconds(3)));
        using var source = new CancellationTokenSource();
        Task<double> endless = chip.X.WaitUntilAsync(x => x < 0, Timeout.InfiniteTimeSpan, source.Token);
        await source.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless);

        model.Reading += register => model[register] += register.Symbol == "X" ? 128UL : 0;
        Assert.Equal(1.5, chip.X.WaitUntil(x => x > 1, TimeSpan.FromMinutes(1)));
        Assert.Equal(2.5, (await chip.Plane.WaitUntilAsync(plane => plane.X > 2, TimeSpan.FromMinutes(1))).X);

        Bus.ClearLog();
        Assert.Throws<InvalidOperationException>(() => chip.Events.WaitUntil(_ => true, TimeSpan.Zero));
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void Blocks_values_ports_and_commands_allocate_nothing()
    {
        using var meter = new Meter(new SpiTap(Meter.SpiSettings()) { Frames = null });
        using var sniffer = new Sniffer(new SpiTap(Sniffer.SpiSettings()) { Frames = null });
        using var light = new SampleChips.Bh1750(new SilentBus().CreateDevice(0x23));
        (byte[] bytes, double[] trims) = (new byte[16], new double[2]);
        Assert.Equal(
            0,
            Wiretap.Allocations(() =>
            {
                trims[0] = meter.Space.Read().X + meter.H5.Read() + meter.Shunt.Read() + meter.Shunt.Code.Read() + light.ReadLatest().Light;
                meter.Time.Write(new() { Min = 5 });
                meter.Setup.Modify(static setup => setup with { Top = true });
                meter.H4.Write(5);
                meter.Trim.Read(trims);
                meter.Trim.Write(trims);
                meter.Fifo.Read(bytes);
                meter.Fifo.Write(bytes);
                meter.Reset();
                sniffer.SetPressure(1013);
            })
        );
    }
}
