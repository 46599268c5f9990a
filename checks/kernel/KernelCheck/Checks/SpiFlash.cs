using System.Device.Spi;
using KernelCheck.Linux;

namespace KernelCheck.Checks;

/// <summary>A flash through spidev, against the spi-nor driver.</summary>
internal sealed class SpiFlash
{
    private const string Mtd = "/dev/mtd0";

    public static void The_JEDEC_ID_is_that_of_the_MTD_driver()
    {
        byte[] id = new byte[3];
        WithChip(chip => chip.Identify(id));
        Expect.Equal("BF2541", Convert.ToHexString(id));

        using var driver = new SpiDriver("spi-nor");
        Expect.Equal("bf2541", File.ReadAllText($"{SpiDriver.Folder}/spi-nor/jedec_id").Trim());
    }

    public static void A_burst_after_a_pointer_gives_the_bytes_of_the_image()
    {
        byte[] read = new byte[200];
        WithChip(chip => chip.Start.Read(7, read));
        Expect.Sequence(Wiring.Pattern[7..207], read);
    }

    public static void A_reply_that_fills_a_whole_transfer_is_what_the_MTD_driver_reads()
    {
        // With the code and the address, these are spidev's 4,096 bytes.
        byte[] read = new byte[4092];
        WithChip(chip => chip.Fetch(0x001234, read));
        Expect.Sequence(Wiring.Pattern[0x1234..][..read.Length], read);

        using var driver = new SpiDriver("spi-nor");
        Expect.Sequence(Sysfs.Read(Mtd, 0x1234, read.Length), read);
    }

    public static void Bytes_go_to_and_come_from_the_MTD_driver()
    {
        // QEMU's model programs any number of bytes with one command, though the real chip takes one.
        WithChip(chip =>
        {
            chip.EnableWrite();
            chip.Program(0x012345, [0x5A, 0x00, 0xC3]);
        });

        using (new SpiDriver("spi-nor"))
        {
            Expect.Sequence<byte>([0xFF, 0x5A, 0x00, 0xC3, 0xFF], Sysfs.Read(Mtd, 0x012344, 5));
            Sysfs.Write(Mtd, 0x1F0002, [0x12, 0x34]);
        }

        byte[] read = new byte[4];
        WithChip(chip => chip.Fetch(0x1F0001, read));
        Expect.Sequence<byte>([0xFF, 0x12, 0x34, 0xFF], read);
    }

    private static void WithChip(Action<Sst25> use)
    {
        using var driver = new SpiDriver("spidev");
        using var chip = new Sst25(SpiDevice.Create(Sst25.SpiSettings(busId: 0, chipSelectLine: 0)));
        use(chip);
    }
}
