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

    public void A_register_of_32_bits_goes_to_i2cget_and_comes_from_i2cset_as_a_block()
    {
        using var bus = new ChipBus(linux.Id);
        Scratch chip = bus.Open<Scratch>(address);
        chip.Wide.Write(0x1122_3344);
        Expect.Sequence<byte>([0x44, 0x33, 0x22, 0x11], linux.GetBlock(address, 0x18, 4));
        linux.SetBlock(address, 0x18, [0x01, 0x02, 0x03, 0x84]);
        Expect.Equal(0x8403_0201, chip.Wide.Read());
    }

    public void A_burst_of_70_bytes_is_split_into_three_blocks()
    {
        byte[] written = Wiring.Pattern[..70];
        byte[] read = new byte[70];
        using var bus = new ChipBus(linux.Id);
        Scratch chip = bus.Open<Scratch>(address);
        string[] blocks = ["0x20 I2C_BLOCK_DATA", "0x40 I2C_BLOCK_DATA", "0x60 I2C_BLOCK_DATA"];

        Expect.Sequence(blocks, Ftrace.SmbusCalls(() => chip.Data.Write(written)));
        Expect.Sequence(
            written,
            [.. linux.GetBlock(address, 0x20, 30), .. linux.GetBlock(address, 0x3E, 30), .. linux.GetBlock(address, 0x5C, 10)]
        );
        Expect.Sequence(blocks, Ftrace.SmbusCalls(() => chip.Data.Read(read)));
        Expect.Sequence(written, read);
    }

    public void A_read_after_a_pointer_of_16_bits_is_refused_before_any_call()
    {
        using var bus = new ChipBus(linux.Id);
        At24C256 chip = bus.Open<At24C256>(address);
        Expect.Refusal("one byte ahead of a read", () => chip.Data[0].Read());
    }
}
