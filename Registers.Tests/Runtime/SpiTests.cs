using System.Device.Spi;
using SampleChips;

namespace Registers.Tests.Runtime;

public sealed class SpiTests
{
    private readonly SimulatedSpiBus _bus = new();

    [Fact]
    public void A_read_is_one_frame_whose_pointer_says_whether_it_covers_several_addresses()
    {
        var tap = new SpiTap(Adxl345.SpiSettings());
        using var chip = new Adxl345(tap);
        long[] axes = new long[3];
        chip.Data.Code.Read(axes);
        Assert.Equal((0x0302, 0x0706, 2), (axes[0], axes[2], chip.BwRate.Read().Rate));
        chip.ThreshTap.Write(0x30);
        chip.Offset.Write([1, -1]);
        chip.Offset.Write([5]);
        Assert.Equal(["F2 00 00 00 00 00 00", "AC 00", "1D 30", "5E 01 FF", "1E 05"], tap.Frames!);
    }

    [Fact]
    public void One_class_speaks_each_bus_in_its_own_way()
    {
        var tap = new SpiTap(Twin.SpiSettings());
        using var onSpi = new Twin(tap, pins: 5);
        onSpi.Word.Write(0xABCD);
        onSpi.Fixed.Write(0xABCD);
        Assert.Equal(0x0504, onSpi.Word.Read());
        Assert.Equal(["4A 06 CD AB", "4A 08 AB CD", "4B 06 00 00 00"], tap.Frames!);

        using var i2c = new SimulatedBus();
        (Twin onI2c, _) = i2c.Connect<Twin>();
        onI2c.Word.Write(0xABCD);
        onI2c.A[1].Write(7);
        Assert.Equal(["C6 AB CD", "41 07"], i2c.Take());

        byte[] wire = new byte[4];
        Assert.Equal("4A 01 07", Wiretap.Hex(wire.AsSpan(0, Twin.SpiBurst.Write(wire, Twin.Register.A1, [7], pins: 5))));
        Assert.Equal([(Twin.Register.A1, 7UL)], Twin.SpiBurst.Decode(wire.AsSpan(0, 3)).ToArray());
        Assert.Equal("C1 07 08", Wiretap.Hex(wire.AsSpan(0, Twin.Burst.Write(wire, Twin.Register.A1, [7, 8]))));
    }

    [Fact]
    public void States_events_and_failures_use_the_registers_of_the_chips_one_map()
    {
        SimulatedChip model = _bus.Add(Twin.RegisterMap, pins: 2),
            other = _bus.Add(Twin.RegisterMap, pins: 3);
        using var chip = new Twin(_bus.CreateDevice(Twin.SpiSettings(busId: 1)), pins: 2);
        RegisterInfo word = Twin.RegisterMap.Find("WORD")[0];
        var heard = new List<RegisterInfo>();
        chip.Untyped.Written += (register, _) => heard.Add(register);
        model.Written += (register, _) => heard.Add(register);
        Twin.State state = chip.ReadState();
        state.Word = 0x5678;
        chip.Apply(state);
        Assert.Equal([word, word], heard);
        Assert.Equal((0x5678UL, 0x1234UL, 0x5678UL), (model[word], other[word], chip.Untyped.Read(word)));

        model.PowerCycle();
        Assert.Equal([new RegisterDifference(word, 0x5678, 0x1234)], chip.VerifyState(state));
        _bus.FailTransfer(afterBytes: 3);
        RegisterTransferException failure = Assert.Throws<RegisterTransferException>(() => chip.Apply(state));
        Assert.StartsWith("Write of WORD (0x46) to the TWIN on SPI 1.0 with pins 2 failed", failure.Message);
        Assert.Same(word, failure.Register);
        chip.Apply(state);
        Assert.Equal(0x5678UL, model[word]);
        Assert.Empty(_bus.Violations);
    }

    /// <summary>Opening a write costs Twin two bytes, so a gap of two is worth bridging and one of three is not.</summary>
    [Theory]
    [InlineData(3, 8 * 6)]
    [InlineData(4, 8 * (3 + 3))]
    public void The_planner_counts_eight_clocks_a_byte_and_nothing_for_an_address(int second, int clocks)
    {
        _bus.Add(Twin.RegisterMap);
        using var chip = new Twin(_bus.CreateDevice(Twin.SpiSettings())) { TransferOptions = new() { RepeatedStart = false } };
        Twin.State state = chip.ReadState();
        _bus.ClearLog();
        state.A[0] = state.A[second] = 1;
        chip.Apply(state);
        Assert.Equal((clocks, second - 2), (_bus.Clocks, _bus.Transfers.Count));
        Assert.Equal((8, 4096), (chip.TransferOptions.TransferCost, chip.TransferOptions.MaxTransferLength));
    }

