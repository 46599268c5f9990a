using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>An EEPROM with a 16-bit pointer, against the at24 driver.</summary>
internal sealed class Eeprom(LinuxBus linux)
{
    public void A_read_that_is_too_long_for_one_message_gives_the_bytes_of_the_image()
    {
        using var bus = new ChipBus(linux.Id);
        byte[] read = new byte[9000];
        bus.Open<At24C256>(Wiring.Eeprom).Data.Read(0x0123, read);
        Expect.Sequence(Wiring.Pattern[0x0123..][..9000], read);
    }

    public void Bytes_go_to_and_come_from_the_at24_driver()
    {
        byte[] ours = Wiring.Pattern[..150];
        byte[] theirs = Wiring.Pattern[150..170];
        using var bus = new ChipBus(linux.Id);
        At24C256 chip = bus.Open<At24C256>(Wiring.Eeprom);
        chip.Data.Write(0x40F0, ours);
        using (KernelDriver at24 = linux.Bind("at24", "24c256", Wiring.Eeprom))
        {
            Expect.Sequence(ours, Sysfs.Read(at24.PathOf("eeprom"), 0x40F0, ours.Length));
            Sysfs.Write(at24.PathOf("eeprom"), 0x50F8, theirs);
        }

        byte[] read = new byte[theirs.Length];
        chip.Data.Read(0x50F8, read);
        Expect.Sequence(theirs, read);
    }
}
