using System.Device.Spi;
using KernelCheck.Linux;

namespace KernelCheck.Checks;

/// <summary>A flash through spidev, against the spi-nor driver.</summary>
internal sealed class SpiFlash
{
    private const string Mtd = "/dev/mtd0";

    public static void The_JEDEC_ID_is_that_of_the_MTD_driver()
    {
        WithChip(chip => Expect.Equal(0xBF2541L, chip.Identify().Id));

        using var driver = new SpiDriver("spi-nor");
        Expect.Equal("bf2541", File.ReadAllText($"{SpiDriver.Folder}/spi-nor/jedec_id").Trim());
    }

    public static void A_burst_after_a_pointer_gives_the_bytes_of_the_image()
    {
        byte[] read = new byte[200];
        WithChip(chip => chip.Start.Read(7, read));
        Expect.Sequence(Wiring.Pattern[7..207], read);
    }

    public static void A_programmed_byte_reaches_the_MTD_driver()
    {
        WithChip(chip =>
        {
            chip.EnableWrite();
            chip.Program(0x012345, 0x5A);
        });

        using var driver = new SpiDriver("spi-nor");
        Expect.Sequence<byte>([0xFF, 0x5A, 0xFF], Sysfs.Read(Mtd, 0x012344, 3));
    }

    private static void WithChip(Action<Sst25> use)
    {
        using var driver = new SpiDriver("spidev");
        using var chip = new Sst25(SpiDevice.Create(Sst25.SpiSettings(busId: 0, chipSelectLine: 0)));
        use(chip);
    }
}
