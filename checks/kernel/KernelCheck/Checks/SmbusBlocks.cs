using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Whole blocks, which QEMU's i801 cannot move: even for i2c-tools, a read ends in 0 and a write of 32 bytes times out.</summary>
/// <param name="linux">The bus.</param>
/// <param name="address">The address of a memory on it.</param>
internal sealed class SmbusBlocks(LinuxBus linux, int address)
{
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
}
