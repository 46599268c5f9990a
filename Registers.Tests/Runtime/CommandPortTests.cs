using static Registers.Tests.Warden;

namespace Registers.Tests.Runtime;

/// <summary>Commands with a span of any length, a checksum of their own or a page.</summary>
public sealed class CommandPortTests : OnBus
{
    private readonly Warden _chip;
    private readonly SimulatedChip _model;

    public CommandPortTests() => (_chip, _model) = Bus.Connect<Warden>();

    [Fact]
    public async Task A_span_follows_the_code_or_takes_the_reply()
    {
        _model.SetBytes("Fetch", [1, 2, 3]);
        _model.SetBytes("Drain", [4, 5, 6, 7]);
        byte[] fetched = new byte[4],
            drained = new byte[4];
        _chip.Send([9, 8, 7]);
        Assert.Equal([0xA0, 9, 8, 7], _model.GetBytes("Send"));
        await _chip.SendAsync([]);
        _chip.Fetch(0x123456, fetched);
        await _chip.DrainAsync(drained);
        Assert.Equal([1, 2, 3, 0xFF, 4, 5, 6, 7], [.. fetched, .. drained]);
        Assert.Equal(["A0 09 08 07", "A0", "A3 12 34 56 r4", "A4", "r4"], Bus.Take());
    }

    [Fact]
    public void On_SPI_the_reply_is_in_the_frame_of_its_command()
    {
        var bus = new SimulatedSpiBus();
        SimulatedChip model = bus.Add(Warden.RegisterMap);
        using var chip = new Warden(bus.CreateDevice(SpiSettings()));
        model.SetBytes("Fetch", [1, 2, 3]);
        byte[] fetched = new byte[3];
        chip.Send([9, 8]);
        chip.Fetch(0x123456, fetched);
        Assert.Equal([1, 2, 3], fetched);
        Assert.Equal((0x123456, 8 * (3 + 7)), (model.GetValue("Fetch.AT"), bus.Clocks));
        Assert.Empty(bus.Violations);
    }

    [Fact]
    public void A_span_that_is_too_long_or_no_whole_frames_is_refused_before_any_byte()
    {
        _chip.TransferOptions = new() { MaxTransferLength = 8 };
        Assert.Contains("needs a transfer of 9 bytes", Assert.Throws<ArgumentException>(() => _chip.Send(new byte[8])).Message);
        Assert.Throws<ArgumentException>(() => _chip.Fetch(0, new byte[9]));
        Assert.Contains("at least one byte", Assert.Throws<ArgumentException>(() => _chip.Fetch(0, [])).Message);
        Assert.Contains("frames of 2 bytes", Assert.Throws<ArgumentException>(() => _chip.Drain(new byte[3])).Message);
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void It_allocates_nothing()
    {
        using var chip = new Warden(new SilentBus().CreateDevice(0x20));
        byte[] bytes = new byte[100];
        Assert.Equal(0, Wiretap.Allocations(() => chip.Send(bytes)) + Wiretap.Allocations(() => chip.Fetch(5, bytes)));
    }

    /// <summary>The CRC of BEEFh is 92h in Sensirion's datasheets.</summary>
    [Fact]
    public void A_command_can_have_a_checksum_that_its_bus_lacks()
    {
        _chip.Sealed([0xBE, 0xEF, 0xBE, 0xEF]);
        Assert.Equal(["A5 BE EF 92 BE EF 92"], Bus.Take());
        Assert.Equal([0xA5, 0xBE, 0xEF, 0xBE, 0xEF], _model.GetBytes("Sealed"));
    }

    [Fact]
    public void A_command_selects_its_page_and_on_another_its_bytes_are_a_write()
    {
        _chip.Trim.Write(9);
        _chip.WriteRaw([0x08, 0x80]);
        Assert.Equal(0x80UL, _model[Register.Trim]);
        Bus.Take();
        _chip.Restart();
        Assert.Equal(["3F 00", "08 80"], Bus.Take());
        Assert.Equal(0UL, _model[Register.Trim]);
    }

    [Fact]
    public void A_reply_and_a_block_give_their_bytes_as_they_came()
    {
        _model.SetBytes("Serial", [0x12, 0x34, 0x46]);
        byte[] bytes = new byte[4];
        Assert.Equal(3, _chip.Serial().CopyTo(bytes));
        Assert.Equal([0x12, 0x34, 0x46, 0], bytes);
        Assert.Equal(3, _chip.Date.Read().CopyTo(bytes));
        Assert.Equal([0x69, 0x03, 0x01, 0], bytes);
        Assert.Throws<ArgumentException>(() => _chip.Serial().CopyTo(new byte[2]));
    }
}
