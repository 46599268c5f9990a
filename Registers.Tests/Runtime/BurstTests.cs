using static Registers.Definitions.Tlc59116;

namespace Registers.Tests.Runtime;

public sealed class BurstTests : OnBus
{
    /// <summary>A control byte and the ranges that the pointer goes through, from each datasheet's auto-increment table.</summary>
    public static TheoryData<int, byte, int[]> Sequences =>
        new()
        {
            { 0x60, 0xF4, [0x14, 0x1B, 0x00, 0x13, 0x02, 0x13, 0x02, 0x03] },
            { 0x60, 0x9A, [0x1A, 0x1B, 0x00, 0x1B, 0x00, 0x01] },
            { 0x60, 0xB0, [0x10, 0x11, 0x02, 0x11, 0x02, 0x02] },
            { 0x60, 0xD3, [0x13, 0x13, 0x12, 0x13, 0x12, 0x12] },
            { 0x60, 0x05, [0x05, 0x05, 0x05, 0x05, 0x05, 0x05] },
            { 0x40, 0xEC, [0x0C, 0x11, 0x00, 0x0B, 0x02, 0x0B, 0x02, 0x03] },
            { 0x40, 0x90, [0x10, 0x11, 0x00, 0x11, 0x00, 0x00] },
            { 0x40, 0xA9, [0x09, 0x09, 0x02, 0x09, 0x02, 0x02] },
            { 0x40, 0xCA, [0x0A, 0x0B, 0x0A, 0x0B] },
        };

    [Theory]
    [MemberData(nameof(Sequences))]
    public void Serializer_decoder_and_simulator_follow_the_datasheets_wraps(int address, byte control, int[] ranges)
    {
        int[] expected = [.. ranges.Chunk(2).SelectMany(range => Enumerable.Range(range[0], range[1] - range[0] + 1))];
        byte[] data = [.. expected.Select((_, i) => (byte)i)],
            wire = new byte[1 + data.Length];
        (int mode, int start) = (control >> 5, control & 0x1F);

        int length =
            address == 0x60
                ? Burst.Write(wire, (AutoIncrement)mode, (Register)start, data)
                : Tlc59108.Burst.Write(wire, (Tlc59108.AutoIncrement)mode, (Tlc59108.Register)start, data);
        Assert.Equal([control, .. data], wire[..length]);

        IEnumerable<(int, ulong)> decoded =
            address == 0x60
                ? Burst.Decode(wire).ToArray().Select(pair => ((int)pair.Register, pair.Value))
                : Tlc59108.Burst.Decode(wire).ToArray().Select(pair => ((int)pair.Register, pair.Value));
        Assert.Equal(expected.Select((register, i) => (register, (ulong)i)), decoded);

        var reached = new List<int>();
        Bus.Add(address == 0x60 ? Tlc59116.RegisterMap : Tlc59108.RegisterMap, address).Written += (register, _) =>
            reached.Add(register.Address);
        Bus.CreateDevice(address).Write(wire);
        Assert.Equal(expected, reached);
    }

    [Theory]
    [InlineData(0b011, 0x02, 1, 9, "reserves auto-increment 011; use None, All, Brightness, Global or BrightnessAndGlobal")]
    [InlineData(0b100, 0x1C, 1, 9, "undefined from IREF")]
    [InlineData(0b000, 0x1F, 1, 9, "no register at 0x1F")]
    [InlineData(0b000, 0x1D, 1, 9, "EFLAG1 (0x1D), which is read-only")]
    [InlineData(0b101, 0x02, 9, 9, "needs 10 bytes, and the buffer has 9")]
    public void A_bad_burst_is_refused_and_the_buffer_is_untouched(int mode, int start, int length, int room, string reason)
    {
        byte[] wire = new byte[room];
        ArgumentException refusal = Assert.ThrowsAny<ArgumentException>(() =>
            Burst.Write(wire, (AutoIncrement)mode, (Register)start, Enumerable.Repeat<byte>(1, length).ToArray())
        );
        Assert.Contains(reason, refusal.Message);
        Assert.Equal(new byte[room], wire);
    }

    [Fact]
    public void A_read_burst_wraps_and_decodes_like_a_write()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        byte[] request = new byte[1],
            reply = new byte[3];
        Assert.Equal(1, Burst.Read(request, AutoIncrement.All, Register.SubAddress3, reply.Length));
        chip.ReadRaw(request, reply);
        Assert.Equal(
            [(Register.SubAddress3, 0xD8), (Register.AllCallAddress, 0xD0), (Register.Mode1, 0x91)],
            Burst.Decode(request, reply).ToArray()
        );
    }

    [Theory]
    [InlineData(0x02, 2, "reading clears")]
    [InlineData(0x04, 2, "write-only")]
    [InlineData(0x0B, 2, "only a part of SAMPLE")]
    [InlineData(0x1F, 2, "past the last register")]
    public void A_read_burst_that_would_do_harm_is_refused(int start, int length, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<ArgumentException>(() => Gadget.Burst.Read(new byte[1], (Gadget.Register)start, length)).Message
        );

    [Fact]
    public void Wide_registers_and_pointers_decode_whole()
    {
        Assert.Equal([(Gadget.Register.Trim, 4), (Gadget.Register.Sample, 0x010203)], Gadget.Burst.Decode([0x0A, 4, 1, 2, 3]).ToArray());
        Assert.Equal([(Far.Register.Gpio1, 0x0201)], Far.Burst.Decode([0x06, 0x02, 1, 2]).ToArray());
        Assert.Contains(
            "no auto-increment",
            Assert.Throws<ArgumentException>(() => Far.Burst.Write(new byte[9], Far.Register.Gpio0, [1, 2, 3, 4])).Message
        );
    }
}
