namespace Registers;

/// <summary>Finds out who answers on a bus, by reading one byte from each address. The caller holds the lock.</summary>
internal static class BusScan
{
    /// <summary>For a chip that can be anywhere, the addresses that I2C itself reserves are left out.</summary>
    public static List<int> Run(SharedBus bus, AddressRules rules) =>
        [.. rules.Allowed.Where(address => (rules.Wired.Count > 0 || address is >= 0x08 and <= 0x77) && Answers(bus, address))];

    private static bool Answers(SharedBus bus, int address)
    {
        Connection[] chips = [.. bus.Chips];
        if (
            bus.FindInUse(address) is { Connection: null or { IsGroup: true } }
            || chips.Any(chip => chip.Memory.AnswersGroup(chip.Map, address) == true)
        )
        {
            return false;
        }

        try
        {
            bus.Borrow(address, device => device.ReadByte());
            return true;
        }
        catch (Exception exception) when (Transport.IsFailure(exception) || exception is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
