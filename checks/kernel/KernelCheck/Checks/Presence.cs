using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Who answers, on a bus with true NACKs.</summary>
/// <param name="linux">The bus.</param>
/// <param name="eeprom">The address of an EEPROM on it.</param>
internal sealed class Presence(LinuxBus linux, int eeprom)
{
    public void A_scan_finds_what_i2cdetect_finds()
    {
        using var bus = new ChipBus(linux.Id);

        // This schema has no address, so all are tried.
        IReadOnlyList<int> found = bus.Scan<Tmp105>();
        Expect.Sequence(linux.Detect(), found);
        Expect.Equal(true, found.Contains(eeprom));
    }

    public void A_scan_passes_over_a_chip_that_a_kernel_driver_holds()
    {
        using var bus = new ChipBus(linux.Id);
        using KernelDriver at24 = linux.Bind("at24", "24c02", eeprom);
        IReadOnlyList<int> found = bus.Scan<Tmp105>();
        Expect.Sequence(linux.Detect(), found);
        Expect.Equal(false, found.Contains(eeprom));
    }

    public void A_missing_chip_fails_as_it_does_for_i2cget_and_the_cause_is_a_NACK()
    {
        Expect.Contains("Read failed", Expect.Throws<CommandFailedException>(() => linux.Get(Wiring.Vacant, 1)).Message);

        using var bus = new ChipBus(linux.Id);
        Tmp105 chip = bus.Open<Tmp105>(Wiring.Vacant);
        Expect.Equal(TransferFailure.NoAcknowledge, Expect.Throws<RegisterTransferException>(() => chip.Config.Read()).Cause);
        Expect.Equal(TransferFailure.NoAcknowledge, Expect.Throws<RegisterTransferException>(() => chip.High.Write(0)).Cause);
    }
}
