using System.Text.RegularExpressions;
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

    public void A_write_is_cut_at_each_page_and_the_chip_gets_5_ms_after_each_piece()
    {
        using var bus = new ChipBus(linux.Id);
        At24C256 chip = bus.Open<At24C256>(Wiring.Eeprom);
        TraceEvent[] trace = Ftrace.Record(() =>
        {
            chip.Data.Write(0x60F0, Wiring.Pattern.AsSpan(0, 150));
            chip.Data[0].Read();
        });

        // Each length includes the two bytes of the pointer.
        TraceEvent[] starts = [.. trace.Where(step => step.Name == "i2c_write")];
        Expect.Sequence(
            ["l=18 [60-f0", "l=66 [61-00", "l=66 [61-40", "l=8 [61-80", "l=2 [00-00"],
            starts.Select(step => Regex.Match(step.Detail, @"l=\d+ \[..-..").Value)
        );
        foreach ((TraceEvent end, TraceEvent next) in trace.Where(step => step.Name == "i2c_result").Zip(starts[1..]))
        {
            Expect.AtLeast(0.005, next.Seconds - end.Seconds);
        }
    }
}
