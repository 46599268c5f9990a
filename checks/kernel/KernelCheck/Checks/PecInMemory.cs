using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Packet error checking on any adapter. <see cref="PecOfTheKernel"/> has the kernel confirm the two checksums.</summary>
internal sealed class PecInMemory(LinuxBus linux)
{
    /// <summary>The checksum of a write of 0xA5 to register 0x10.</summary>
    public const byte OfWrite = 0x10;

    /// <summary>The checksum of a read of 0x3C from there.</summary>
    public const byte OfRead = 0xEE;

    private const int Address = Wiring.Memory;

    public void A_write_leaves_its_checksum_where_i2cget_finds_it()
    {
        using var bus = new ChipBus(linux.Id);
        bus.Open<Guarded>(Address).Level.Write(0xA5);
        Expect.Equal((0xA5, OfWrite), (linux.Get(Address, 0x10), linux.Get(Address, 0x11)));
    }

    public void A_read_takes_the_right_checksum_from_i2cset_and_refuses_a_wrong_one()
    {
        using var bus = new ChipBus(linux.Id);
        Guarded chip = bus.Open<Guarded>(Address);
        linux.SetBlock(Address, 0x10, [0x3C, OfRead]);
        Expect.Equal(0x3C, chip.Level.Read());

        linux.Set(Address, 0x11, OfRead ^ 1);
        Expect.Contains("the PEC of", Expect.Throws<IOException>(() => chip.Level.Read()).Message);
    }
}
