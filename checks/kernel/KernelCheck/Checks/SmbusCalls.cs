using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Bytes, words and blocks on an adapter that knows all three, but no plain I2C.</summary>
/// <param name="linux">The bus.</param>
/// <param name="address">The address of a memory on it.</param>
internal sealed class SmbusCalls(LinuxBus linux, int address)
{
    public void A_byte_goes_to_i2cget_and_comes_from_i2cset()
    {
        using var bus = new ChipBus(linux.Id);
        Scratch chip = bus.Open<Scratch>(address);
        chip.Level.Write(0xA5);
        Expect.Equal(0xA5, linux.Get(address, 0x10));
        linux.Set(address, 0x10, 0x3C);
        Expect.Equal(0x3C, chip.Level.Read());
    }

    public void Words_in_both_byte_orders_go_to_i2cget_and_come_from_i2cset()
    {
        using var bus = new ChipBus(linux.Id);
        Scratch chip = bus.Open<Scratch>(address);
        chip.Little.Write(0x1234);
        chip.Big.Write(0x5678);
        Expect.Equal((0x1234, 0x7856), (linux.Get(address, 0x12, "w"), linux.Get(address, 0x14, "w")));
        linux.Set(address, 0x12, 0xABCD, "w");
        linux.Set(address, 0x14, 0xABCD, "w");
        Expect.Equal((0xABCD, 0xCDAB), (chip.Little.Read(), chip.Big.Read()));
    }

    public void A_short_block_goes_to_i2cget_and_comes_from_i2cset()
    {
        using var bus = new ChipBus(linux.Id);
        Scratch chip = bus.Open<Scratch>(address);
        Expect.Sequence(["0x20 I2C_BLOCK_DATA"], Ftrace.SmbusCalls(() => chip.Data.Write([0xC1, 0xC2, 0xC3])));
        Expect.Equal((0xC1, 0xC2, 0xC3), (linux.Get(address, 0x20), linux.Get(address, 0x21), linux.Get(address, 0x22)));

        // One byte more is read, because QEMU's i801 loses the last one.
        byte[] read = new byte[4];
        linux.SetBlock(address, 0x20, [0xD1, 0xD2, 0xD3]);
        Expect.Sequence(["0x20 I2C_BLOCK_DATA"], Ftrace.SmbusCalls(() => chip.Data.Read(read)));
        Expect.Sequence<byte>([0xD1, 0xD2, 0xD3], read[..3]);
    }

    public void A_read_after_a_pointer_of_16_bits_is_refused_before_any_call()
    {
        using var bus = new ChipBus(linux.Id);
        At24C256 chip = bus.Open<At24C256>(address);
        Expect.Refusal("one byte ahead of a read", () => chip.Data[0].Read());
    }
}