    [Fact]
    public void No_frame_is_longer_than_the_options_allow_with_its_pointer()
    {
        var tap = new SpiTap(Twin.SpiSettings());
        using var chip = new Twin(tap) { TransferOptions = new() { MaxTransferLength = 7 } };
        chip.A.Read(new byte[6]);
        chip.A.Write(new byte[6]);
        Assert.Equal([7, 5, 7, 3], tap.Frames!.Select(frame => frame.Split(' ').Length));
    }

    [Theory]
    [InlineData(SpiMode.Mode1, 1_000_000, 8, 0, "needs SPI mode 0 or 3, and the device has mode 1")]
    [InlineData(SpiMode.Mode3, 2_000_000, 8, 0, "up to 1500000 Hz")]
    [InlineData(SpiMode.Mode3, 1_000_000, 16, 0, "words of 8 bits")]
    [InlineData(SpiMode.Mode3, 1_000_000, 8, 8, "give 0 to 7, not 8")]
    public void Settings_that_the_chip_would_misread_are_refused_before_a_byte_goes_out(
        SpiMode mode,
        int hertz,
        int bits,
        int pins,
        string reason
    )
    {
        var tap = new SpiTap(
            new(0, 0)
            {
                Mode = mode,
                ClockFrequency = hertz,
                DataBitLength = bits,
            }
        );
        Assert.Contains(reason, Assert.ThrowsAny<ArgumentException>(() => new Twin(tap, pins)).Message);
        Assert.Empty(tap.Frames!);
    }

    [Fact]
    public void Raw_frames_keep_the_memory_true()
    {
        SimulatedChip model = _bus.Add(Adxl345.RegisterMap);
        using var chip = new Adxl345(_bus.CreateDevice(Adxl345.SpiSettings()));
        Adxl345.State state = chip.ReadState();
        byte[] reply = new byte[1];
        chip.WriteRaw([0x1D, 9]);
        chip.ReadRaw([0x9D], reply);
        Assert.Equal(9, reply[0]);
        _bus.ClearLog();
        chip.Apply(state);
        Assert.Equal("CS0 write THRESH_TAP = 0x00", Assert.Single(_bus.Transfers).ToString());

        chip.ReadRaw([0x2C], reply); // Without its read bit, this writes a zero.
        chip.Apply(state);
        Assert.Equal(0x0AUL, model[Adxl345.Register.BwRate]);
    }

    [Fact]
    public void Chips_of_one_SPI_bus_share_a_lock_and_allocate_nothing()
    {
        using var chip = new Twin(new SpiTap(Twin.SpiSettings(7, 0)) { Frames = null });
        Assert.Same(chip.SyncRoot, new Adxl345(new SpiTap(Adxl345.SpiSettings(7, 1))).SyncRoot);
        Assert.NotSame(chip.SyncRoot, new Adxl345(new SpiTap(Adxl345.SpiSettings(8, 1))).SyncRoot);
        var state = new Twin.State();
        Assert.Equal(
            0,
            Wiretap.Allocations(() =>
            {
                chip.Word.Modify(static word => ++word);
                chip.ReadState(state);
                state.A[2]++;
                chip.Apply(state);
            })
        );
    }

    [Fact]
    public void The_simulated_device_is_as_strict_as_Linuxs()
    {
        SimulatedChip model = _bus.Add(Max31856.RegisterMap);
        using SpiDevice device = _bus.CreateDevice(Max31856.SpiSettings()),
            wrongMode = _bus.CreateDevice(new(0, 0)),
            absent = _bus.CreateDevice(Max31856.SpiSettings(chipSelectLine: 1));
        Assert.Throws<ArgumentException>(() => device.TransferFullDuplex([0x00], new byte[2]));
        Assert.Throws<ArgumentException>(() => device.Read([]));
        Assert.Throws<IOException>(() => device.Write([]));
        Assert.Throws<IOException>(() => device.Write(new byte[4097]));
        Assert.Equal(0xFF, absent.ReadByte());

        // Chip select ends between the two calls, so the second is a frame of its own, whose first byte is a pointer.
        device.WriteByte(0x01);
        Assert.Equal(0xFF, device.ReadByte());
        Assert.Empty(_bus.Violations);

        wrongMode.Write([0x82, 0x00]);
        Assert.Contains("needs SPI mode 1 or 3", Assert.Single(_bus.Violations));
        Assert.Equal(0xFFUL, model[Max31856.Register.Mask]);
        Assert.Throws<ArgumentException>(() => _bus.Add(Tlc59116.RegisterMap));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SimulatedBus().Add(Max31856.RegisterMap, 0x10));
    }
}
